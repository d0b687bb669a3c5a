import type { Span } from '../model/span.ts';
import { type PairTable, UNPAIRED } from '../model/structure.ts';
import { type Hairpin, LONGEST_INTERRUPTION, LONGEST_STRETCH, bestHairpin } from './hairpin.ts';
import { helicesOf } from './helices.ts';
import type { PairVotes } from './pair-votes.ts';

/**
 * An insertion in a loop is folded if it has this many bases, and its hairpin this many pairs and kcal/mol.
 * Weaker hairpins are more often wrong than right.
 */
const FOLD = { bases: 4, pairs: 3, stability: 10 };
/** A base is in doubt below this confidence. */
const SURE = 0.7;
/** In kcal/mol, for bases whose columns are sure. */
const BIAS = {
  /** To keep a pair. */
  kept: 1.5,
  /** To make a new one. */
  added: -1,
  /** More, if all relatives are against it. */
  opposed: -1,
};
/** How fast trust in a column falls with its confidence. */
const TRUST_POWER = 5;

export interface Folding {
  readonly masks: Uint8Array;
  /** Changed in place. */
  readonly pairs: PairTable;
  /** That each base is in the right column; 0 for an insertion. */
  readonly confidence: Float32Array;
  readonly votes: PairVotes;
  readonly isInsertion: (base: number) => boolean;
}

/**
 * Folds by energy what the alignment says little about: the tips of helices that hold insertions or
 * doubtful bases, and insertions elsewhere.
 */
export function refold(folding: Folding): void {
  const { masks, pairs, isInsertion } = folding;
  for (const { five, three } of helicesOf(pairs.slice()).list) {
    const closing = closingPair(folding, five, three);
    if (closing === undefined) continue;
    const hairpin = bestHairpin(masks, five[closing] + 1, three[closing] - 1, {
      closed: true,
      bias: biasOf(folding),
    });
    pairs.fill(UNPAIRED, five[closing] + 1, three[closing]);
    take(hairpin, pairs);
  }
  for (let first = 0, end = 0; first < pairs.length; first = ++end) {
    let inserted = 0;
    for (; end < pairs.length && pairs[end] === UNPAIRED; end++) inserted += Number(isInsertion(end));
    if (inserted >= FOLD.bases) foldInsertion(masks, pairs, { from: first, to: end });
  }
}

/** Gives a stretch of unpaired bases its best hairpin, if that is stable. */
export function foldInsertion(masks: Uint8Array, pairs: PairTable, { from, to }: Span): void {
  if (to - from > LONGEST_STRETCH) return;
  const hairpin = bestHairpin(masks, from, to - 1, { closed: false });
  if (hairpin.pairs.length >= FOLD.pairs && hairpin.stability >= FOLD.stability) take(hairpin, pairs);
}

function take(hairpin: Hairpin, pairs: PairTable): void {
  for (const [five, three] of hairpin.pairs) [pairs[five], pairs[three]] = [three, five];
}

/** The pair of a helix inside which to fold afresh; undefined unless it ends in a hairpin, and has bases in doubt. */
function closingPair(
  { pairs, confidence }: Folding,
  five: readonly number[],
  three: readonly number[],
): number | undefined {
  const isFree = (from: number, to: number): boolean =>
    pairs.subarray(from + 1, to).every((partner) => partner === UNPAIRED);
  const inDoubt = (from: number, to: number): boolean =>
    confidence.subarray(from, to + 1).some((level) => level < SURE);
  const last = five.length - 1;
  if (three[last] - five[last] > LONGEST_STRETCH || !isFree(five[last], three[last])) return undefined;
  let doubtful = inDoubt(five[last], three[last]) ? last : undefined;

  for (let pair = last - 1; pair >= 0 && three[pair] - five[pair] <= LONGEST_STRETCH; pair--) {
    const skipped = five[pair + 1] - five[pair] + three[pair] - three[pair + 1] - 2;
    if (
      skipped > LONGEST_INTERRUPTION ||
      !isFree(five[pair], five[pair + 1]) ||
      !isFree(three[pair + 1], three[pair])
    )
      break;
    if (inDoubt(five[pair], five[pair + 1] - 1) || inDoubt(three[pair + 1] + 1, three[pair])) doubtful = pair;
  }
  return doubtful;
}

function biasOf({
  pairs,
  confidence,
  votes,
}: Folding): (five: number, three: number, canPair: boolean) => number {
  return (five, three, canPair) => {
    if (!canPair && pairs[five] !== three) return 0;
    const trust = (confidence[five] * confidence[three]) ** TRUST_POWER;
    if (pairs[five] === three) return BIAS.kept * trust;
    return BIAS.added + (trust > 0 ? BIAS.opposed * trust * (1 - votes.share(five, three, 0.5)) : 0);
  };
}
