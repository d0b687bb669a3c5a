// Grows a model from an anchor, one element at a time, keeping a beam of positions ("tips") at each boundary:
//   merit[next boundary][q] = max over tips p of merit[p] + expectedScore(element, p, q) − BITS_PER_BASE·|q − p|
// The tips that stay in the running are added to the lattice.
//
// Layout: an anchor is two i32, its boundary and its position. The peak is written as three f64: those two and its bits.
import { addPosition } from './lattice';
import { MOST_LENGTHS } from './limits';
import { baseCount, stageOf } from './records';
import { expectedScore, lengthBits, scoreBound } from './score';

/** Positions that an extension carries on with. */
const MOST_TIPS = 24;
/** Of those, the most that are left for assembly, and the bits by which they may trail the best. */
const MOST_KEPT = 12;
const KEPT_BITS: f64 = 10;
/** Without this toll on each base, tips that rush ahead through optional elements would crowd out the true one. */
const BITS_PER_BASE = 0.35;
/** Bases by which an extension may run past the next anchor, which may be a little off. */
const ANCHOR_SLACK = 4;

@unmanaged
class Tip {
  bits: f64;
  /** `bits`, less what the bases used would have scored in later elements. Tips compete by this. */
  merit: f64;
  position: i32;

  set(position: i32, bits: f64, merit: f64): void {
    this.position = position;
    this.bits = bits;
    this.merit = merit;
  }

  copy(other: Tip): void {
    this.set(other.position, other.bits, other.merit);
  }
}

const TIP_BYTES = 24;
/** Best first. An anchor may join a full beam. */
const TIPS = memory.data(TIP_BYTES * (MOST_TIPS + 2));
let tipCount = 0;
/** The positions that one element reaches, in the order of finding, and by a position's low bits its place among them. */
const REACHED = memory.data(TIP_BYTES * (MOST_TIPS + 1) * MOST_LENGTHS);
const PLACE_MASK = 0x3fff;
const PLACES = memory.data(2 * (PLACE_MASK + 1));
let reachedCount = 0;

function tipAt(list: usize, index: i32): Tip {
  return changetype<Tip>(list + TIP_BYTES * index);
}

/** Extends from the first anchor by way of the others, whose boundaries follow each other, to the boundary `last` at most. */
export function extend(
  anchors: usize,
  anchorCount: i32,
  direction: i32,
  last: i32,
  beamBits: f64,
  dropoff: f64,
  peak: usize,
): void {
  const pastAnchors = anchors + 8 * anchorCount;
  let boundary = load<i32>(anchors);
  let peakBoundary = boundary;
  let peakPosition = load<i32>(anchors, 4);
  let peakBits: f64 = 0;
  tipAt(TIPS, 0).set(peakPosition, 0, 0);
  tipCount = 1;
  keep(boundary, peakPosition);
  for (let next = anchors + 8; (last - boundary) * direction > 0;) {
    const sequenceEnd = direction > 0 ? baseCount : 0;
    const limit = next < pastAnchors ? load<i32>(next, 4) + direction * ANCHOR_SLACK : sequenceEnd;
    grow(direction > 0 ? boundary : boundary - 1, direction, max(0, min(baseCount, limit)), beamBits);
    boundary += direction;
    const best = highestTip();
    const bits = best.bits;
    const isAnchored = next < pastAnchors && load<i32>(next) === boundary;
    if (isAnchored || bits >= peakBits) {
      peakBoundary = boundary;
      peakPosition = isAnchored ? load<i32>(next, 4) : best.position;
      peakBits = bits;
    }
    if (isAnchored) {
      lead(peakPosition, bits);
      next += 8;
    }
    keep(boundary, peakPosition);
    if (next === pastAnchors && bits < peakBits - dropoff) break;
  }
  store<f64>(peak, peakBoundary);
  store<f64>(peak, peakPosition, 8);
  store<f64>(peak, peakBits, 16);
}

function highestTip(): Tip {
  let best = tipAt(TIPS, 0);
  for (let at = 1; at < tipCount; at++) if (tipAt(TIPS, at).bits > best.bits) best = tipAt(TIPS, at);
  return best;
}

/** An anchor joins as the equal of the best, and takes over if the extension had lost its way. */
function lead(position: i32, bits: f64): void {
  let at = 0;
  while (at < tipCount && tipAt(TIPS, at).position !== position) at++;
  if (at === tipCount) tipCount++;
  for (; at > 0; at--) tipAt(TIPS, at).copy(tipAt(TIPS, at - 1));
  tipAt(TIPS, 0).set(position, bits, tipAt(TIPS, 0).merit);
}

/** The peak's position is kept too, so that a model can pass over elements that the sequence lacks. */
function keep(boundary: i32, peak: i32): void {
  addPosition(boundary, peak);
  const floor = tipAt(TIPS, 0).merit - KEPT_BITS;
  for (let at = 0; at < min(tipCount, MOST_KEPT) && tipAt(TIPS, at).merit >= floor; at++)
    addPosition(boundary, tipAt(TIPS, at).position);
}

/** Moves the tips one element further on; none goes past `stop`. */
function grow(element: i32, direction: i32, stop: i32, beamBits: f64): void {
  const stage = stageOf(element);
  const scorer = stage.scorer;
  const triedCount = min(scorer.lengthCount, MOST_LENGTHS);
  const floor = tipAt(TIPS, 0).merit + lengthBits(scorer, load<i32>(scorer.tried)) - beamBits;
  let worstKept = -Infinity;
  reachedCount = 0;
  for (let index = 0; index < tipCount; index++) {
    const tip = tipAt(TIPS, index);
    const room = max(0, (stop - tip.position) * direction);
    for (let at = 0, cut = false; at < triedCount; at++) {
      const wanted = load<i32>(scorer.tried + 4 * at);
      if (tip.merit + lengthBits(scorer, wanted) < floor) break;
      if (wanted >= room) {
        if (cut) continue;
        cut = true;
      }
      const length = min(wanted, room);
      const to = tip.position + direction * length;
      const start = min(tip.position, to);
      const before = tip.merit - BITS_PER_BASE * length;
      if (before + scoreBound(stage, start, start + length) < worstKept) continue;
      const step = expectedScore(element, start, start + length);
      const merit = before + step;
      if (merit < worstKept) continue;
      if (merit - beamBits > worstKept) worstKept = merit - beamBits;
      reach(to, tip.bits + step, merit);
    }
  }
  takeBestReached(worstKept);
}

function reach(position: i32, bits: f64, merit: f64): void {
  const entry = PLACES + 2 * (position & PLACE_MASK);
  const known = tipAt(REACHED, load<u16>(entry));
  if (<i32>load<u16>(entry) >= reachedCount || known.position !== position) {
    store<u16>(entry, reachedCount);
    tipAt(REACHED, reachedCount++).set(position, bits, merit);
  } else if (merit > known.merit) known.set(position, bits, merit);
}

function takeBestReached(floor: f64): void {
  tipCount = 0;
  for (let index = 0; index < reachedCount; index++) {
    const tip = tipAt(REACHED, index);
    if (tip.merit < floor) continue;
    let at = tipCount;
    for (; at > 0 && tipAt(TIPS, at - 1).merit < tip.merit; at--) tipAt(TIPS, at).copy(tipAt(TIPS, at - 1));
    tipAt(TIPS, at).copy(tip);
    tipCount = min(tipCount + 1, MOST_TIPS);
  }
}
