import { AMBIGUOUS } from '../../kernels/assembly/combined/layout.ts';
import { type Belief, OPEN } from './belief.ts';
import type { Profile } from './profile.ts';
import type { Tuning } from './tuning.ts';

/** The share of a real gene's bases that look drawn at random, and the bits that a deletion costs. */
const CHANCE = 0.1;
const GAP_BITS = 2;
/** Bases' worth of columns within which a query counts as reaching the gene's own end. */
const NEAR_END = 20;
/** Bits by which an end fits better than chance once it is surely the gene. */
const SURE_BITS = 15;

/**
 * Unplaces the end of a partial read if the profile explains it much worse than chance does. The model
 * is kept lenient for distant genes, and so can find columns for the inner part of an adapter.
 */
export function markFlanks(belief: Belief, profile: Profile, { flankBits }: Tuning): void {
  const { likeliest, length } = belief;
  likeliest.fill(OPEN, 0, misfitLength(belief, profile, 0, 1, flankBits));
  likeliest.fill(OPEN, length - misfitLength(belief, profile, length - 1, -1, flankBits), length);
}

/** The bases from one end, inwards, whose fit is worst, if it is worse than `bits`. */
function misfitLength(
  belief: Belief,
  { frequencies, occupancy }: Profile,
  first: number,
  step: number,
  bits: number,
): number {
  const { likeliest, states, length } = belief;
  let worst = -bits;
  let found = 0;
  for (
    let count = 1, base = first, sum = 0, before = OPEN;
    count <= length && sum < SURE_BITS;
    count++, base += step
  ) {
    const column = likeliest[base];
    if (column === OPEN) continue;
    if (before === OPEN && isNearGeneEnd(occupancy, column, -step)) return 0;
    let skipped = 0;
    if (before !== OPEN)
      for (let between = before + step; between !== column; between += step) skipped += occupancy[between];
    if (skipped > 1) sum -= GAP_BITS;
    if (states[base] !== AMBIGUOUS)
      sum += Math.log2(4 * (1 - CHANCE) * frequencies[4 * column + states[base] - 1] + CHANCE);
    before = column;
    if (sum >= worst) continue;
    worst = sum;
    found = count;
  }
  return found;
}

function isNearGeneEnd(occupancy: Float32Array, column: number, outwards: number): boolean {
  let beyond = 0;
  for (let at = column; at >= 0 && at < occupancy.length && beyond < NEAR_END; at += outwards)
    beyond += occupancy[at];
  return beyond < NEAR_END;
}
