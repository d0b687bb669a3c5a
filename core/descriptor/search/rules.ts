import type { Element, Weights } from '../language/descriptor.ts';
import {
  Duplex,
  FIRM_PAIR,
  MISPAIR,
  UNKNOWN_PAIR,
  WOBBLE_PAIR,
  isPair,
  pairTableOf,
} from '../language/duplex.ts';
import { chanceOfPattern, excessMismatches } from '../language/pattern.ts';
import { normalised } from './mixture.ts';

/** Bits for an A·U or G·C pair, for a G·U pair, and for an exception. */
const BITS = { firmPair: 2, wobblePair: 1, exception: -8 };
const ROUNDING = 1e-6;

/**
 * An element's rules, applied to the letter as RNAMotif does. Each check gives the exceptions that a
 * fragment needs: one for each base of length, each mismatch and each mispair beyond what is allowed.
 */
export class Rules {
  readonly element: Element;
  readonly duplex: Duplex;
  /** By how many bases the strands may differ, without an exception. */
  readonly bulge: number;
  private readonly pairTable: Uint8Array;
  private readonly lengths: Weights | undefined;
  private readonly mispairs: Weights | undefined;
  private readonly bulges: Weights | undefined;
  private readonly patternBits: number;

  /** `five` is the helix's 5′ strand, or the element itself. */
  constructor(element: Element, five: Element) {
    const { pairing, pattern, lengths, maxLength } = element;
    this.element = element;
    this.duplex = new Duplex(pairing?.pairs ?? 0);
    this.pairTable = pairTableOf(pairing?.pairs ?? 0);
    this.lengths = lengths && normalised(lengths);
    this.mispairs = five.mispairs && normalised(five.mispairs);
    this.bulges = five.bulges && normalised(five.bulges);
    this.bulge = Math.max(0, ...(five.bulges?.keys() ?? []));
    this.patternBits = pattern
      ? -Math.log2(Math.max(Number.MIN_VALUE, chanceOfPattern(pattern, maxLength)))
      : 0;
  }

  checkLength(length: number): number {
    const { minLength, maxLength, lengths } = this.element;
    return Math.max(minLength - length, length - maxLength, lengths && !lengths.has(length) ? 1 : 0);
  }

  /** May stop counting once past `spare`, as may `checkPairs`. */
  checkSequence(masks: Uint8Array, start: number, end: number, spare: number): number {
    const { pattern } = this.element;
    return pattern ? excessMismatches(pattern, masks, start, end, spare) : 0;
  }

  /** Leaves the strands in `duplex`, if they pass. An ambiguity code pairs with nothing. */
  checkPairs(
    masks: Uint8Array,
    fiveStart: number,
    fiveEnd: number,
    threeStart: number,
    threeEnd: number,
    spare: number,
  ): number {
    const { pairing } = this.element;
    const surplus = Math.abs(fiveEnd - fiveStart - threeEnd + threeStart);
    const length = Math.min(fiveEnd - fiveStart, threeEnd - threeStart);
    if (!pairing) return 0;
    const allowed = Math.min(
      pairing.mostMispairs,
      Math.floor((1 - pairing.pairFraction) * length + ROUNDING),
    );
    for (let pair = 0, left = allowed + spare; surplus === 0 && pair < length; pair++) {
      if (!isPair(this.pairTable[16 * masks[fiveStart + pair] + masks[threeEnd - 1 - pair]]) && --left < 0)
        return spare + 1;
    }
    const duplex = this.duplex.lay(masks, fiveStart, fiveEnd, threeStart, threeEnd);
    const wrong = duplex.counts[MISPAIR] + duplex.counts[UNKNOWN_PAIR];
    const looseEnds =
      Number(length > 0 && pairing.ends[0] === 'p' && !isPair(duplex.kindOf(0))) +
      Number(length > 0 && pairing.ends[1] === 'p' && !isPair(duplex.kindOf(length - 1)));
    const unlisted = Number(this.mispairs?.has(wrong) === false);
    return Math.max(wrong - allowed, looseEnds, unlisted) + Number(this.bulges?.has(surplus) === false);
  }

  /** Roughly, in bits against random sequence. `closes` says that `checkPairs` has just passed. */
  score(length: number, exceptions: number, closes: boolean): number {
    const own = this.patternBits + exceptions * BITS.exception;
    if (!closes) return own + bitsOf(this.lengths, length);
    const { counts, surplus } = this.duplex;
    const pairs = counts[FIRM_PAIR] * BITS.firmPair + counts[WOBBLE_PAIR] * BITS.wobblePair;
    return own + pairs + bitsOf(this.mispairs, counts[MISPAIR]) + bitsOf(this.bulges, surplus);
  }
}

function bitsOf(weights: Weights | undefined, count: number): number {
  return weights ? Math.log2(weights.get(count) ?? 1) : 0;
}
