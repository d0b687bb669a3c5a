// Gives a window's graph its probabilities, from the weighted relatives and the background profile.
// `model` is a record of the profile and the tuned numbers (records/model.ts).

import { float, int, setFloat, setInt } from './fields';
import { AMBIGUOUS, COST_UNIT, GAP, NO_DATA } from './layout';
import * as EDGE from './records/edge';
import * as MODEL from './records/model';
import * as NODE from './records/node';

/** Keeps a sum of weights above 0. */
const TINY: f32 = 1e-12;

function occupancyAt(model: usize, node: usize): f32 {
  return float(<usize>int(model, MODEL.OCCUPANCY), int(node, NODE.SITE));
}

/**
 * Sets what each state of a row costs its weight near each node: its expected difference from the
 * query. `shares` has four floats for each site after the start node's, the query's posterior there.
 */
export function setCosts(nodes: usize, count: i32, model: usize, shares: usize): void {
  const last = nodes + (count - 1) * NODE.BYTES;
  const mismatch = <f32>COST_UNIT * float(model, MODEL.MISMATCH);
  const gap = float(model, MODEL.GAP_SHARE) * mismatch;
  const unknown = float(model, MODEL.UNKNOWN) * mismatch;
  for (let node = nodes; node <= last; node += NODE.BYTES) {
    store<u64>(node, 0, NODE.COSTS * 4);
    setInt(node, NODE.DECAY, 0x7fff);
    if (node === nodes || node === last) continue;
    const ours = shares + ((int(node, NODE.SITE) - int(nodes, NODE.SITE) - 1) << 4);
    const occupied = min<f32>(1, float(ours, 0) + float(ours, 1) + float(ours, 2) + float(ours, 3));
    const absent: f32 = gap * (1 - occupied);
    for (let base = 0; base < 4; base++)
      setCost(node, 1 + base, absent + mismatch * max<f32>(0, occupied - float(ours, base)));
    setCost(node, GAP, gap * occupied);
    setCost(node, AMBIGUOUS, absent + unknown * occupied);
    setCost(node, NO_DATA, unknown * occupied);
    setInt(node, NODE.DECAY, <i32>(<f32>0x7fff * (<f32>1 - occupied / float(model, MODEL.REACH))));
  }
}

function setCost(node: usize, state: i32, cost: f32): void {
  store<u8>(node + state, min(255, <i32>cost), NODE.COSTS * 4);
}

/** Follows `weigh`. `bases` is the window's number of bases, or 0 if one of its ends is free. */
export function setProbabilities(nodes: usize, count: i32, model: usize, bases: i32): void {
  const last = nodes + (count - 1) * NODE.BYTES;
  let surplus = <f32>bases;
  for (let node = nodes + NODE.BYTES; bases > 0 && node < last; node += NODE.BYTES)
    surplus -= float(node, NODE.PRESENT);
  // An insertion or deletion that must be there is not charged by its length, or its paths would underflow.
  const extend: f32 = 1 - float(model, MODEL.FORCED) / max<f32>(1, surplus);
  const pass = max<f32>(float(model, MODEL.PASS), 1 - float(model, MODEL.FORCED) / max<f32>(1, -surplus));
  v128.store(nodes, f32x4.splat(1), NODE.ODDS * 4);
  setSteps(nodes, model, 1, extend, pass);
  for (let node = nodes + NODE.BYTES; node < last; node += NODE.BYTES) {
    setOdds(node, model);
    setSteps(node, model, occupancyAt(model, node), extend, pass);
  }
  v128.store(last, f32x4.splat(1), NODE.ODDS * 4);
  setFloat(last, NODE.OPEN, 0);
  setFloat(last, NODE.EXTEND, 0);
  setFloat(last, NODE.LEAVE, 0);
  setFloat(last, NODE.PASS, 0);
  setFloat(last, NODE.LAND, 1 - float(model, MODEL.PASS));
}

function setOdds(node: usize, model: usize): void {
  const substitution = float(model, MODEL.SUBSTITUTION);
  const prior =
    float(model, MODEL.BACKGROUND_BASES) * occupancyAt(model, node) +
    float(model, MODEL.PRIOR_ROWS) / (float(node, NODE.EFFECTIVE) + 1);
  let total = prior;
  for (let base = 0; base < 4; base++) total += float(node, NODE.SHARES + base);
  const frequencies = v128.load(<usize>int(model, MODEL.FREQUENCIES) + (int(node, NODE.SITE) << 4));
  const shares = f32x4.add(v128.load(node, NODE.SHARES * 4), f32x4.mul(f32x4.splat(prior), frequencies));
  const scale = f32x4.splat((4 * (1 - substitution)) / total);
  v128.store(node, f32x4.add(f32x4.mul(scale, shares), f32x4.splat(substitution)), NODE.ODDS * 4);
}

/** `usual` is the background's occupancy of the node's site. */
function setSteps(node: usize, model: usize, usual: f32, extend: f32, pass: f32): void {
  const background = float(model, MODEL.BACKGROUND_EDGES);
  const first = <usize>int(node, NODE.FIRST_OUT);
  const end = <usize>int(node + NODE.BYTES, NODE.FIRST_OUT);
  let total = TINY;
  let commonest: f32 = 0;
  for (let edge = first; edge < end; edge += 4 * EDGE.WORDS) {
    const weight = float(edge, EDGE.SHARE) + background * float(edge, EDGE.BACKGROUND);
    setFloat(edge, EDGE.PROBABILITY, weight);
    total += weight;
    commonest = select(weight, commonest, weight > commonest);
  }
  const occupied: f32 = (float(node, NODE.PRESENT) + background * usual) / (1 + background);
  // From 0, where all rows take the same step from here, towards 1.
  const indelProneness: f32 = 1 - (occupied * commonest) / total;
  const rare: f32 = float(model, MODEL.LEAVE_RARE) / (1 + usual * float(model, MODEL.ROWS));
  const leave = min(
    float(model, MODEL.MOST_LEAVE),
    float(model, MODEL.LEAVE) + float(model, MODEL.LEAVE_INDEL_PRONE) * indelProneness + rare,
  );
  const scale: f32 = (1 - leave) / total;
  for (let edge = first; edge < end; edge += 4 * EDGE.WORDS)
    setFloat(edge, EDGE.PROBABILITY, scale * float(edge, EDGE.PROBABILITY));

  const room = roomAfter(node, model);
  let open = float(model, MODEL.OPEN) + float(model, MODEL.OPEN_INDEL_PRONE) * indelProneness;
  if (room === 0) open *= float(model, MODEL.OPEN_NO_COLUMN);
  setFloat(node, NODE.OPEN, min(float(model, MODEL.MOST_OPEN), open));
  setFloat(node, NODE.EXTEND, max(extend, float(model, room > 1 ? MODEL.EXTEND : MODEL.EXTEND_NO_COLUMN)));
  setFloat(node, NODE.LEAVE, leave);
  setFloat(node, NODE.PASS, 1 - occupied * (1 - pass));
  setFloat(node, NODE.LAND, occupied * (1 - float(model, MODEL.PASS)) + float(model, MODEL.LAND_RARE));
}

/** The columns between a node's and the next node's. */
function roomAfter(node: usize, model: usize): i32 {
  const site = int(node, NODE.SITE);
  const next = int(node + NODE.BYTES, NODE.SITE);
  const columns = <usize>int(model, MODEL.COLUMNS);
  return site < 0 || next >= int(model, MODEL.SITES) ? 0 : int(columns, next) - int(columns, site) - 1;
}
