import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Alignment, consensusStructure } from '../../../../core/model/alignment.ts';
import { type Row, rowText } from '../../../../core/model/row.ts';
import { Axis } from '../../../../renderer/grid/axis.ts';
import { CellWindow } from '../../../../renderer/grid/cells/cell-window.ts';
import {
  type CellStyle,
  FLAG,
  MARK_BIT,
  MARK_END,
  PAIR_SYMBOL,
  writeLine,
} from '../../../../renderer/grid/cells/cell-words.ts';
import { ColumnMap } from '../../../../renderer/view/column-map.ts';
import { alignmentOf } from '../../../support/structures.ts';

const byteOf = (words: Uint32Array, byte: number) => Array.from(words, (word) => (word >>> (8 * byte)) & 255);
const textOf = (words: Uint32Array) => String.fromCharCode(...byteOf(words, 0));
const plainLine = (row: Row) => ({ row, isHeading: false, marks: [] });

function styleOf(alignment: Alignment, isShown?: (column: number) => boolean): CellStyle {
  return {
    columns: new ColumnMap(alignment.width, isShown),
    consensus: consensusStructure(alignment),
    symbols: ['canonical', 'wobble', 'non-canonical', 'gapped'],
    colourerOf: () => () => 0,
  };
}

test('a line holds its letters, both kinds of gap, its pair symbols and its marks', () => {
  const alignment = alignmentOf(['..GGGGa-AUC'], '..<<<<.>>>>');
  const words = new Uint32Array(6);
  const marks = [
    { from: 0, to: 3, style: 'locked' },
    { from: 4, to: 6, style: 'review' },
  ] as const;
  writeLine(words, 1, { ...plainLine(alignment.rows[0]), marks }, styleOf(alignment));
  expect(textOf(words)).toBe('.GGGGa');
  const { canonical, wobble, gapped } = PAIR_SYMBOL;
  expect(
    byteOf(words, 2)
      .slice(1)
      .map((flags) => flags - FLAG.base),
  ).toEqual([canonical, wobble, PAIR_SYMBOL['non-canonical'], gapped, 0]);
  expect(byteOf(words, 3)).toEqual([
    MARK_BIT.locked,
    MARK_BIT.locked,
    0,
    MARK_BIT.review | MARK_END.first,
    MARK_BIT.review | MARK_END.last,
    0,
  ]);
});

test('bases in hidden columns leave a flag on the next cell, or on the last', () => {
  const alignment = alignmentOf(['AC-G-UA']);
  const words = new Uint32Array(3);
  writeLine(
    words,
    0,
    plainLine(alignment.rows[0]),
    styleOf(alignment, (column) => [0, 3, 5].includes(column)),
  );
  expect(textOf(words)).toBe('AGU');
  expect(byteOf(words, 2).map((flags) => (flags & FLAG.afterHiddenBases) > 0)).toEqual([false, true, true]);
});

const large = alignmentOf(
  Array.from({ length: 120 }, (_, row) =>
    Array.from(
      { length: 400 },
      (_, column) => 'ACGU-'[((row + 1) * column * 7 + (column >> 3) + row) % 5],
    ).join(''),
  ),
);
const style = styleOf(large);
const axes = (left: number, top: number, frozen = 0) =>
  [
    new Axis({ count: 400, size: 10, extent: 305, frozen: 0 }, left),
    new Axis({ count: 120, size: 10, extent: 305, frozen }, top),
  ] as const;

test('after any scrolling and pinning, the texels that changed bring the view up to date', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(4000), fc.nat(1200), fc.nat(3)), { minLength: 1 }), (steps) => {
      const window = new CellWindow();
      let uploaded: Uint32Array | undefined;
      for (const step of steps) {
        const [slots, lines] = axes(...step);
        const [from, to] = window.update(slots, lines, style, (line) => plainLine(large.rows[line]));
        const texture = (uploaded ??= new Uint32Array(window.words.length));
        texture.set(window.words.subarray(from, to), from);
        const seen = lines.visible().map((line) => {
          const start = window.texelRow(line, lines.frozen) * window.width - window.firstSlot;
          return textOf(texture.subarray(start + slots.first, start + slots.end));
        });
        expect(seen).toEqual(
          lines.visible().map((line) => rowText(large.rows[line], 400).slice(slots.first, slots.end)),
        );
      }
    }),
    { numRuns: 30 },
  );
});

test('a small scroll or an edit writes one line at most', () => {
  const window = new CellWindow();
  const linesWritten = (left: number, top: number, rows = large.rows) => {
    const [from, to] = window.update(...axes(left, top), style, (line) => plainLine(rows[line]));
    return (to - from) / window.width;
  };
  expect(linesWritten(0, 0)).toBe(31);
  expect(linesWritten(50, 0)).toBe(0);
  expect(linesWritten(50, 10)).toBe(1);
  expect(linesWritten(50, 10, large.rows.with(7, large.rows[0]))).toBe(1);
});
