import type { Path } from './banded-viterbi.ts';
import type { FamilyProfile } from './profile.ts';
import { TUNING } from './tuning.ts';
import { AMBIGUOUS, type Strand } from './word-index.ts';

/** The most bases before it by which a repeat's next base is foretold. */
const LONGEST_CONTEXT = 3;
/** What each base is taken to have been seen in a context before any is. */
const CONTEXT_PRIOR = 0.5;

export interface FamilyEvidence {
  /** How much better the family explains the aligned bases than their own composition or repeats do. */
  readonly bits: number;
  /** The part of that which the base pairs give. */
  readonly pairBits: number;
  /** The bits of sequence, as a share of what a typical row of the family scores over the nodes that the query spans. */
  readonly fit: number;
  /** Whether it is related to the family, but too unlike its rows to be taken for one of them. */
  readonly isDistant: boolean;
  /** Unambiguous bases that are at a node. */
  readonly supported: number;
}

export function weighPath(profile: FamilyProfile, strand: Strand, path: Path): FamilyEvidence {
  const { pairNodes, usualBits } = profile;
  const baseAt = new Uint8Array(usualBits.length).fill(AMBIGUOUS);
  const aligned: number[] = [];
  let chanceBits = 0;
  path.nodes.forEach((node, at) => {
    const base = strand.bases[path.bases[at]];
    if (base === AMBIGUOUS) return;
    baseAt[node] = base;
    aligned.push(base);
    chanceBits += strand.chanceBits[base];
  });
  let pairBits = 0;
  for (let at = 0; at < pairNodes.length; at += 2) {
    const five = baseAt[pairNodes[at]];
    const three = baseAt[pairNodes[at + 1]];
    if (five !== AMBIGUOUS && three !== AMBIGUOUS) pairBits += profile.pairBits[8 * at + 4 * five + three];
  }
  // Some members fold otherwise, or are misaligned here, so broken pairs cannot outweigh a strong likeness of bases.
  pairBits = Math.max(pairBits, Math.log2(TUNING.unfoldedShare));
  // A member would have gone on fitting until it or the family ended.
  const last = path.nodes.length - 1;
  const spanned = usualBits.subarray(
    Math.max(0, path.nodes[0] - path.bases[0]),
    path.nodes[last] + strand.bases.length - path.bases[last],
  );
  const usual = spanned.reduce((sum, bits) => sum + bits, 0);
  const known = 1 - ambiguousShare(strand, path, usualBits.length);
  const fit = (path.bits - path.endBits + chanceBits) / Math.max(1, known * usual);
  return {
    bits: path.bits + chanceBits + pairBits - Math.max(chanceBits, repeatBits(aligned)),
    pairBits,
    fit,
    isDistant: fit < TUNING.distantFit - TUNING.fitScatter / Math.sqrt(known * spanned.length),
    supported: aligned.length,
  };
}

/** The share of ambiguous bases among those that lie along the family's nodes. */
function ambiguousShare({ bases }: Strand, path: Path, nodeCount: number): number {
  const last = path.nodes.length - 1;
  const along = bases.subarray(
    Math.max(0, path.bases[0] - path.nodes[0]),
    path.bases[last] + nodeCount - path.nodes[last],
  );
  return along.filter((base) => base === AMBIGUOUS).length / along.length;
}

/** The bits that are saved by foretelling each base from those before it, as they are for poly-A or a microsatellite. */
function repeatBits(bases: readonly number[]): number {
  let most = 0;
  for (let order = 0; order <= LONGEST_CONTEXT; order++) {
    const contexts = 4 ** order;
    const [counts, totals] = [new Int32Array(4 * contexts), new Int32Array(contexts)];
    let [bits, context] = [0, 0];
    for (const base of bases) {
      bits += Math.log2(
        (counts[4 * context + base]++ + CONTEXT_PRIOR) / (totals[context]++ / 4 + CONTEXT_PRIOR),
      );
      context = (4 * context + base) % contexts;
    }
    most = Math.max(most, bits);
  }
  return most;
}
