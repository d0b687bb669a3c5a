import {
  type Fit,
  type FitRange,
  PINNED,
  type ProfileViterbiKernel,
  SEQUENCE_END,
} from '../../kernels/profile-viterbi.ts';
import { baseAt } from '../../model/row.ts';
import { UNPLACED } from '../method.ts';
import { type BlockProfile, USUAL_OCCUPANCY } from './profile.ts';
import type { BlockLayout } from './statistics.ts';

/** Likely bases in a row that a block's anchors must have on their outer side. */
const ANCHORING_RUN = 6;
/** How far an end reaches past its outermost anchor: a multiple of what the other side has left, and some more. */
const END_REACH = { times: 2, plus: 40 };
/** A larger range, which only a long sequence with hardly a block can have, stays unaligned. */
const MOST_CELLS = 6_000_000;

/**
 * Marks a placed block's bases as anchors, from its first run of likely bases to its last. A block is
 * fitted without its neighbours, so the bases at its edges are left for `fillIn` to decide.
 */
export function anchorBlock(
  anchors: Int32Array,
  { fromBase, nodes }: Fit,
  profile: BlockProfile,
  masks: Uint8Array,
): void {
  let [first, last] = [-1, -1];
  for (let at = 0, run = 0; at < nodes.length; at++) {
    const node = nodes[at];
    const likely =
      node !== UNPLACED &&
      profile.occupancy[node] > USUAL_OCCUPANCY &&
      profile.emissions[16 * node + masks[fromBase + at]] > 0;
    run = likely ? run + 1 : 0;
    if (run < ANCHORING_RUN) continue;
    if (first < 0) first = at;
    last = at - ANCHORING_RUN + 1;
  }
  for (let at = first; at >= 0 && at <= last; at++) anchors[fromBase + at] = nodes[at];
}

/** Makes anchors of the bases that must keep their columns, and drops the anchors that would cross them. */
export function anchorFixed(
  anchors: Int32Array,
  fixed: Int32Array,
  { siteOfNode }: BlockProfile,
  layout: BlockLayout,
): void {
  const columnOfNode = siteOfNode.map((site) => layout.sites.columnOf[site]);
  for (let base = 0, from = 0, left = -1; base <= fixed.length; base++) {
    if (fixed[base] === UNPLACED) continue;
    const right = base < fixed.length ? fixed[base] : Infinity;
    for (let free = from; free < base; free++) {
      const column = columnOfNode[anchors[free]];
      if (column <= left || column >= right) anchors[free] = UNPLACED;
    }
    if (base < fixed.length) anchors[base] = baseAt(columnOfNode, right);
    [from, left] = [base + 1, right];
  }
}

/** Gives nodes to the bases between and beyond the anchors, in place, by fitting them to the profile that the kernel is using. */
export function fillIn(nodes: Int32Array, profile: BlockProfile, kernel: ProfileViterbiKernel): void {
  for (let previous = -1, base = 0; base <= nodes.length; base++) {
    if (base < nodes.length && nodes[base] === UNPLACED) continue;
    if (base > previous + 1) {
      const range = rangeBetween(nodes, previous, base, profile);
      const cells = (range.toBase - range.fromBase) * (range.toNode - range.fromNode);
      const fit = cells <= MOST_CELLS ? kernel.fit(range) : undefined;
      for (let at = 0; fit && at < fit.nodes.length; at++) nodes[fit.fromBase + at] = fit.nodes[at];
    }
    previous = base;
  }
}

/** From one anchor to the next, both included; either may lie outside the query. */
function rangeBetween(
  nodes: Int32Array,
  before: number,
  after: number,
  { occupancy }: BlockProfile,
): FitRange {
  const [opensLeft, opensRight] = [before < 0, after === nodes.length];
  let [fromBase, toBase] = [Math.max(0, before), Math.min(nodes.length, after + 1)];
  let [fromNode, toNode] = [opensLeft ? 0 : nodes[before], opensRight ? occupancy.length : nodes[after] + 1];
  const reach = (left: number): number => Math.ceil(END_REACH.times * left + END_REACH.plus);
  if (opensLeft !== opensRight) {
    const bases = Math.min(toBase - fromBase, reach(toNode - fromNode));
    let count = 0;
    for (let expected = 0; count < toNode - fromNode && expected < reach(bases); count++)
      expected += occupancy[opensLeft ? toNode - 1 - count : fromNode + count];
    if (opensLeft) [fromBase, fromNode] = [toBase - bases, toNode - count];
    else [toBase, toNode] = [fromBase + bases, fromNode + count];
  }
  return {
    fromBase,
    toBase,
    fromNode,
    toNode,
    left: opensLeft ? SEQUENCE_END : PINNED,
    right: opensRight ? SEQUENCE_END : PINNED,
  };
}
