// Plain twins of assembly/combined/weights.ts and similarity.ts, over the same memory.
import * as AROUND from '../../../../../core/kernels/assembly/combined/records/around.ts';
import * as CELL from '../../../../../core/kernels/assembly/combined/records/cell.ts';
import * as EDGE from '../../../../../core/kernels/assembly/combined/records/edge.ts';
import * as layout from '../../../../../core/kernels/assembly/combined/layout.ts';
import * as NODE from '../../../../../core/kernels/assembly/combined/records/node.ts';
import type { CombinedFunctions } from '../../../../../core/kernels/combined.ts';
import { type KernelViews, isBase, range, sum } from './rows.ts';

const { COST_UNIT, RELATIVES } = layout;
const ROWS = range(RELATIVES);

/** 2^−(cost / COST_UNIT), straight between whole powers. */
function weightOf(cost: number): number {
  const halvings = Math.min(60, cost / COST_UNIT);
  return 2 ** -Math.ceil(halvings) * (1 + Math.ceil(halvings) - halvings);
}

export function plainWeights(memory: KernelViews): Pick<CombinedFunctions, 'weigh' | 'similarity'> {
  const nodesAt = (address: number, count: number): number[] =>
    range(count).map((index) => address / 4 + index * NODE.WORDS);
  const stateOf = (node: number, row: number): number => memory.bytes[4 * (node + NODE.STATES) + row];

  /** A row's cost after crossing these nodes in turn. */
  const carried = (start: number, nodes: readonly number[], row: number): number =>
    nodes.reduce((cost, node) => {
      const kept = (cost * memory.ints[node + NODE.DECAY] + 0x4000) >> 15;
      return Math.min(0x7fff, kept + memory.bytes[4 * (node + NODE.COSTS) + stateOf(node, row)]);
    }, start);

  /** The cost of the mismatches between the query's side of a base and a row's bases in these nodes, nearest first. */
  const sideCost = (
    nodes: readonly number[],
    row: number,
    bases: number,
    known: number,
    costs: number,
  ): number => {
    const theirs = nodes.map((node) => stateOf(node, row)).filter(isBase);
    const differs = (at: number): boolean => (((theirs[at] ?? 1) - 1) & 3) !== ((bases >> (2 * at)) & 3);
    return sum(
      range(16).map((at) =>
        (known >> (2 * at)) & 1 && differs(at) ? (costs >> (24 - 8 * (at >> 2))) & 255 : 0,
      ),
    );
  };

  return {
    weigh(address, count, context) {
      const { ints, floats, shorts } = memory;
      const nodes = nodesAt(address, count);
      const [overall, before, after] = range(3).map((part) =>
        shorts.subarray(context / 2 + part * RELATIVES),
      );
      nodes.forEach((node, index) => {
        const [left, right] = [nodes.slice(0, index), nodes.slice(index + 1).reverse()];
        const weights = ROWS.map((row) =>
          weightOf(overall[row] + carried(before[row], left, row) + carried(after[row], right, row)),
        );
        const sumOver = (set: number): number =>
          sum(weights.filter((_, row) => (ints[set + (row >> 5)] >> row) & 1));
        const covered = sumOver(node + NODE.COVERED);
        const share = (weight: number): number => (covered > 0 ? weight / covered : 0);
        for (const base of range(4))
          floats[node + NODE.SHARES + base] = share(
            sum(weights.filter((_, row) => stateOf(node, row) === base + 1)),
          );
        floats[node + NODE.PRESENT] = share(sumOver(node + NODE.ROWS));
        floats[node + NODE.EFFECTIVE] = (sum(weights) * covered) / sum(weights.map((weight) => weight ** 2));
        const end = ints[node + NODE.WORDS + NODE.FIRST_OUT] / 4;
        for (let edge = ints[node + NODE.FIRST_OUT] / 4; edge < end; edge += EDGE.WORDS) {
          floats[edge + EDGE.SHARE] = share(sumOver(edge + EDGE.ROWS));
        }
      });
    },
    similarity(
      address,
      count,
      margins,
      before,
      after,
      overall,
      around,
      costs,
      ownCost,
      cells,
      cellCount,
      _scratch,
      into,
    ) {
      const { ints, floats, shorts } = memory;
      const nodes = nodesAt(margins, before + after).toSpliced(before, 0, ...nodesAt(address, count));
      for (const index of range(cellCount)) {
        const cell = cells / 4 + CELL.WORDS * index;
        const node = ints[cell + CELL.NODE] / 4;
        const base = ints.subarray(around / 4 + AROUND.WORDS * ints[cell + CELL.USED]);
        const [left, right] = [
          nodes.slice(0, nodes.indexOf(node)).reverse(),
          nodes.slice(nodes.indexOf(node) + 1),
        ];
        const eighths = (row: number): number =>
          sideCost(left, row, base[AROUND.LEFT], base[AROUND.LEFT_KNOWN], costs) +
          sideCost(right, row, base[AROUND.RIGHT], base[AROUND.RIGHT_KNOWN], costs) +
          (stateOf(node, row) === base[AROUND.STATE] ? 0 : ownCost);
        const present = ROWS.filter((row) => isBase(stateOf(node, row)));
        floats[into / 4 + index] = sum(
          present.map((row) => weightOf(shorts[overall / 2 + row] + (COST_UNIT / 8) * eighths(row))),
        );
      }
    },
  };
}
