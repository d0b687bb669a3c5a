// Viterbi's matrices. With j bases used, at node n with predecessors p and edge scores t:
//   M[n][j] = emission(n, base j − 1) + max(entry[n] + lead[j − 1], max over p of H[p][j − 1] + t)
//   D[n][j] = max over p of G[p][j] + t                                    the node is passed without a base
//   I[n][j] = max over i < j of M[n][i] + insertion[n] + (j − i − 1)·extend    bases follow it without a node
//   H = max(M, D, I), and G = max(H + deletion[n], D + extend)
//
// Layout: four j a vector. The work space holds `lead`, then for each node its rows of M, H and G. A row has
// a float for each j from 0 to the number of bases, rounded up to whole vectors.
import { NONE, emit, extend, floatAt, graph, intAt, outsideScore, plainEmissions } from './inputs';
import { BLOCK_EDGE, PINNED } from './sides';

/** The matrices, in their order within a node's rows. */
export const MATCHED = 0;
export const BEST = 1;
export const PASSING = 2;

let leads: usize;
let rowBytes: usize;
let firstNode: i32;
let leftSide: i32;

function rowOf(matrix: i32, node: i32): usize {
  return leads + rowBytes * <usize>(1 + 3 * (node - firstNode) + matrix);
}

export function cell(matrix: i32, node: i32, used: i32): f64 {
  return floatAt(rowOf(matrix, node), used);
}

/** The score of a path beginning in a node. */
export function entryScore(node: i32): f32 {
  if (leftSide === PINNED) return node === firstNode ? 0 : NONE;
  return floatAt(leftSide === BLOCK_EDGE ? graph.blockBegins : graph.begins, node);
}

export function fill(fromBase: i32, toBase: i32, fromNode: i32, toNode: i32, left: i32, work: usize): void {
  const stride = (toBase - fromBase + 4) & ~3;
  leads = work;
  rowBytes = 4 * stride;
  firstNode = fromNode;
  leftSide = left;
  for (let used = 0; used < stride; used++) store<f32>(leads + 4 * used, outsideScore(left, used));
  for (let node = fromNode; node < toNode; node++) {
    arriveAt(node);
    leave(node, fromBase);
  }
}

/** Leaves the best arrival for a match in the node's row of H, and D in its row of G. */
function arriveAt(node: i32): void {
  const size = rowBytes;
  const best = rowOf(BEST, node);
  const passing = best + size;
  const entry = f32x4.splat(entryScore(node));
  const lead = leads;
  for (let at: usize = 0; at < size; at += 16) {
    v128.store(best + at, f32x4.add(entry, v128.load(lead + at)));
    v128.store(passing + at, f32x4.splat(NONE));
  }
  for (
    let edge = intAt(graph.edgeStarts, node), end = intAt(graph.edgeStarts, node + 1);
    edge < end;
    edge++
  ) {
    const source = intAt(graph.edgeSources, edge);
    if (source < firstNode) continue;
    const bestBefore = rowOf(BEST, source);
    const passingBefore = bestBefore + size;
    const step = f32x4.splat(floatAt(graph.edgeScores, edge));
    for (let at: usize = 0; at < size; at += 16) {
      v128.store(best + at, f32x4.pmax(v128.load(best + at), f32x4.add(v128.load(bestBefore + at), step)));
      v128.store(
        passing + at,
        f32x4.pmax(v128.load(passing + at), f32x4.add(v128.load(passingBefore + at), step)),
      );
    }
  }
}

function leave(node: i32, fromBase: i32): void {
  const size = rowBytes;
  const matchedRow = rowOf(MATCHED, node);
  const bestRow = matchedRow + size;
  const passingRow = bestRow + size;
  const none = f32x4.splat(NONE);
  const extends1 = f32x4.splat(<f32>extend);
  const extends2 = f32x4.add(extends1, extends1);
  const ramp = f32x4.mul(f32x4(1, 2, 3, 4), extends1);
  const table = graph.emissions + 64 * node;
  const plain = plainEmissions(table);
  const deletion = f32x4.splat(floatAt(graph.deletions, node));
  const insertion = f32x4.splat(floatAt(graph.insertions, node));
  let lastArriving = none;
  let lastMatched = none;
  let lastInserted = none;
  for (let at: usize = 0, base = fromBase; at < size; at += 16, base += 4) {
    const arriving = f32x4.add(v128.load(bestRow + at), emit(table, plain, base));
    const matched = f32x4.shuffle(lastArriving, arriving, 3, 4, 5, 6);
    // A running maximum within the vector, then the carry from the one before.
    let inserted = f32x4.add(f32x4.shuffle(lastMatched, matched, 3, 4, 5, 6), insertion);
    inserted = f32x4.pmax(inserted, f32x4.add(f32x4.shuffle(none, inserted, 3, 4, 5, 6), extends1));
    inserted = f32x4.pmax(inserted, f32x4.add(f32x4.shuffle(none, inserted, 2, 3, 4, 5), extends2));
    inserted = f32x4.pmax(inserted, f32x4.add(f32x4.shuffle(lastInserted, lastInserted, 3, 3, 3, 3), ramp));
    const passed = v128.load(passingRow + at);
    const best = f32x4.pmax(f32x4.pmax(matched, inserted), passed);
    v128.store(matchedRow + at, matched);
    v128.store(bestRow + at, best);
    v128.store(passingRow + at, f32x4.pmax(f32x4.add(best, deletion), f32x4.add(passed, extends1)));
    lastArriving = arriving;
    lastMatched = matched;
    lastInserted = inserted;
  }
}
