import {
  NONE,
  ProfileViterbiKernel,
  type ViterbiMatrices,
  type ViterbiProblem,
} from '../../kernels/profile-viterbi.ts';
import { UNPLACED } from '../method.ts';
import type { BlockProfile } from './profile.ts';

/** In nats: each further base or node of a gap, and bases that hang over the profile's end. */
const GAP_EXTEND = Math.log(0.4);
const OVERHANG = { open: -4, extend: -0.7 };

/**
 * How one side of a fit is held. `pinned`: its outermost base lies in its outermost node. `block`:
 * it lies where rows enter or leave the block, and the bases beyond are free. `end`: it is the
 * sequence's end, which may stop short of the profile's or hang over it.
 */
export type Side = 'pinned' | 'block' | 'end';

/** Some of a query's bases against some of a profile's nodes; both ranges exclude their ends. */
export interface FitRange {
  readonly fromBase: number;
  readonly toBase: number;
  readonly fromNode: number;
  readonly toNode: number;
  readonly left: Side;
  readonly right: Side;
}

export interface Fit {
  /** Log odds in nats. */
  readonly score: number;
  /** The first matched base, and from there to the last the node of each or `UNPLACED`. */
  readonly fromBase: number;
  readonly nodes: Int32Array;
}

/** Finds the best path of a range. One a thread: it reuses its buffers. */
export class Fitter {
  private readonly kernel = new ProfileViterbiKernel();
  private readonly outside = new Map<Side, Float32Array>();

  fit(profile: BlockProfile, query: Uint8Array, range: FitRange): Fit | undefined {
    const { fromBase, toBase, fromNode, toNode, left, right } = range;
    const length = toBase - fromBase;
    const problem = {
      graph: profile,
      masks: query.subarray(fromBase, toBase),
      fromNode,
      entries:
        left === 'pinned'
          ? this.scoresOutside('pinned', toNode - fromNode)
          : (left === 'block' ? profile.blockBegins : profile.begins).subarray(fromNode, toNode),
      leads: this.scoresOutside(left, length),
      extend: GAP_EXTEND,
    };
    const matrices = this.kernel.fill(problem);

    const { matched, stride } = matrices;
    const exits = right === 'block' ? profile.blockEnds : profile.ends;
    const trails = this.scoresOutside(right, length);
    let [score, lastNode, lastUsed] = [NONE / 2, -1, 0];
    for (let node = right === 'pinned' ? toNode - 1 : fromNode; node < toNode; node++) {
      const exit = right === 'pinned' ? 0 : exits[node];
      if (exit < NONE) continue;
      for (let used = 1, row = (node - fromNode) * stride; used <= length; used++) {
        const total = matched[row + used] + exit + trails[length - used];
        if (total > score) [score, lastNode, lastUsed] = [total, node, used];
      }
    }
    if (lastNode < 0) return undefined;
    const nodes = traceBack(problem, matrices, lastNode, lastUsed);
    return { score, fromBase: fromBase + lastUsed - nodes.length, nodes };
  }

  /** The scores of leaving none, one, two and so on outside the fit. */
  private scoresOutside(side: Side, count: number): Float32Array {
    let scores = this.outside.get(side);
    if (!scores || scores.length < count) {
      scores = Float32Array.from({ length: 2 * count }, (_, left) => {
        if (left === 0 || side === 'block') return 0;
        return side === 'pinned' ? NONE : OVERHANG.open + OVERHANG.extend * left;
      });
      this.outside.set(side, scores);
    }
    return scores.subarray(0, count);
  }
}

/** The nodes of the path that ends by matching the last of `lastUsed` bases to `lastNode`. */
function traceBack(
  problem: ViterbiProblem,
  matrices: ViterbiMatrices,
  lastNode: number,
  lastUsed: number,
): Int32Array {
  const { graph, fromNode, entries, leads, extend } = problem;
  const { edgeStarts, edgeSources, edgeScores } = graph;
  const { stride, matched, best, passing } = matrices;
  const nodes = new Int32Array(lastUsed).fill(UNPLACED);
  let [node, used, source] = [lastNode, lastUsed, -1];
  /** The best score of arriving at `node` from a matrix; sets `source`. */
  const arrive = (matrix: Float32Array): number => {
    let most = -Infinity;
    for (let edge = edgeStarts[node]; edge < edgeStarts[node + 1]; edge++) {
      if (edgeSources[edge] < fromNode) continue;
      const score = matrix[(edgeSources[edge] - fromNode) * stride + used] + edgeScores[edge];
      if (score <= most) continue;
      most = score;
      source = edgeSources[edge];
    }
    return most;
  };
  for (;;) {
    nodes[--used] = node;
    if (entries[node - fromNode] + leads[used] >= arrive(best)) return nodes.subarray(used);
    // Back over passed nodes and inserted bases, to the match before.
    for (let inDeletion = false; ; inDeletion = true) {
      node = source;
      const row = (node - fromNode) * stride;
      if (!inDeletion && matched[row + used] === best[row + used]) break;
      let [matchUsed, matchScore] = [used, matched[row + used]];
      for (let before = used - 1; before > 0; before--) {
        const score = matched[row + before] + graph.insertions[node] + (used - before - 1) * extend;
        if (score > matchScore) [matchUsed, matchScore] = [before, score];
      }
      const extendingSaves = inDeletion ? Math.max(0, extend - graph.deletions[node]) : 0;
      if (arrive(passing) + extendingSaves > matchScore) continue;
      used = matchUsed;
      break;
    }
  }
}
