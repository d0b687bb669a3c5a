import { meaningOf } from '../language/consensus.ts';
import { type Element, type PairRules, type Weights, pairBit } from '../language/descriptor.ts';
import { Duplex, FIRM_PAIR, MISPAIR, WOBBLE_PAIR } from '../language/duplex.ts';
import { type Layer, blend, evenWeights } from './mixture.ts';

/** The chance of a number of mispairs, or a bulge, that is not listed. */
const EXCEPTION_RATE = 0.002;
/** The share of pairs that are G·U, in helices and by chance. */
const WOBBLE_SHARE = { real: 0.15, random: 1 / 3 };
/** The share of a perfect helix's score that its strands are credited with before they meet. */
const EXPECTED_SHARE = 0.5;
/** A number of mispairs rarer than this never outscores a smaller one. */
const RARE_WEIGHT = 0.05;
/** The chance of pairing is kept within these. */
const CHANCE = { least: 0.05, most: 0.9 };
const NO_BULGE: Weights = new Map([[0, 1]]);
const BROKEN_RULE_BITS = -8;

/** Scores the pairing of two strands, in bits beyond what their own sequences explain. */
export class HelixScorer {
  /** The strands that were scored last. */
  readonly duplex: Duplex;
  /** Whether they broke a rule. */
  exceptional = false;
  /** Bits that each base of a strand is expected to gain, once its partner is known. */
  readonly expectedBitsPerBase: number;
  private readonly pairing: PairRules;
  private readonly mispairs: Weights;
  private readonly bulges: Weights;
  /** That two bases pair, if each merely follows its strand's consensus. */
  private readonly chance: number;
  private readonly countBits: Float32Array[] = [];
  private readonly firmBits: number;
  private readonly wobbleBits: number;

  constructor(five: Element, three: Element, pairing: PairRules, layers: readonly Layer[]) {
    this.pairing = pairing;
    this.duplex = new Duplex(pairing.pairs);
    this.mispairs = blend(
      layers,
      'mispairs',
      five.mispairs ?? evenWeights(0, Math.min(pairing.mostMispairs, five.maxLength)),
    );
    this.bulges = blend(layers, 'bulges', five.bulges ?? NO_BULGE);
    const chance = chanceOfPairing(five, three, pairing.pairs);
    this.chance = Math.min(CHANCE.most, Math.max(CHANCE.least, chance));
    const surprise = -Math.log2(this.chance);
    this.expectedBitsPerBase = (EXPECTED_SHARE * surprise) / 2;
    this.firmBits = Math.min(1, surprise) * Math.log2((1 - WOBBLE_SHARE.real) / (1 - WOBBLE_SHARE.random));
    this.wobbleBits = Math.min(1, surprise) * Math.log2(WOBBLE_SHARE.real / WOBBLE_SHARE.random);
  }

  /** Of a strand that the sequence's end cuts short, the inner part is what remains. */
  score(masks: Uint8Array, fiveStart: number, fiveEnd: number, threeStart: number, threeEnd: number): number {
    let surplus = fiveEnd - fiveStart - (threeEnd - threeStart);
    const cut = surplus < 0 ? fiveStart === 0 : surplus > 0 && threeEnd === masks.length;
    if (cut && surplus < 0) threeEnd += surplus;
    if (cut && surplus > 0) fiveStart += surplus;
    surplus = cut ? 0 : Math.abs(surplus);
    const { counts, length } = this.duplex.lay(masks, fiveStart, fiveEnd, threeStart, threeEnd);
    const outside = fiveEnd === 0 || threeStart === masks.length;
    const bulge = cut || outside ? 1 : this.bulges.get(surplus);
    const bulgeBits = Math.log2(bulge ?? EXCEPTION_RATE / (surplus || 1));
    this.exceptional = bulge === undefined;
    if (length === 0) return bulgeBits;
    const broken = this.breaksRules();
    this.exceptional ||= broken || (!cut && !this.mispairs.has(counts[MISPAIR]));
    const known = counts[MISPAIR] + counts[FIRM_PAIR] + counts[WOBBLE_PAIR];
    const bits =
      (this.countBits[known] ??= this.bitsOfCounts(known))[counts[MISPAIR]] +
      counts[FIRM_PAIR] * this.firmBits +
      counts[WOBBLE_PAIR] * this.wobbleBits;
    return bits + bulgeBits + (broken ? BROKEN_RULE_BITS : 0);
  }

  private breaksRules(): boolean {
    const { duplex, pairing } = this;
    return (
      duplex.length - duplex.counts[MISPAIR] < pairing.pairFraction * duplex.length - 1e-6 ||
      (pairing.ends[0] === 'p' && duplex.kindOf(0) === MISPAIR) ||
      (pairing.ends[1] === 'p' && duplex.kindOf(duplex.length - 1) === MISPAIR)
    );
  }

  /** For each number of mispairs: its weight, against its binomial chance. */
  private bitsOfCounts(length: number): Float32Array {
    const bits = new Float32Array(length + 1);
    let chanceBits = length * Math.log2(this.chance);
    for (let wrong = 0, weight = 1; wrong <= length; wrong++) {
      weight = Math.max(
        this.mispairs.get(wrong) ?? 0,
        Math.min(EXCEPTION_RATE, weight / 4),
        Number.MIN_VALUE,
      );
      bits[wrong] = Math.log2(weight) - chanceBits;
      if (wrong > 0 && weight < RARE_WEIGHT) bits[wrong] = Math.min(bits[wrong], bits[wrong - 1]);
      chanceBits += Math.log2(((length - wrong) / (wrong + 1)) * (1 / this.chance - 1));
    }
    return bits;
  }
}

function chanceOfPairing(five: Element, three: Element, pairs: number): number {
  const upper = five.consensus?.[0] ?? 'N';
  const lower = three.consensus?.find(({ length }) => length === upper.length) ?? 'N'.repeat(upper.length);
  let sum = 0;
  for (let at = 0; at < upper.length; at++) {
    const partners = meaningOf(lower[upper.length - 1 - at]).probabilities;
    meaningOf(upper[at]).probabilities.forEach((probability, base) =>
      partners.forEach((other, partner) => (sum += pairs & pairBit(base, partner) ? probability * other : 0)),
    );
  }
  return sum / upper.length;
}
