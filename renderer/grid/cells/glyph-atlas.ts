import type { PairStatus } from '../../../core/structure/row-pairs.ts';
import { FONTS } from '../../theme/tokens.ts';
import { SYMBOL_PATHS, SYMBOL_STROKE } from '../../view/pair-symbols.ts';
import type { CellSize } from '../zoom.ts';
import { PAIR_SYMBOL } from './cell-words.ts';

export const ATLAS_COLUMNS = 16;
const GLYPHS = 128;
const FIRST_PRINTABLE = 33;
/** The font's size as a share of the cell's width. */
const FONT_SHARE = 0.96;
/** In a narrow cell it keeps this many CSS pixels, at which a letter is 6 wide. */
const LEAST_FONT = 10;

/** `ratio` is the number of the width's pixels to a CSS pixel. */
export function letterFont(cellWidth: number, ratio = 1): string {
  return `400 ${Math.max(FONT_SHARE * cellWidth, LEAST_FONT * ratio)}px ${FONTS.mono}`;
}

/** Every ASCII symbol at its code and each pair's symbol at its number, a cell each, in device pixels. */
export function drawAtlas(cell: CellSize): HTMLCanvasElement {
  const [width, height] = [Math.round(cell.width * cell.ratio), Math.round(cell.height * cell.ratio)];
  const canvas = document.createElement('canvas');
  canvas.width = ATLAS_COLUMNS * width;
  canvas.height = (GLYPHS / ATLAS_COLUMNS) * height;
  const context = canvas.getContext('2d');
  if (!context || !cell.hasLetters) return canvas;

  const inCell = (index: number, draw: () => void): void => {
    context.save();
    context.translate((index % ATLAS_COLUMNS) * width, Math.floor(index / ATLAS_COLUMNS) * height);
    context.beginPath();
    context.rect(0, 0, width, height);
    context.clip();
    draw();
    context.restore();
  };
  context.font = letterFont(width, cell.ratio);
  context.textAlign = 'center';
  const baseline = Math.round(height * (cell.hasSymbols ? 0.68 : 0.72));
  for (let code = FIRST_PRINTABLE; code < GLYPHS; code++)
    inCell(code, () => context.fillText(String.fromCharCode(code), width / 2, baseline));

  for (const [status, path] of Object.entries(SYMBOL_PATHS)) {
    inCell(PAIR_SYMBOL[status as PairStatus], () => {
      const radius = height / 11;
      context.translate(width / 2, Math.floor(0.82 * height) + (Math.round(cell.ratio) % 2) / 2);
      context.scale(radius, radius);
      context.lineWidth = SYMBOL_STROKE;
      context.stroke(new Path2D(path));
    });
  }
  return canvas;
}
