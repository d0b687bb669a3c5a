import {
  BLOCK_EDGE,
  type FitRange,
  type GapScores,
  PINNED,
  type Side,
  type WeightedGraph,
} from '../../../../core/kernels/profile-viterbi.ts';

/** The kernel's plain twin: the score of a range's best path, or −Infinity if it has none. */
export function bestScorePlainly(
  graph: WeightedGraph,
  masks: Uint8Array,
  { fromBase, toBase, fromNode, toNode, left, right }: FitRange,
  { extend, overhang }: GapScores,
) {
  const length = toBase - fromBase;
  const outside = (side: Side, bases: number) => {
    if (bases === 0 || side === BLOCK_EDGE) return 0;
    return side === PINNED ? -Infinity : overhang.open + overhang.extend * bases;
  };
  const atEdge = (side: Side, node: number, outermost: number, ofBlock: number, ofSequence: number) => {
    if (side === PINNED) return node === outermost ? 0 : -Infinity;
    return side === BLOCK_EDGE ? ofBlock : ofSequence;
  };
  const [best, passing]: number[][][] = [[], []];
  let total = -Infinity;
  for (let node = fromNode; node < toNode; node++) {
    const entry = atEdge(left, node, fromNode, graph.blockBegins[node], graph.begins[node]);
    const exit = atEdge(right, node, toNode - 1, graph.blockEnds[node], graph.ends[node]);
    const arriving = (matrix: number[][], used: number) => {
      let score = -Infinity;
      for (let edge = graph.edgeStarts[node]; edge < graph.edgeStarts[node + 1]; edge++) {
        const source = graph.edgeSources[edge];
        if (source >= fromNode) score = Math.max(score, matrix[source][used] + graph.edgeScores[edge]);
      }
      return score;
    };
    [best[node], passing[node]] = [[], []];
    for (let used = 0, matched = -Infinity, inserted = -Infinity; used <= length; used++) {
      if (used > 0) {
        inserted = Math.max(inserted + extend, matched + graph.insertions[node]);
        const emitted = graph.emissions[16 * node + masks[fromBase + used - 1]];
        matched = emitted + Math.max(entry + outside(left, used - 1), arriving(best, used - 1));
        total = Math.max(total, matched + exit + outside(right, length - used));
      }
      const passed = arriving(passing, used);
      best[node][used] = Math.max(matched, inserted, passed);
      passing[node][used] = Math.max(best[node][used] + graph.deletions[node], passed + extend);
    }
  }
  return total;
}
