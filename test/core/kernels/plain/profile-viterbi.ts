import {
  NONE,
  type ViterbiMatrices,
  type ViterbiProblem,
  strideFor,
} from '../../../../core/kernels/profile-viterbi.ts';

/** The kernel's plain twin. The two agree, but for rounding, on every cell that a path reaches. */
export function fillViterbiPlainly(problem: ViterbiProblem): ViterbiMatrices {
  const { graph, masks, fromNode, entries, leads, extend } = problem;
  const stride = strideFor(problem);
  const [matched, best, passing] = [0, 1, 2].map(() => new Float32Array(stride * entries.length).fill(NONE));
  entries.forEach((entry, at) => {
    const node = fromNode + at;
    const arriving = (matrix: Float32Array, j: number): number => {
      let score = NONE;
      for (let edge = graph.edgeStarts[node]; edge < graph.edgeStarts[node + 1]; edge++) {
        const source = graph.edgeSources[edge] - fromNode;
        if (source >= 0) score = Math.max(score, matrix[source * stride + j] + graph.edgeScores[edge]);
      }
      return score;
    };
    for (let j = 0, cell = at * stride, inserted = NONE; j <= masks.length; j++, cell++) {
      if (j > 0) {
        const emitted = graph.emissions[16 * node + masks[j - 1]];
        matched[cell] = emitted + Math.max(entry + leads[j - 1], arriving(best, j - 1));
        inserted = Math.max(inserted + extend, matched[cell - 1] + graph.insertions[node]);
      }
      const passed = arriving(passing, j);
      best[cell] = Math.max(matched[cell], inserted, passed);
      passing[cell] = Math.max(best[cell] + graph.deletions[node], passed + extend);
    }
  });
  return { stride, matched, best, passing };
}
