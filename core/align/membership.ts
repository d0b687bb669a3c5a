import { UNPLACED } from '../methods/method.ts';
import { type Terms, logOddsOf } from '../model/logistic.ts';
import type { Reference } from '../reference/reference.ts';
import { tallyPairs } from '../structure/pair-counts.ts';
import type { Attempt } from './attempt.ts';
import { MEMBERSHIP } from './membership-weights.ts';

/** Bits of evidence needed beyond those that picking the best start gives any sequence. */
export const SPARE_BITS = 6;
/** The share of pairs of random bases that are A·U, G·C or G·U, once an aligner has had its pick. */
const CHANCE_PAIRING = 0.6;
/** The longest gene and the deepest reference that the weights were fitted on in number. Others are described as these. */
const MOST = { bases: 300, rows: 20 };

export type MembershipTerm = 'spareBits' | 'confidence' | 'pairing' | 'extent' | 'length' | 'rows';

/**
 * What speaks for a query whose bases alone leave it in doubt, given its bits of evidence beyond chance.
 * Undefined for a method that has no confidence.
 */
export function membershipTerms(
  { structure, medianLength, rows }: Reference,
  { masks, gene, placement: { columns, confidence } }: Attempt,
  spareBits: number,
): Terms<MembershipTerm> | undefined {
  if (!confidence) return undefined;
  const { good, nonCanonical } = structure
    ? tallyPairs(gene.masks, columns, structure)
    : { good: 0, nonCanonical: 0 };
  const pairs = good + nonCanonical;
  const placed = columns.filter((column) => column !== UNPLACED).length;
  return {
    // More bits than are needed come from too short a stretch, such as two primers, or the query would not be in doubt.
    spareBits: Math.min(SPARE_BITS, spareBits),
    confidence: confidence.reduce((sum, level) => sum + level, 0) / confidence.length,
    pairing: (good - CHANCE_PAIRING * pairs) / Math.sqrt(Math.max(1, pairs)),
    extent: placed / Math.max(medianLength, masks.length),
    length: Math.log(Math.min(MOST.bases, placed + 1)),
    rows: Math.log(Math.min(MOST.rows, rows.count)),
  };
}

export function isLikelyMember(terms: Terms<MembershipTerm>, weights = MEMBERSHIP): boolean {
  return logOddsOf(weights, terms) > 0;
}
