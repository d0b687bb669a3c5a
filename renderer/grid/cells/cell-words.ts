import { SWATCH } from '../../../core/diagram/palette.ts';
import { DASH, type Row, baseAtOrAfter } from '../../../core/model/row.ts';
import type { PairTable } from '../../../core/model/structure.ts';
import { type PairStatus, baseStatus, rowPairs } from '../../../core/structure/row-pairs.ts';
import type { ColumnMap } from '../../view/column-map.ts';
import type { Mark, MarkStyle } from '../extension.ts';

/*
 * A cell is one texel, written as a 32-bit word. From the lowest byte up it holds the ASCII symbol,
 * the swatch, the pair's symbol with the flags, and the marks.
 */
export const PAIR_SYMBOL: Readonly<Record<PairStatus, number>> = {
  unpaired: 0,
  ambiguous: 0,
  canonical: 1,
  wobble: 2,
  'non-canonical': 3,
  gapped: 4,
  'beyond-end': 4,
};
export const PAIR_SYMBOL_BITS = 7;
export const FLAG = { base: 8, afterHiddenBases: 16, heading: 32, partnerPastEnd: 64 } as const;
export const MARK_BIT: Readonly<Record<MarkStyle, number>> = {
  locked: 1,
  review: 2,
  reviewed: 4,
  changed: 8,
  found: 16,
};

/** Which cells close a mark's frame. */
export const MARK_END = { first: 32, last: 64 } as const;

/** What one line of the grid shows. A group's heading has a row only while it is collapsed: its consensus. */
export interface LineContent {
  readonly row: Row | undefined;
  readonly isHeading: boolean;
  readonly marks: readonly Mark[];
}

/** All else that decides how a line looks. While it is the same object, a line with the same content is too. */
export interface CellStyle {
  readonly columns: ColumnMap;
  readonly consensus: PairTable | undefined;
  /** The statuses whose symbol is drawn. */
  readonly symbols: readonly PairStatus[];
  colourerOf(row: Row, pairs: PairTable): (base: number) => number;
}

/** Fills `words` with a line's cells, starting from slot `first`. */
export function writeLine(words: Uint32Array, first: number, line: LineContent, style: CellStyle): void {
  const { columns } = style;
  const indexOf = (column: number): number => Math.max(0, columns.slotAtOrAfter(column) - first);
  const flags = line.isHeading ? FLAG.heading << 16 : 0;
  const { row } = line;
  if (!row) {
    words.fill(flags);
    return;
  }
  const gap = flags | (SWATCH.faint << 8);
  words.fill(gap | DASH);
  for (let run = 0; run < row.gaps.length; run += 3)
    words.fill(gap | row.gaps[run + 2], indexOf(row.gaps[run]), indexOf(row.gaps[run + 1]));
  writeBases(words, first, row, flags, style);

  for (const { from, to, style: markStyle } of line.marks) {
    const [start, end] = [from, to].map((column) => columns.slotAtOrAfter(column) - first);
    for (let at = Math.max(0, start); at < Math.min(words.length, end); at++) {
      const ends = (at === start ? MARK_END.first : 0) | (at === end - 1 ? MARK_END.last : 0);
      words[at] |= (MARK_BIT[markStyle] | (markStyle === 'locked' ? 0 : ends)) << 24;
    }
  }
}

function writeBases(words: Uint32Array, first: number, row: Row, flags: number, style: CellStyle): void {
  const { consensus, columns: map, symbols } = style;
  const { bases, columns } = row;
  const start = first > 0 ? baseAtOrAfter(columns, map.columnAt(first - 1) + 1) : 0;
  const end = first + words.length;
  const stop = end < map.count ? baseAtOrAfter(columns, map.columnAt(end)) : bases.length;
  if (start >= stop) return;

  const pairs = rowPairs(row, consensus);
  const swatchOf = style.colourerOf(row, pairs);
  const symbolOf = (base: number): number => {
    const status = baseStatus(row, pairs, base, consensus);
    if (status === 'beyond-end')
      return symbols.includes('gapped') ? PAIR_SYMBOL[status] | FLAG.partnerPastEnd : 0;
    return symbols.includes(status) ? PAIR_SYMBOL[status] : 0;
  };
  const { slots } = map;
  const hidden: number[] = [];
  for (let base = start; base < stop; base++) {
    const slot = slots[columns[base]];
    const symbol = symbols.length > 0 ? symbolOf(base) : 0;
    if (slot < 0) hidden.push(columns[base]);
    else words[slot - first] = flags | ((FLAG.base | symbol) << 16) | (swatchOf(base) << 8) | bases[base];
  }
  for (const column of hidden) {
    const at = Math.min(map.count - 1, map.slotAtOrAfter(column)) - first;
    if (at < words.length) words[at] |= FLAG.afterHiddenBases << 16;
  }
}
