// Plain twins of assembly/combined/rows.ts, over the same memory.
import * as layout from '../../../../../core/kernels/assembly/combined/layout.ts';
import type { CombinedFunctions, KernelViews } from '../../../../../core/kernels/combined.ts';

const { AMBIGUOUS, FAMILY, GAP, NODE_WORDS, NO_DATA } = layout;

export const isBase = (state: number): boolean => state !== GAP && state !== NO_DATA;
export const range = (length: number): number[] => Array.from({ length }, (_, at) => at);
export const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

export function plainRows(memory: KernelViews): Pick<CombinedFunctions, 'compare' | 'summarise' | 'gather'> {
  const stateOf = (rows: number, row: number, column: number): number =>
    memory.bytes[memory.ints[rows / 4 + row] + column];
  return {
    compare(rows, count, query, from, to, counts) {
      for (const row of range(count)) {
        const found = memory.ints
          .subarray(counts / 4 + layout.COUNT_WORDS * row)
          .fill(0, 0, layout.COUNT_WORDS);
        for (let column = from; column < to; column++) {
          const [ours, theirs] = [memory.bytes[query + column], stateOf(rows, row, column)];
          if (isBase(theirs)) found[layout.COUNT_BASES]++;
          if (!isBase(ours)) continue;
          if (isBase(theirs)) found[layout.COUNT_SHARED]++;
          if (theirs >= AMBIGUOUS) found[layout.COUNT_UNKNOWN]++;
          else if (theirs !== GAP && ours !== AMBIGUOUS && ours !== theirs) found[layout.COUNT_MISMATCHES]++;
        }
      }
    },
    summarise(rows, count, stride, common, summary) {
      for (const column of range(stride)) {
        const states = range(count).map((row) => stateOf(rows, row, column));
        const [gaps, ...bases] = range(AMBIGUOUS).map(
          (state) => states.filter((other) => other === state).length,
        );
        const most = Math.max(...bases);
        memory.bytes[summary + column] = sum(bases) > gaps ? bases.indexOf(most) + 1 : GAP;
        memory.bytes[summary + stride + column] = sum(
          bases.map((rows, base) => (rows >= Math.min(common, most) ? 1 << base : 0)),
        );
        memory.bytes[summary + 2 * stride + column] = Math.min(gaps, sum(bases));
      }
    },
    gather(rows, from, to, nodes) {
      const { bytes, ints } = memory;
      for (let column = from, node = nodes / 4; column < to; column++, node += NODE_WORDS) {
        ints[node + layout.NODE_COLUMN] = column;
        ints
          .fill(0, node + layout.NODE_ROWS, node + layout.NODE_ROWS + 2)
          .fill(0, node + layout.NODE_COVERED, node + layout.NODE_COVERED + 2);
        for (const row of range(FAMILY)) {
          const state = (bytes[4 * (node + layout.NODE_STATES) + row] = stateOf(rows, row, column));
          if (isBase(state)) ints[node + layout.NODE_ROWS + (row >> 5)] |= 1 << row;
          if (state !== NO_DATA) ints[node + layout.NODE_COVERED + (row >> 5)] |= 1 << row;
        }
      }
    },
  };
}
