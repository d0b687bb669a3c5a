import { tableOfConsensus } from '../language/consensus.ts';
import { DESCRIPTOR_LIMITS, type Element, type Weights } from '../language/descriptor.ts';
import { excessMismatches } from '../language/pattern.ts';
import { type Layer, blend, evenWeights, normalised } from './mixture.ts';

/** The chance of a length next to a listed one, for each length that is listed. */
const EXCEPTION_RATE = 0.002;
/** Both strands of a helix pay for its length, so each pays only this share. */
const STRAND_SHARE = 0.8;
/** A consensus explains another length with a gap: its weight halves with each base, and is `most` at most. */
const GAPPED = { most: 0.02, negligibleShare: 0.05 };
const CUT_BITS = -2;

/** A consensus, with its share of the weight. */
interface Variant {
  readonly length: number;
  readonly odds: Float32Array;
  readonly weight: number;
}

/** What fragments of one length look like: a mixture of consensus strings, and one of another length with a gap. */
interface Mixture {
  readonly variants: readonly Variant[];
  readonly gapped: Variant | undefined;
  /** The weights of `gapped`, of plain random sequence, and of all. */
  readonly borrowed: number;
  readonly random: number;
  readonly total: number;
}

/** Bases past the longest listed length that an extension tries. */
const EXCEPTIONAL_REACH = 16;
/** Lengths that an extension tries, at most. */
const MOST_LENGTHS = 400;
const BROKEN_PATTERN_BITS = -10;
/** Keeps the score of a hopeless fragment finite. */
const LEAST_ODDS = 1e-30;
const prefixOdds = new Float64Array(DESCRIPTOR_LIMITS.consensus + 1);

/** Scores fragments as one element, in bits against random sequence, leaving the pairing aside. */
export class ElementScorer {
  readonly element: Element;
  readonly lengths: Weights;
  /** The lengths worth trying, likeliest first. */
  readonly tried: Int32Array;
  /** The most that any fragment's bases can score. */
  readonly bestFit: number;
  private readonly bitsOfLength: Float32Array;
  private readonly variants: Variant[] = [];
  private readonly mixtures: Mixture[] = [];

  constructor(element: Element, layers: readonly Layer[]) {
    this.element = element;
    const general = element.lengths ?? evenWeights(element.minLength, element.maxLength);
    this.lengths = blend(layers, 'lengths', general);
    this.bitsOfLength = smoothedBits(
      this.lengths,
      element.maxLength + EXCEPTIONAL_REACH,
      element.kind === 'ss' ? 1 : STRAND_SHARE,
    );
    this.tried = Int32Array.from(this.bitsOfLength.keys())
      .sort((a, b) => this.bitsOfLength[b] - this.bitsOfLength[a] || a - b)
      .slice(0, MOST_LENGTHS);
    let bestFit = 0;
    for (const { statistics, share } of layers) {
      const weights = normalised(statistics.lengths ?? general);
      const strings = statistics.consensus ?? element.consensus ?? [];
      for (const letters of strings) {
        const { length } = letters;
        const alike = strings.filter((other) => other.length === length).length;
        const weight = (share * (weights.get(length) ?? EXCEPTION_RATE)) / alike;
        const { odds, bestBits } = tableOfConsensus(letters);
        this.variants.push({ length, odds, weight });
        bestFit = Math.max(bestFit, bestBits);
      }
    }
    this.bestFit = bestFit;
  }

  lengthBits(length: number): number {
    const last = this.bitsOfLength.length - 1;
    if (length <= last) return this.bitsOfLength[length];
    return this.bitsOfLength[last] - 2 * Math.log2(1 + (length - last) / EXCEPTIONAL_REACH);
  }

  /** A fragment at either end of the sequence may be an element cut short, or one that lies outside. */
  score(masks: Uint8Array, start: number, end: number): number {
    if (start > 0 && end < masks.length) return this.scoreWhole(masks, start, end);
    if (start === end) return 0;
    return Math.max(this.scoreWhole(masks, start, end), this.scoreCut(masks, start, end));
  }

  /** Whether the fragment has a length that is not listed, or breaks the element's `seq`. */
  isException(masks: Uint8Array, start: number, end: number): boolean {
    const mayBeCut = (start === 0 || end === masks.length) && end - start < this.element.maxLength;
    return !mayBeCut && (!this.lengths.has(end - start) || this.breaksPattern(masks, start, end));
  }

