// Lays out a window's graph: a node for each site that its relatives or the background profile uses,
// between a start and an end node, and an edge for each step that either takes.
//
// Layout: `steps` is a record (records/steps.ts) of the arrays that describe the background.

import { float, int, rowSet, setFloat, setInt, setRowSet } from './fields';
import { FREE_END, FREE_START } from './layout';
import * as EDGE from './records/edge';
import * as NODE from './records/node';
import * as STEPS from './records/steps';

const ALL_ROWS: u64 = ~(<u64>0);

/**
 * Closes up the nodes that `gather` filled for the sites `from` up to `to`, which lie after the room
 * for the start node. Adds the start and the end, and returns the number of nodes.
 */
export function keepUsedNodes(nodes: usize, from: i32, to: i32, freeEnds: i32, steps: usize): i32 {
  const occupancy = <usize>int(steps, STEPS.OCCUPANCY);
  const nodeOfSite = <usize>int(steps, STEPS.NODE_OF_SITE);
  let kept = nodes + NODE.BYTES;
  for (let site = from, node = kept; site < to; site++, node += NODE.BYTES) {
    const isUsed = rowSet(node, NODE.ROWS) !== 0 || float(occupancy, site) >= float(steps, STEPS.RARE_SITE);
    setInt(nodeOfSite, site, isUsed ? <i32>kept : 0);
    if (!isUsed) continue;
    setInt(kept, NODE.SITE, site);
    for (let at = NODE.COSTS * 4; at < NODE.BYTES; at += 16) v128.store(kept + at, v128.load(node + at));
    setInt(kept, NODE.FIRST_IN, 0);
    kept += NODE.BYTES;
  }
  const isBare = kept === nodes + NODE.BYTES;
  const lastSite = int(steps, STEPS.SITES) - 1;
  makeTerminal(nodes, from - 1, nodes + NODE.BYTES, (freeEnds & FREE_START) !== 0, isBare || from === 0);
  makeTerminal(kept, to, kept - NODE.BYTES, (freeEnds & FREE_END) !== 0, isBare || to > lastSite);
  return <i32>(kept - nodes) / NODE.BYTES + 1;
}

/**
 * A start or end node holds the rows that pass through it: those with data in the node beside it.
 * At a free end it holds the rows that have their own end in the window.
 */
function makeTerminal(node: usize, site: i32, beside: usize, isFree: bool, holdsAll: bool): void {
  const covered = rowSet(beside, NODE.COVERED);
  setRowSet(node, NODE.ROWS, holdsAll ? ALL_ROWS : isFree ? ~covered : covered);
  setRowSet(node, NODE.COVERED, holdsAll || isFree ? ALL_ROWS : covered);
  for (let at = NODE.STATES * 4; at < NODE.BYTES; at += 16) v128.store(node + at, i32x4.splat(0));
  setInt(node, NODE.SITE, site);
  setInt(node, NODE.FIRST_IN, 0);
}

/** Writes all the nodes' edges from the address `edges` on, and returns the address after the last. */
export function addEdges(nodes: usize, count: i32, freeEnds: i32, steps: usize, edges: usize): usize {
  const last = nodes + (count - 1) * NODE.BYTES;
  for (let node = nodes; node < last; node += NODE.BYTES) {
    setInt(node, NODE.FIRST_OUT, <i32>edges);
    const isEntry = node === nodes && (freeEnds & FREE_START) !== 0;
    edges = addEdgesFrom(node, last, isEntry, (freeEnds & FREE_END) !== 0, steps, edges);
  }
  setInt(last, NODE.FIRST_OUT, <i32>edges);
  setInt(last + NODE.BYTES, NODE.FIRST_OUT, <i32>edges);
  return edges;
}

/** Walks right from a node until each of its rows has found its next base; the profile's longer steps follow. */
function addEdgesFrom(
  source: usize,
  last: usize,
  isEntry: bool,
  freeEnd: bool,
  steps: usize,
  edge: usize,
): usize {
  const starts = <usize>int(steps, STEPS.STARTS);
  const targets = <usize>int(steps, STEPS.TARGETS);
  const shares = <usize>int(steps, STEPS.SHARES);
  const site = int(source, NODE.SITE);
  let step = isEntry ? 0 : int(starts, site);
  const stepEnd = isEntry ? 0 : int(starts, site + 1);
  let rows = rowSet(source, NODE.ROWS);
  for (let target = source + NODE.BYTES; target < last && (isEntry || rows !== 0); target += NODE.BYTES) {
    const targetSite = int(target, NODE.SITE);
    while (step < stepEnd && int(targets, step) < targetSite) step++;
    const background: f32 = step < stepEnd && int(targets, step) === targetSite ? float(shares, step++) : 0;
    const taking = rows & rowSet(target, NODE.ROWS);
    if (isEntry || taking !== 0 || background > 0) edge = addEdge(edge, source, target, taking, background);
    rows ^= taking;
  }
  let beyond: f32 = 0;
  for (; step < stepEnd; step++) {
    if (int(targets, step) >= int(last, NODE.SITE)) beyond += freeEnd ? 0 : float(shares, step);
    else {
      const target = <usize>int(<usize>int(steps, STEPS.NODE_OF_SITE), int(targets, step));
      if (target !== 0) edge = addEdge(edge, source, target, 0, float(shares, step));
    }
  }
  rows &= rowSet(last, NODE.ROWS);
  return freeEnd || isEntry || rows !== 0 || beyond > 0 ? addEdge(edge, source, last, rows, beyond) : edge;
}

function addEdge(edge: usize, source: usize, target: usize, rows: u64, background: f32): usize {
  setInt(edge, EDGE.SOURCE, <i32>source);
  setInt(edge, EDGE.TARGET, <i32>target);
  setRowSet(edge, EDGE.ROWS, rows);
  setFloat(edge, EDGE.BACKGROUND, background);
  setInt(edge, EDGE.NEXT_IN, int(target, NODE.FIRST_IN));
  setInt(target, NODE.FIRST_IN, <i32>edge);
  return edge + 4 * EDGE.WORDS;
}
