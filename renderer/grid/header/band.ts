import { SWATCH } from '../../../core/diagram/palette.ts';
import { letterFont } from '../cells/glyph-atlas.ts';
import type { Band, BandSpan } from '../extension.ts';
import type { CellSize } from '../zoom.ts';
import { type Easel, type Strip, labelSpan, xOf } from './strip.ts';

const SPAN_HEIGHT = 17;
const BAR_HEIGHT = 20;

/** A strip for each part of a band. Letters need a zoom that has room for them. */
export function stripsOf(band: Band, cell: CellSize): Strip[] {
  const { spans, letter, bar } = band;
  const parts = [
    spans && { height: SPAN_HEIGHT, paint: (easel: Easel) => paintSpans(easel, spans) },
    letter &&
      cell.hasLetters && {
        height: Math.max(SPAN_HEIGHT, Math.round(cell.height)),
        paint: (easel: Easel) => paintLetters(easel, letter.bind(band)),
      },
    bar && { height: BAR_HEIGHT, paint: (easel: Easel) => paintBars(easel, bar.bind(band)) },
  ];
  return parts
    .filter((part) => !!part)
    .map((part, index) => ({
      ...part,
      title: index === 0 ? band.title : '',
      describe: band.describe?.bind(band),
    }));
}

function paintSpans(easel: Easel, spans: readonly BandSpan[]): void {
  const { context, slots, palette } = easel;
  for (const { from, to, label, swatch } of spans) {
    const [left, right] = [xOf(easel, from), xOf(easel, to)];
    if (right <= Math.max(0, left) || left >= slots.extent) continue;
    context.fillStyle = palette.paints[swatch].fill;
    context.fillRect(left, 2, Math.max(1, right - left - 1), SPAN_HEIGHT - 3);
    context.fillStyle = palette.paints[swatch].ink;
    labelSpan(easel, label, left, right, SPAN_HEIGHT - 4);
  }
}

function paintLetters(
  { context, slots, columns, cell, colours }: Easel,
  letterAt: (column: number) => string,
): void {
  context.font = letterFont(cell.width);
  context.fillStyle = colours.text;
  const baseline = Math.round(0.76 * Math.max(SPAN_HEIGHT, cell.height));
  for (let slot = slots.first; slot < slots.end; slot++) {
    const letter = letterAt(columns.columns[slot]);
    if (letter) context.fillText(letter, slots.position(slot + 0.5), baseline);
  }
}

function paintBars(
  { context, slots, columns, cell, palette }: Easel,
  shareAt: (column: number) => number,
): void {
  const space = cell.hasLetters ? 1 : 0;
  context.fillStyle = palette.paints[SWATCH.plain].stroke;
  for (let slot = slots.first; slot < slots.end; slot++) {
    const height = Math.round((BAR_HEIGHT - 3) * shareAt(columns.columns[slot]));
    if (height > 0)
      context.fillRect(slots.position(slot) + space, BAR_HEIGHT - height, slots.size - space, height);
  }
}
