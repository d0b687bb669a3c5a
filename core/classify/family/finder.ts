import { INDEX_OF_MASK } from '../../model/bases.ts';
import type { Span } from '../../model/span.ts';
import { orientMasks } from '../../search/orientation.ts';
import { BandedViterbi } from './banded-viterbi.ts';
import { bestChain } from './chain.ts';
import { type FamilyEvidence, weighPath } from './evidence.ts';
import type { FamilyProfile } from './profile.ts';
import { TUNING } from './tuning.ts';
import { AMBIGUOUS, type Strand, WordIndex } from './word-index.ts';

/** A longer query is searched in windows of this many bases, which overlap by the length of a long rRNA. */
const WINDOW = { bases: 30_000, overlap: 6000 };
/** What each base is taken to have been seen in a query, so that a short one's composition is near to even. */
const COMPOSITION_PRIOR = 20;
/** The share of a query, or of the family if that is shorter, that must fit: more than a primer or two. */
const LEAST_SUPPORT = { share: 0.3, orBases: 150 };
/** A divergent member may fit only in a conserved core. That does too, if it has these many bases and this share of the family. */
const LEAST_CORE = { bases: 35, share: 0.125 };

/** Its span is the stretch that fits, in the query as it was given. */
export interface FamilyMatch extends FamilyEvidence, Span {
  /** An index into the profiles. */
  readonly family: number;
  readonly isReversed: boolean;
}

/** Whether two matches compete for the same bases, as those of neighbouring genes do not. */
export function areRivals(a: Span, b: Span): boolean {
  return 2 * (Math.min(a.to, b.to) - Math.max(a.from, b.from)) > Math.min(a.to - a.from, b.to - b.from);
}

/** Names the families that a sequence belongs to. The answer depends on the sequence and the profiles alone. */
export class FamilyFinder {
  private readonly profiles: readonly FamilyProfile[];
  private readonly index: WordIndex;
  private readonly viterbi = new BandedViterbi();
  private readonly nodeCount: number;

  constructor(profiles: readonly FamilyProfile[]) {
    this.profiles = profiles;
    this.index = new WordIndex(profiles);
    this.nodeCount = profiles.reduce((sum, { usualBits }) => sum + usualBits.length, 0);
  }

  /** The bits that a query needs. They grow with the library, which offers more chances of a match by luck. */
  bitsNeeded(length: number): number {
    return TUNING.spareBits + Math.log2(2 * Math.max(1, length * this.nodeCount));
  }

  /** The families that fit, best first, each with its best match. */
  find(masks: Uint8Array): FamilyMatch[] {
    const needed = this.bitsNeeded(masks.length);
    const found: FamilyMatch[] = [];
    for (let start = 0; start === 0 || start + WINDOW.overlap < masks.length;) {
      for (const match of this.search(masks.subarray(start, start + WINDOW.bases), needed))
        if (match.bits >= needed) found.push({ ...match, from: start + match.from, to: start + match.to });
      start += WINDOW.bases - WINDOW.overlap;
    }
    const seen = new Set<number>();
    return found
      .sort((a, b) => b.bits - a.bits)
      .filter(({ family }) => !seen.has(family) && seen.add(family));
  }

  private search(masks: Uint8Array, needed: number): FamilyMatch[] {
    const { length } = masks;
    const spanOf = (first: number, end: number, isReversed: boolean): Span =>
      isReversed ? { from: length - end, to: length - first } : { from: first, to: end };
    const chained = [masks, orientMasks(masks, 'reverse-complement')]
      .map(strandOf)
      .flatMap((strand, turns) =>
        this.index.shortlist(strand).map(({ family, matches }) => {
          // What picking the best place to resume gives any sequence.
          const resumeBits = Math.log2(length * this.profiles[family].usualBits.length);
          const [chain, isReversed] = [bestChain(matches, resumeBits), turns > 0];
          const span = spanOf(chain.matches[0].from, chain.matches[chain.matches.length - 1].to, isReversed);
          return { family, strand, isReversed, resumeBits, chain, span };
        }),
      )
      .filter(({ chain }) => chain.bits >= needed - TUNING.chainShortfall)
      .sort((a, b) => b.chain.bits - a.chain.bits);
    const candidates = chained
      .filter(({ chain, span }) =>
        chained.every(
          (other) => chain.bits >= TUNING.chainShare * other.chain.bits || !areRivals(span, other.span),
        ),
      )
      .slice(0, TUNING.aligned);
    const known = candidates[0]?.strand.bases.filter((base) => base !== AMBIGUOUS).length;
    return candidates.flatMap(({ family, strand, isReversed, resumeBits, chain }) => {
      const profile = this.profiles[family];
      const path = this.viterbi.align(profile, strand, chain, resumeBits);
      const evidence = weighPath(profile, strand, path);
      if (evidence.supported < supportNeeded(known, profile.usualBits.length)) return [];
      const span = spanOf(path.bases[0], path.bases[path.bases.length - 1] + 1, isReversed);
      return [{ ...evidence, ...span, family, isReversed }];
    });
  }
}

/** How many of a query's `known` unambiguous bases must be at a node. */
function supportNeeded(known: number, nodeCount: number): number {
  return Math.min(
    LEAST_SUPPORT.orBases,
    LEAST_SUPPORT.share * Math.min(known, nodeCount),
    Math.max(LEAST_CORE.bases, LEAST_CORE.share * nodeCount),
  );
}

function strandOf(masks: Uint8Array): Strand {
  const bases = masks.map((mask) => (INDEX_OF_MASK[mask] < 0 ? AMBIGUOUS : INDEX_OF_MASK[mask]));
  const counts = new Float32Array(AMBIGUOUS + 1).fill(COMPOSITION_PRIOR);
  for (let at = 0; at < bases.length; at++) counts[bases[at]]++;
  const total = counts[0] + counts[1] + counts[2] + counts[3];
  const chanceBits = counts.map((count, base) => (base === AMBIGUOUS ? 0 : Math.log2((4 * count) / total)));
  return { bases, chanceBits };
}
