// Plain twins of assembly/combined/rows.ts, over the same memory.
import * as COUNT from '../../../../../core/kernels/assembly/combined/records/count.ts';
import * as layout from '../../../../../core/kernels/assembly/combined/layout.ts';
import * as NODE from '../../../../../core/kernels/assembly/combined/records/node.ts';
import type { CombinedFunctions, CombinedKernel } from '../../../../../core/kernels/combined.ts';

const { AMBIGUOUS, RELATIVES, GAP, NO_DATA } = layout;

export type KernelViews = Pick<CombinedKernel, 'bytes' | 'shorts' | 'ints' | 'floats'>;

export const isBase = (state: number): boolean => state !== GAP && state !== NO_DATA;
export const range = (length: number): number[] => Array.from({ length }, (_, at) => at);
export const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

export function plainRows(memory: KernelViews): Pick<CombinedFunctions, 'compare' | 'summarise' | 'gather'> {
  const stateOf = (rows: number, row: number, site: number): number =>
    memory.bytes[memory.ints[rows / 4 + row] + site];
  return {
    compare(rows, count, query, from, to, counts) {
      for (const row of range(count)) {
        const found = memory.ints.subarray(counts / 4 + COUNT.WORDS * row).fill(0, 0, COUNT.WORDS);
        for (let site = from; site < to; site++) {
          const [ours, theirs] = [memory.bytes[query + site], stateOf(rows, row, site)];
          if (isBase(theirs)) found[COUNT.BASES]++;
          if (!isBase(ours)) continue;
          if (isBase(theirs)) found[COUNT.SHARED]++;
          if (theirs >= AMBIGUOUS) found[COUNT.UNKNOWN]++;
          else if (theirs !== GAP && ours !== AMBIGUOUS && ours !== theirs) found[COUNT.MISMATCHES]++;
        }
      }
    },
    summarise(rows, count, stride, common, summary) {
      for (const site of range(stride)) {
        const states = range(count).map((row) => stateOf(rows, row, site));
        const [gaps, ...bases] = range(AMBIGUOUS).map(
          (state) => states.filter((other) => other === state).length,
        );
        const most = Math.max(...bases);
        memory.bytes[summary + site] = sum(bases) > gaps ? bases.indexOf(most) + 1 : GAP;
        memory.bytes[summary + stride + site] = sum(
          bases.map((rows, base) => (rows >= Math.min(common, most) ? 1 << base : 0)),
        );
        memory.bytes[summary + 2 * stride + site] = Math.min(gaps, sum(bases));
      }
    },
    gather(rows, from, to, nodes) {
      const { bytes, ints } = memory;
      for (let site = from, node = nodes / 4; site < to; site++, node += NODE.WORDS) {
        ints[node + NODE.SITE] = site;
        ints
          .fill(0, node + NODE.ROWS, node + NODE.ROWS + 2)
          .fill(0, node + NODE.COVERED, node + NODE.COVERED + 2);
        for (const row of range(RELATIVES)) {
          const state = (bytes[4 * (node + NODE.STATES) + row] = stateOf(rows, row, site));
          if (isBase(state)) ints[node + NODE.ROWS + (row >> 5)] |= 1 << row;
          if (state !== NO_DATA) ints[node + NODE.COVERED + (row >> 5)] |= 1 << row;
        }
      }
    },
  };
}
