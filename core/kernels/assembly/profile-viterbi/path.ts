// The best path through the matrices of fill.ts. It ends in the match that gives
//   score = max over n and j of M[n][j] + exit[n] + trail[bases − j]
// and is traced back by working each step out again.
//
// Layout: `nodes` has an i32 for each base of the query, of which those on the path are written.
import { BEST, MATCHED, PASSING, cell, entryScore, fill } from './fill';
import { NONE, extend, floatAt, graph, intAt, outsideScore } from './inputs';
import { BLOCK_EDGE, PINNED } from './sides';

/** The node of an inserted base. */
const NO_NODE = -1;

let pathFrom: i32;
let pathLength: i32;
/** The predecessor that `bestArrival` chose. */
let source: i32;

/** The last path's first base. */
export function fittedFromBase(): i32 {
  return pathFrom;
}

/** How many bases it spans; 0 if there was none. */
export function fittedLength(): i32 {
  return pathLength;
}

export function fit(
  fromBase: i32,
  toBase: i32,
  fromNode: i32,
  toNode: i32,
  left: i32,
  right: i32,
  work: usize,
  nodes: usize,
): f64 {
  fill(fromBase, toBase, fromNode, toNode, left, work);
  const length = toBase - fromBase;
  const exits = right === BLOCK_EDGE ? graph.blockEnds : graph.ends;
  let score: f64 = NONE / 2;
  let lastNode = NO_NODE;
  let lastUsed = 0;
  for (let node = right === PINNED ? max(fromNode, toNode - 1) : fromNode; node < toNode; node++) {
    const exit: f64 = right === PINNED ? 0 : floatAt(exits, node);
    if (exit < NONE) continue;
    for (let used = right === PINNED ? max(1, length) : 1; used <= length; used++) {
      const total = cell(MATCHED, node, used) + exit + outsideScore(right, length - used);
      if (total <= score) continue;
      score = total;
      lastNode = node;
      lastUsed = used;
    }
  }
  const skipped =
    lastNode === NO_NODE ? 0 : traceBack(fromNode, left, lastNode, lastUsed, nodes + 4 * fromBase);
  pathFrom = fromBase + skipped;
  pathLength = lastUsed - skipped;
  return score;
}

function bestArrival(matrix: i32, node: i32, used: i32, fromNode: i32): f64 {
  let most = -Infinity;
  for (
    let edge = intAt(graph.edgeStarts, node), end = intAt(graph.edgeStarts, node + 1);
    edge < end;
    edge++
  ) {
    const before = intAt(graph.edgeSources, edge);
    if (before < fromNode) continue;
    const score = cell(matrix, before, used) + floatAt(graph.edgeScores, edge);
    if (score <= most) continue;
    most = score;
    source = before;
  }
  return most;
}

/** Writes the path that ends by matching the last of `used` bases to `node`, and says how many bases lie before it. */
function traceBack(fromNode: i32, left: i32, node: i32, used: i32, nodes: usize): i32 {
  while (true) {
    used--;
    store<i32>(nodes + 4 * used, node);
    if (<f64>entryScore(node) + outsideScore(left, used) >= bestArrival(BEST, node, used, fromNode)) break;
    // Back over passed nodes and inserted bases, to the match before.
    for (let inDeletion = false; ; inDeletion = true) {
      node = source;
      if (!inDeletion && cell(MATCHED, node, used) === cell(BEST, node, used)) break;
      let matchUsed = used;
      let matchScore = cell(MATCHED, node, used);
      for (let before = used - 1; before > 0; before--) {
        const score =
          cell(MATCHED, node, before) + floatAt(graph.insertions, node) + (used - before - 1) * extend;
        if (score <= matchScore) continue;
        matchUsed = before;
        matchScore = score;
      }
      const extendingSaves = inDeletion ? max<f64>(0, extend - floatAt(graph.deletions, node)) : 0;
      if (bestArrival(PASSING, node, used, fromNode) + extendingSaves > matchScore) continue;
      for (; used > matchUsed; used--) store<i32>(nodes + 4 * (used - 1), NO_NODE);
      break;
    }
  }
  return used;
}
