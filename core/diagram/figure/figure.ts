import { labelOf } from '../../formats/structure/format.ts';
import type { NamedHelices } from '../../structure/names.ts';
import { type ColourContext, colourBases } from '../colouring.ts';
import type { Drawing } from '../drawing.ts';
import type { Point } from '../layout/geometry.ts';
import { type ColourMode, LEGENDS, PALETTES } from '../palette.ts';
import { type BondMarks, type Covaries, bondKeysOf } from './bonds.ts';
import { INKS } from './inks.ts';
import { labelSize } from './labels.ts';
import { type Label, type Scene, widthOf } from './marks.ts';
import { sceneOf } from './scene.ts';

/** Characters of a title, past which it is cut; the file's metadata keeps it whole. */
const LONGEST_TITLE = 80;
/** In label sizes: the narrowest page, and a line of the legend. */
const LEAST_WIDTH = 30;
const LINE_HEIGHT = 1.6;

export interface FigureStyle {
  /** Undefined for black on white. */
  readonly mode: ColourMode | undefined;
  readonly context: ColourContext;
  /** The consensus's helices, for their names. */
  readonly helices?: NamedHelices;
  /** Marks the pairs that covary significantly. */
  readonly covaries?: Covaries | undefined;
  /** Leaves out the title and the legend. */
  readonly bare?: boolean;
}

export interface Figure extends Scene {
  readonly title: string;
}

/** One entry of the legend: `draw` puts its sample in a space `width` wide that starts at `at`. */
interface Key {
  readonly text: string;
  readonly width: number;
  draw(marks: BondMarks, at: Point): void;
}

/** A diagram on white paper, with its title above and its legend below. */
export function figureOf(drawing: Drawing, style: FigureStyle): Figure {
  const { row, pairs } = drawing;
  const swatches = style.mode
    ? colourBases(row, style.mode, { ...style.context, helices: style.helices }, pairs)
    : new Uint8Array(pairs.length);
  const { helices, covaries } = style;
  const scene = sceneOf(drawing, { theme: 'light', swatches, helices, covaries, namesOnly: true });
  const title = labelOf(row);
  if (style.bare) return { ...scene, title };

  const size = labelSize(drawing);
  const { text: colour } = INKS.light;
  const spare = Math.max(0, LEAST_WIDTH * size - (scene.box.right - scene.box.left)) / 2;
  const [left, right] = [scene.box.left - spare, scene.box.right + spare];
  const heading = (whole: string, y: number, largest: number, ink: string): Label => {
    const text = shortened(whole, LONGEST_TITLE);
    return {
      x: left + size,
      y,
      text,
      size: Math.min(largest, (right - left - 2 * size) / widthOf(text, 1)),
      colour: ink,
      flushLeft: true,
    };
  };
  const top = scene.box.top - (row.description ? 4 : 2.5) * size;
  const labels = [heading(row.name, top + 1.6 * size, 1.4 * size, colour)];
  if (row.description) labels.push(heading(row.description, top + 3.3 * size, size, INKS.light.position));
  const marks: BondMarks = { lines: [], discs: [] };
  let y = scene.box.bottom - size;
  for (const keys of [colourKeys(style, size), bondKeys(drawing, size, covaries !== undefined)]) {
    let x = Infinity;
    for (const key of keys) {
      const width = key.width + widthOf(key.text, 0.9 * size) + size;
      if (x + width > right) [x, y] = [left + size, y + LINE_HEIGHT * size];
      key.draw(marks, { x, y });
      labels.push({ x: x + key.width, y, text: key.text, size: 0.9 * size, colour, flushLeft: true });
      x += width;
    }
  }
  return {
    ...scene,
    title,
    box: { left, right, top, bottom: y + LINE_HEIGHT * size },
    layers: [...scene.layers, { name: 'caption', ...marks, labels }],
  };
}

function colourKeys({ mode, context: { comparison } }: FigureStyle, size: number): Key[] {
  if (!mode) return [];
  const { title, entries } = LEGENDS[mode];
  const from =
    mode === 'difference' || mode === 'compensation'
      ? ` from ${shortened(comparison?.name ?? 'the commonest', LONGEST_TITLE / 4)}`
      : '';
  const keys = entries.map(({ label, swatches }): Key => ({
    text: label,
    width: (swatches.length + 0.3) * size,
    draw: ({ discs }, { x, y }) =>
      swatches.forEach((swatch, index) =>
        discs.push({
          x: x + (index + 0.5) * size,
          y,
          radius: 0.43 * size,
          colour: PALETTES.light.paints[swatch].fill,
        }),
      ),
  }));
  const heading = {
    text: `${title[0].toUpperCase()}${title.slice(1)}${from}:`,
    width: 0,
    draw: () => undefined,
  };
  return mode === 'helix' ? keys : [heading, ...keys];
}

function bondKeys(drawing: Drawing, size: number, isTested: boolean): Key[] {
  return bondKeysOf(drawing, INKS.light, isTested).map(({ text, lines, discs }) => ({
    text,
    width: 1.3 * size,
    draw(marks, { x, y }) {
      const move = (point: Point): Point => ({ x: x + (point.x + 0.5) * size, y });
      for (const { from, to, width, colour } of lines)
        marks.lines.push({ from: move(from), to: move(to), width: width * size, colour });
      for (const disc of discs) marks.discs.push({ ...disc, ...move(disc), radius: disc.radius * size });
    },
  }));
}

function shortened(text: string, longest: number): string {
  const letters = [...text.replace(/\p{Cc}/gu, ' ')];
  return letters.length > longest ? `${letters.slice(0, longest - 1).join('')}…` : letters.join('');
}