  private breaksPattern(masks: Uint8Array, start: number, end: number): boolean {
    const { pattern } = this.element;
    return pattern !== undefined && excessMismatches(pattern, masks, start, end, 0) > 0;
  }

  private scoreWhole(masks: Uint8Array, start: number, end: number): number {
    const length = end - start;
    const bits = this.lengthBits(length) + (this.breaksPattern(masks, start, end) ? BROKEN_PATTERN_BITS : 0);
    if (length === 0) return bits;
    const { variants, gapped, borrowed, random, total } = (this.mixtures[length] ??= this.mixtureOf(length));
    let sum = random;
    for (let index = 0; index < variants.length; index++) {
      const { odds, weight } = variants[index];
      let product = weight;
      for (let at = start, offset = 0; at < end; at++, offset += 16) product *= odds[offset + masks[at]];
      sum += product;
    }
    if (gapped) sum += borrowed * gappedOdds(gapped, masks, start, end);
    return bits + Math.log2(sum / total);
  }

  private scoreCut(masks: Uint8Array, start: number, end: number): number {
    let sum = this.variants.length === 0 && end - start < this.element.maxLength ? 1 : LEAST_ODDS;
    for (const { length, odds, weight } of this.variants) {
      if (length <= end - start) continue;
      const shift = start === 0 ? length - end : -start;
      let product = weight;
      for (let at = start; at < end; at++) product *= odds[16 * (at + shift) + masks[at]];
      sum += product;
    }
    return Math.log2(sum) + CUT_BITS;
  }

  private mixtureOf(length: number): Mixture {
    const own: Variant[] = [];
    let nearest: Variant | undefined;
    let closeness = 0;
    for (const variant of this.variants) {
      const weight = variant.weight / (1 << Math.min(30, Math.abs(variant.length - length)));
      if (variant.length === length) own.push(variant);
      else if (weight > closeness) [nearest, closeness] = [variant, weight];
    }
    const explained = own.reduce((sum, { weight }) => sum + weight, 0);
    const unexplained = Math.max(0, (this.lengths.get(length) ?? 0) - explained);
    const borrowed = Math.min(closeness, explained || 1, GAPPED.most);
    const total = explained + unexplained + borrowed;
    if (total === 0) return { variants: own, gapped: undefined, borrowed, random: 1, total: 1 };
    const gapped = borrowed > GAPPED.negligibleShare * total ? nearest : undefined;
    return { variants: own, gapped, borrowed, random: unexplained + LEAST_ODDS * total, total };
  }
}

/** Bits for each length up to `longest`. An exception grows dearer with its distance from a listed length. */
function smoothedBits(lengths: Weights, longest: number, share: number): Float32Array {
  const distance = new Int32Array(longest + 1).fill(longest);
  for (const length of lengths.keys()) distance[length] = 0;
  for (let at = 1; at <= longest; at++) distance[at] = Math.min(distance[at], distance[at - 1] + 1);
  for (let at = longest - 1; at >= 0; at--) distance[at] = Math.min(distance[at], distance[at + 1] + 1);
  const floor = Math.min(EXCEPTION_RATE * lengths.size, 0.25 / lengths.size);
  const bits = new Float32Array(longest + 1);
  for (let at = 0; at <= longest; at++)
    bits[at] = share * Math.log2(floor) - 2 * Math.log2(distance[at] || 1);
  for (const [length, weight] of lengths) bits[length] = share * Math.log2(Math.max(weight, floor));
  return bits;
}

/** The mean odds over the places where one gap could make the fragment fit the consensus. */
function gappedOdds({ odds, length }: Variant, masks: Uint8Array, start: number, end: number): number {
  const matched = Math.min(length, end - start);
  prefixOdds[0] = 1;
  for (let at = 0; at < matched; at++)
    prefixOdds[at + 1] = prefixOdds[at] * odds[16 * at + masks[start + at]];
  let sum = prefixOdds[matched];
  for (let back = 1, suffix = 1; back <= matched; back++) {
    suffix *= odds[16 * (length - back) + masks[end - back]];
    sum += suffix * prefixOdds[matched - back];
  }
  return sum / (matched + 1);
}
