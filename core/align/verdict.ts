import { INDEX_OF_MASK } from '../model/bases.ts';
import type { Reference } from '../reference/reference.ts';
import type { Evidence } from './evidence.ts';
import type { Measures } from './outcome.ts';

/** Fewer unambiguous bases than this say nothing of where they belong. */
const FEWEST_BASES = 12;
/** A query may be this many times the reference's median length, and this many bases more. */
const LONGEST = { times: 3, plus: 2000 };

/** No unrelated sequence this long has this share of its bases in common with one row. */
const PLAIN_LIKENESS = { share: 0.8, fromLength: 50 };
/** Bits of evidence needed beyond those that picking the best start gives any sequence. */
const SPARE_BITS = 6;
/** The share of a query, or of a typical row if that is shorter, that must fit: more than a primer or two. */
const LEAST_SUPPORT = { share: 0.3, orBases: 150 };

/** Why a query is not worth aligning, if so. */
export function reasonToSkip(reference: Reference, masks: Uint8Array): string | undefined {
  const limit = LONGEST.times * reference.medianLength + LONGEST.plus;
  if (masks.length > limit) {
    return `too long: ${masks.length} bases, where this reference takes ${limit}; cut the gene out first`;
  }
  const needed = Math.min(FEWEST_BASES, Math.ceil(reference.medianLength / 2));
  let known = 0;
  for (let base = 0; base < masks.length && known < needed; base++)
    if (INDEX_OF_MASK[masks[base]] >= 0) known++;
  return known < needed ? `too short: ${known} unambiguous bases, where ${needed} are needed` : undefined;
}

/** Whether a query is so like its nearest row that its evidence need not be weighed. */
export function isBeyondDoubt({ copied, matches }: Measures, length: number): boolean {
  return copied || (length >= PLAIN_LIKENESS.fromLength && matches >= PLAIN_LIKENESS.share * length);
}

/** Why an aligned query is taken not to be the reference's RNA, if so. */
export function reasonToReject(
  reference: Reference,
  masks: Uint8Array,
  { bits, supported }: Evidence,
): string | undefined {
  const needed = SPARE_BITS + Math.log2(masks.length * reference.medianLength);
  const remedy = 'check the reference, or use --keep-all';
  if (bits < needed) {
    return `not this RNA: ${Math.floor(bits)} bits of evidence, where ${Math.ceil(needed)} are needed; ${remedy}`;
  }
  const known = masks.filter((mask) => INDEX_OF_MASK[mask] >= 0).length;
  const share = supported / Math.min(known, reference.medianLength);
  if (share >= LEAST_SUPPORT.share || supported >= LEAST_SUPPORT.orBases) return undefined;
  return `not this RNA: only ${supported} of its ${masks.length} bases fit the reference; ${remedy}`;
}
