// Matches a range's usual nodes u(0), u(1) and so on without gaps, from every start:
//   score[start] = Σ over k of emission(u(k), base start + k)
//
// Layout: four starts a vector. The work space holds a float for each start, rounded up to whole vectors.
import { emit, floatAt, graph, plainEmissions } from './inputs';

/** The first start that scores best, or `fromBase` if the nodes do not fit. A usual node's occupancy is above `usual`. */
export function scan(fromBase: i32, toBase: i32, fromNode: i32, toNode: i32, usual: f32, work: usize): i32 {
  let starts = toBase - fromBase + 1;
  for (let node = fromNode; node < toNode; node++) if (floatAt(graph.occupancy, node) > usual) starts--;
  for (let start = 0; start < starts; start += 4) v128.store(work + 4 * start, f32x4.splat(0));
  for (let node = fromNode, base = fromBase; node < toNode; node++) {
    if (floatAt(graph.occupancy, node) <= usual) continue;
    const table = graph.emissions + 64 * node;
    const plain = plainEmissions(table);
    for (let start = 0; start < starts; start += 4) {
      const scores = work + 4 * start;
      v128.store(scores, f32x4.add(v128.load(scores), emit(table, plain, base + start)));
    }
    base++;
  }
  let best = 0;
  let bestScore = floatAt(work, 0);
  for (let start = 1; start < starts; start++) {
    if (floatAt(work, start) <= bestScore) continue;
    best = start;
    bestScore = floatAt(work, start);
  }
  return fromBase + best;
}
