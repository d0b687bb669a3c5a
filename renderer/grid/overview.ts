import type { Palette } from '../../core/diagram/palette.ts';
import type { Row } from '../../core/model/row.ts';
import { rowPairs } from '../../core/structure/row-pairs.ts';
import type { CellStyle } from './cells/cell-words.ts';
import { dotColour } from './channels.ts';

export type OverviewStyle = Pick<CellStyle, 'columns' | 'consensus' | 'colourerOf'>;

/** The lines that stand for all `count` in a picture with room for `most`: evenly spread. */
export function sampledLines(count: number, most: number): number[] {
  const length = Math.min(count, most);
  return Array.from({ length }, (_, sample) => Math.floor(((sample + 0.5) * count) / length));
}

/** Draws rows `width` pixels wide, and remembers each: after an edit it draws only the row that changed. */
export class Miniatures {
  readonly width: number;
  private readonly style: OverviewStyle;
  private readonly colours: number[][];
  private readonly drawn = new WeakMap<Row, Uint8ClampedArray>();

  constructor(width: number, style: OverviewStyle, palette: Palette) {
    this.width = Math.max(1, Math.min(width, style.columns.count));
    this.style = style;
    this.colours = palette.paints.map(dotColour);
  }

  /** RGBA. A pixel has the mean colour of its bases, and is the more opaque the more of them there are. */
  of(row: Row): Uint8ClampedArray {
    const pixels = this.drawn.get(row) ?? this.draw(row);
    this.drawn.set(row, pixels);
    return pixels;
  }

  private draw(row: Row): Uint8ClampedArray {
    const { columns: map, consensus, colourerOf } = this.style;
    const swatchOf = colourerOf(row, rowPairs(row, consensus));
    const scale = this.width / map.count;
    const pixels = new Uint8ClampedArray(4 * this.width);
    let [at, red, green, blue, count] = [-1, 0, 0, 0, 0];
    for (let base = 0; base < row.bases.length; base++) {
      const slot = map.slots[row.columns[base]];
      if (slot < 0) continue;
      const pixel = 4 * Math.floor(slot * scale);
      if (pixel !== at) red = green = blue = count = 0;
      at = pixel;
      const colour = this.colours[swatchOf(base)];
      count++;
      red += colour[0];
      green += colour[1];
      blue += colour[2];
      pixels[at] = red / count;
      pixels[at + 1] = green / count;
      pixels[at + 2] = blue / count;
      pixels[at + 3] = 255 * Math.sqrt(count * scale);
    }
    return pixels;
  }
}
