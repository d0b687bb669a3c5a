import {
  type GraphMatrices,
  type GraphProblem,
  NONE,
  layOutCells,
} from '../../../../core/kernels/graph-affine.ts';

/** The kernel's plain twin. The two agree on every cell that a path reaches, up to the query's length. */
export function fillGraphPlainly(problem: GraphProblem): GraphMatrices {
  const { edgeStarts, edges, lows, highs, rooms, scores, lines, masks, open, extend } = problem;
  const origins = new Int32Array(lows.length);
  const cells = layOutCells(problem, origins);
  const [best, skipped] = [new Int32Array(cells).fill(NONE), new Int32Array(cells).fill(NONE)];
  const cell = (matrix: Int32Array, node: number, j: number): number =>
    j >= lows[node] && j < highs[node] ? matrix[origins[node] + j] : NONE;
  for (let node = 0; node < lows.length; node++) {
    const before = Array.from(edges.subarray(edgeStarts[node], edgeStarts[node + 1]));
    const entered: number[] = [];
    for (let j = lows[node]; j < Math.min(highs[node], masks.length + 1); j++) {
      const skip = Math.max(
        NONE,
        ...before.map((p) => Math.max(cell(best, p, j) - open, cell(skipped, p, j) - extend)),
      );
      const diagonal = before.length === 0 ? 0 : Math.max(...before.map((p) => cell(best, p, j - 1)));
      let score = (entered[j] =
        j === 0 ? 0 : Math.max(skip, diagonal + scores[16 * lines[node] + masks[j - 1]]));
      for (let length = 1; length <= Math.min(rooms[node], j - lows[node]); length++) {
        score = Math.max(score, entered[j - length] - open - (length - 1) * extend);
      }
      skipped[origins[node] + j] = skip;
      best[origins[node] + j] = score;
    }
  }
  return { origins, best, skipped };
}
