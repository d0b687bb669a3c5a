import { G, U, pairKind } from '../model/bases.ts';

/** How common each pair is in RNA helices, by 5′ base and then 3′ base, in the order A, C, G, U. */
export const USUAL_PAIRS = [0, 0, 0, 0.16, 0, 0, 0.27, 0, 0, 0.29, 0, 0.06, 0.16, 0, 0.06, 0];
/** The share of a paired G's or U's partners that make a wobble pair. */
const WOBBLE_SHARE = 0.2;

/**
 * For a square table of how often each two symbols face each other, how many times more often that is
 * than their own frequencies suggest. No count may be 0, so add a prior first.
 */
export function pairOdds(counts: ArrayLike<number>): Float64Array {
  const symbols = Math.sqrt(counts.length);
  const [fives, threes] = [new Float64Array(symbols), new Float64Array(symbols)];
  for (let at = 0; at < counts.length; at++) {
    fives[Math.floor(at / symbols)] += counts[at];
    threes[at % symbols] += counts[at];
  }
  const total = fives.reduce((sum, count) => sum + count);
  return Float64Array.from(
    counts,
    (count, at) => (count * total) / (fives[Math.floor(at / symbols)] * threes[at % symbols]),
  );
}

/** The probability of a base in a helix given its partner's mask, where nothing is known of the two columns. */
export function probabilityOpposite(partner: number, mask: number): number {
  const kind = pairKind(partner, mask);
  if (kind === 'wobble') return WOBBLE_SHARE;
  return kind === 'canonical' ? 1 - (partner & (G | U) ? WOBBLE_SHARE : 0) : 0;
}
