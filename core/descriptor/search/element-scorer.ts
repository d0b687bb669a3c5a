import { EXCEPTIONAL_REACH, MOST_LENGTHS } from '../../kernels/assembly/descriptor/limits.ts';
import type { ElementTables, Variant } from '../../kernels/descriptor.ts';
import { bestBitsOf } from '../language/consensus.ts';
import type { Element, Weights } from '../language/descriptor.ts';
import { excessMismatches } from '../language/pattern.ts';
import { type Layer, blend, evenWeights, normalised } from './mixture.ts';

/** The chance of a length next to a listed one, for each length that is listed. */
const EXCEPTION_RATE = 0.002;
/** Both strands of a helix pay for its length, so each pays only this share. */
const STRAND_SHARE = 0.8;

/** An element's lengths and consensus strings in one taxon. The descriptor kernel scores fragments by them. */
export class ElementScorer implements ElementTables {
  readonly element: Element;
  readonly lengths: Weights;
  readonly bitsOfLength: number[];
  readonly tried: number[];
  readonly variants: Variant[] = [];
  readonly bestFit: number;

  constructor(element: Element, layers: readonly Layer[]) {
    this.element = element;
    const general = element.lengths ?? evenWeights(element.minLength, element.maxLength);
    this.lengths = blend(layers, 'lengths', general);
    this.bitsOfLength = smoothedBits(
      this.lengths,
      element.maxLength + EXCEPTIONAL_REACH,
      element.kind === 'ss' ? 1 : STRAND_SHARE,
    );
    this.tried = this.bitsOfLength
      .map((_, length) => length)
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
        this.variants.push({ letters, weight });
        bestFit = Math.max(bestFit, bestBitsOf(letters));
      }
    }
    this.bestFit = bestFit;
  }

  /** Whether the fragment has a length that is not listed, or breaks the element's `seq`. */
  isException(masks: Uint8Array, start: number, end: number): boolean {
    const mayBeCut = (start === 0 || end === masks.length) && end - start < this.element.maxLength;
    return !mayBeCut && (!this.lengths.has(end - start) || this.breaksPattern(masks, start, end));
  }

  breaksPattern(masks: Uint8Array, start: number, end: number): boolean {
    const { pattern } = this.element;
    return pattern !== undefined && excessMismatches(pattern, masks, start, end, 0) > 0;
  }
}

/** Bits for each length up to `longest`. An exception grows dearer with its distance from a listed length. */
function smoothedBits(lengths: Weights, longest: number, share: number): number[] {
  const distance = new Array<number>(longest + 1).fill(longest);
  for (const length of lengths.keys()) distance[length] = 0;
  for (let at = 1; at <= longest; at++) distance[at] = Math.min(distance[at], distance[at - 1] + 1);
  for (let at = longest - 1; at >= 0; at--) distance[at] = Math.min(distance[at], distance[at + 1] + 1);
  const floor = Math.min(EXCEPTION_RATE * lengths.size, 0.25 / lengths.size);
  const floorBits = share * Math.log2(floor);
  const bits = distance.map((bases) => Math.fround(floorBits - 2 * Math.log2(bases || 1)));
  for (const [length, weight] of lengths)
    bits[length] = Math.fround(share * Math.log2(Math.max(weight, floor)));
  return bits;
}
