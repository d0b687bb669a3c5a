import { countKnown } from '../model/bases.ts';
import type { Reference } from '../reference/reference.ts';
import type { Attempt } from './attempt.ts';
import { type Evidence, weighEvidence } from './evidence.ts';
import { isInner } from './gene/splice.ts';
import { SPARE_BITS, isLikelyMember, membershipTerms } from './membership.ts';
import type { Measures } from './outcome.ts';

/** Fewer unambiguous bases than this say nothing of where they belong. */
const FEWEST_BASES = 12;
/** A query may be this many times the reference's median length, and this many bases more. */
const LONGEST = { times: 3, plus: 2000 };

/** No unrelated sequence this long has this share of its bases in common with one row. */
const PLAIN_LIKENESS = { share: 0.8, fromLength: 50 };
/** Bits of evidence that choosing where to cut a stretch out gives any sequence. */
const CUT_BITS = 10;
/** The share of a query, or of a typical row if that is shorter, that must fit: more than a primer or two. */
const LEAST_SUPPORT = { share: 0.3, orBases: 150 };

/** Aligning what fits nowhere is slow, so a long RNA's queries are first screened by their ungapped matches. */
const SCREEN = {
  /** The median length of the rows, from which any true member has such matches. */
  fromLength: 1000,
  /** Bases in the shortest query that is screened. */
  fromQuery: 40,
  /** Bits needed beyond those that picking the best start gives any sequence. */
  bits: 11,
  /** Bases under which a query may lie wholly in a variable region. */
  shortQuery: 120,
  /** The bits that such a query needs. */
  bitsIfShort: 4,
};

/** Bases in the longest query that is aligned as one gene. */
export function longestQuery({ medianLength }: Reference): number {
  return LONGEST.times * medianLength + LONGEST.plus;
}

/** Why a query is not worth aligning, if so. */
export function reasonToSkip(reference: Reference, masks: Uint8Array): string | undefined {
  const limit = longestQuery(reference);
  if (masks.length > limit)
    return `too long: ${masks.length} bases, where this reference takes ${limit}; cut the gene out first`;
  const needed = Math.min(FEWEST_BASES, Math.ceil(reference.medianLength / 2));
  const known = countKnown(masks);
  return known < needed ? `too short: ${known} unambiguous bases, where ${needed} are needed` : undefined;
}

/** The bits of ungapped matches to a near row without which a query is set aside unaligned; 0 where there is no such test. */
export function leastMatchBits({ medianLength }: Reference, masks: Uint8Array): number {
  if (medianLength < SCREEN.fromLength || masks.length < SCREEN.fromQuery) return 0;
  return (
    (masks.length < SCREEN.shortQuery ? SCREEN.bitsIfShort : SCREEN.bits) +
    Math.log2(masks.length * medianLength)
  );
}

/** Whether a query is so like its nearest row that its evidence need not be weighed. */
export function isPlainlyThisRna(
  { medianLength }: Reference,
  { masks, cuts, copied }: Attempt,
  { matches }: Measures,
): boolean {
  if (copied && cuts.length === 0) return true;
  const known = cuts.length > 0 ? Math.min(countKnown(masks), medianLength) : countKnown(masks);
  return known >= PLAIN_LIKENESS.fromLength && matches >= PLAIN_LIKENESS.share * known;
}

/** The evidence for an attempt's gene, less what its cuts gained it by chance. */
export function evidenceFor(reference: Reference, attempt: Attempt, nearest: number): Evidence {
  const { masks, cuts, gene, placement } = attempt;
  const { bits, supported } = weighEvidence(reference, gene.masks, placement.columns, nearest);
  return { bits: bits - CUT_BITS * cuts.filter((cut) => isInner(cut, masks.length)).length, supported };
}

/** The bits beyond those that picking the best start among `searched` bases gives any sequence. */
export function spareBitsOf({ medianLength }: Reference, { bits }: Evidence, searched: number): number {
  return bits - Math.log2(searched * medianLength);
}

export function isSupported(
  { medianLength }: Reference,
  masks: Uint8Array,
  { supported }: Evidence,
): boolean {
  const share = supported / Math.min(countKnown(masks), medianLength);
  return share >= LEAST_SUPPORT.share || supported >= LEAST_SUPPORT.orBases;
}

export interface Verdict {
  /** Why the query is taken not to be the reference's RNA, if so. */
  readonly rejection?: string;
  /** Whether its bases alone would not have kept it. */
  readonly isDoubtful: boolean;
}

/** Judges an aligned query, which was found in a contig if `contigLength` is given. */
export function verdictOn(
  reference: Reference,
  attempt: Attempt,
  evidence: Evidence,
  contigLength?: number,
): Verdict {
  const { masks } = attempt;
  const spareBits = spareBitsOf(reference, evidence, contigLength ?? masks.length);
  if (spareBits >= SPARE_BITS && isSupported(reference, masks, evidence)) return { isDoubtful: false };
  // A contig offers so many stretches that some look like a distant member by chance.
  const terms = contigLength ? undefined : membershipTerms(reference, attempt, spareBits);
  if (terms && isLikelyMember(terms)) return { isDoubtful: true };
  const needed = Math.ceil(evidence.bits - spareBits + SPARE_BITS);
  const detail =
    spareBits < SPARE_BITS
      ? `${Math.floor(evidence.bits)} bits of evidence, where ${needed} are needed`
      : `only ${evidence.supported} of its ${masks.length} bases fit the reference`;
  return { rejection: notThisRna(detail), isDoubtful: true };
}

export function notThisRna(detail: string): string {
  return `not this RNA: ${detail}; check the reference, or use --keep-all`;
}
