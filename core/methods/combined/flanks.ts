import { AMBIGUOUS } from '../../kernels/assembly/combined/layout.ts';
import type { Profile } from '../../reference/profiles.ts';
import { NO_SITE, type Posterior } from './posterior.ts';
import type { Tuning } from './tuning.ts';

/** The share of a real gene's bases that look drawn at random. */
const CHANCE = 0.1;
/** Bits that a deletion costs. */
const GAP_BITS = 2;
/** Bases' worth of sites within which a query counts as reaching the gene's own end. */
const NEAR_END = 20;
/** Bits by which an end fits better than chance once it is surely the gene. */
const SURE_BITS = 15;

/**
 * Unplaces the end of a partial read if the profile explains it much worse than chance does. The model
 * is kept lenient for distant genes, and so can find sites for the inner part of an adapter.
 */
export function markFlanks(posterior: Posterior, profile: Profile, { flankBits }: Tuning): void {
  const { likeliest, length } = posterior;
  likeliest.fill(NO_SITE, 0, misfitLength(posterior, profile, 0, 1, flankBits));
  likeliest.fill(NO_SITE, length - misfitLength(posterior, profile, length - 1, -1, flankBits), length);
}

/** The bases from one end, inwards, whose fit is worst, if it is worse than `bits`. */
function misfitLength(
  posterior: Posterior,
  { frequencies, occupancy }: Profile,
  first: number,
  step: number,
  bits: number,
): number {
  const { likeliest, states, length } = posterior;
  let worst = -bits;
  let found = 0;
  for (
    let count = 1, base = first, sum = 0, before = NO_SITE;
    count <= length && sum < SURE_BITS;
    count++, base += step
  ) {
    const site = likeliest[base];
    if (site === NO_SITE) continue;
    if (before === NO_SITE && isNearGeneEnd(occupancy, site, -step)) return 0;
    let skipped = 0;
    if (before !== NO_SITE)
      for (let between = before + step; between !== site; between += step) skipped += occupancy[between];
    if (skipped > 1) sum -= GAP_BITS;
    if (states[base] !== AMBIGUOUS)
      sum += Math.log2(4 * (1 - CHANCE) * frequencies[4 * site + states[base] - 1] + CHANCE);
    before = site;
    if (sum >= worst) continue;
    worst = sum;
    found = count;
  }
  return found;
}

function isNearGeneEnd(occupancy: Float32Array, site: number, outwards: number): boolean {
  let beyond = 0;
  for (let at = site; at >= 0 && at < occupancy.length && beyond < NEAR_END; at += outwards)
    beyond += occupancy[at];
  return beyond < NEAR_END;
}
