import { type GraphMatrices, type GraphProblem, NONE } from '../../kernels/graph-affine.ts';

export interface GraphPath {
  /** −Infinity where the band holds no path. */
  readonly score: number;
  /** The node that each base matched, or −1. */
  readonly nodes: Int32Array;
}

/** The best path that ends at the query's last base or at a node for which `isSink` holds. `nodes` is filled with it. */
export function traceBack(
  problem: GraphProblem,
  { origins, best, skipped }: GraphMatrices,
  isSink: (node: number) => boolean,
  nodes: Int32Array = new Int32Array(problem.masks.length),
): GraphPath {
  const { edgeStarts, edges, lows, highs, rooms, scores, lines, masks, open, extend } = problem;
  const cell = (matrix: Int32Array, node: number, j: number): number =>
    j >= lows[node] && j < highs[node] ? matrix[origins[node] + j] : NONE;
  const predecessorWith = (matrix: Int32Array, node: number, j: number, value: number): number => {
    for (let edge = edgeStarts[node]; edge < edgeStarts[node + 1]; edge++) {
      if (cell(matrix, edges[edge], j) === value) return edges[edge];
    }
    return -1;
  };

  let [score, node, j] = [NONE, 0, 0];
  for (let candidate = 0; candidate < lows.length; candidate++) {
    for (let end = isSink(candidate) ? lows[candidate] : masks.length; end <= masks.length; end++) {
      if (cell(best, candidate, end) > score) [score, node, j] = [cell(best, candidate, end), candidate, end];
    }
  }

  nodes.fill(-1);
  if (score < NONE / 2) return { score: -Infinity, nodes };
  let value = score;
  let inserted = 0;
  while (j > 0 && node >= 0) {
    const rest = value - scores[16 * lines[node] + masks[j - 1]];
    const before = predecessorWith(best, node, j - 1, rest);
    if (before >= 0 || (rest === 0 && edgeStarts[node] === edgeStarts[node + 1])) {
      nodes[--j] = node;
      node = before;
      value = rest;
      inserted = 0;
    } else if (cell(skipped, node, j) === value) {
      while (predecessorWith(best, node, j, value + open) < 0) {
        value += extend;
        node = predecessorWith(skipped, node, j, value);
      }
      value += open;
      [node, inserted] = [predecessorWith(best, node, j, value), 0];
    } else {
      // Neither explains the cell, so its base is inserted: look one base further back for what does.
      if (++inserted > rooms[node]) throw new Error('the traceback lost its path');
      value += inserted === 1 ? open : extend;
      j--;
    }
  }
  return { score, nodes };
}
