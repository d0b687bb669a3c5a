import { INDEX_OF_MASK } from '../../model/bases.ts';
import type { PairTable } from '../../model/structure.ts';
import { WOBBLE, pairBit } from './descriptor.ts';

export const [MISPAIR, FIRM_PAIR, WOBBLE_PAIR, UNKNOWN_PAIR] = [0, 1, 2, 3];

export function isPair(kind: number): boolean {
  return kind === FIRM_PAIR || kind === WOBBLE_PAIR;
}

const tables = new Map<number, Uint8Array>();

/** What two masks make under a pair set, at `16 * five + three`. */
export function pairTableOf(pairs: number): Uint8Array {
  const table =
    tables.get(pairs) ??
    Uint8Array.from({ length: 256 }, (_, masks) => {
      const [five, three] = [INDEX_OF_MASK[masks >> 4], INDEX_OF_MASK[masks & 15]];
      if (five < 0 || three < 0) return UNKNOWN_PAIR;
      if (!(pairs & pairBit(five, three))) return MISPAIR;
      return WOBBLE & pairBit(five, three) ? WOBBLE_PAIR : FIRM_PAIR;
    });
  tables.set(pairs, table);
  return table;
}

/** How much each kind of pair counts in choosing where a bulge goes. */
const STRENGTH = [0, 3, 2, 1];

/**
 * Two strands laid against each other, as many pairs long as the shorter. The longer one's surplus is
 * a single bulge, put where most pairs form. One object is laid again and again.
 */
export class Duplex {
  length = 0;
  /** The pairs on the outer side of the bulge. */
  outer = 0;
  /** How many pairs there are of each kind. */
  readonly counts = new Int32Array(4);
  private readonly table: Uint8Array;
  private masks: Uint8Array = new Uint8Array(0);
  private fiveStart = 0;
  private fiveEnd = 0;
  private threeStart = 0;
  private threeEnd = 0;

  constructor(pairs: number) {
    this.table = pairTableOf(pairs);
  }

  lay(masks: Uint8Array, fiveStart: number, fiveEnd: number, threeStart: number, threeEnd: number): this {
    this.masks = masks;
    this.fiveStart = fiveStart;
    this.fiveEnd = fiveEnd;
    this.threeStart = threeStart;
    this.threeEnd = threeEnd;
    this.length = Math.min(fiveEnd - fiveStart, threeEnd - threeStart);
    this.outer = fiveEnd - fiveStart === threeEnd - threeStart ? this.length : this.bestBulge();
    const { counts } = this;
    counts[0] = counts[1] = counts[2] = counts[3] = 0;
    for (let pair = 0; pair < this.length; pair++) counts[this.kindOf(pair)]++;
    return this;
  }

  /** The 5′ base of a pair; pairs count from the outermost. */
  five(pair: number): number {
    return pair < this.outer ? this.fiveStart + pair : this.fiveEnd - this.length + pair;
  }

  three(pair: number): number {
    return pair < this.outer ? this.threeEnd - 1 - pair : this.threeStart + this.length - 1 - pair;
  }

  get surplus(): number {
    return Math.abs(this.fiveEnd - this.fiveStart - this.threeEnd + this.threeStart);
  }

  /** Enters the pairs that form into a table that starts at `offset`. */
  mark(pairs: PairTable, offset: number): void {
    for (let pair = 0; pair < this.length; pair++) {
      if (!isPair(this.kindOf(pair))) continue;
      const [five, three] = [this.five(pair) - offset, this.three(pair) - offset];
      [pairs[five], pairs[three]] = [three, five];
    }
  }

  kindOf(pair: number): number {
    return this.table[16 * this.masks[this.five(pair)] + this.masks[this.three(pair)]];
  }

  private bestBulge(): number {
    let [best, bestGain] = [0, 0];
    for (let pair = 0, gain = 0; pair < this.length; pair++) {
      this.outer = this.length;
      gain += STRENGTH[this.kindOf(pair)];
      this.outer = 0;
      gain -= STRENGTH[this.kindOf(pair)];
      if (gain > bestGain) [best, bestGain] = [pair + 1, gain];
    }
    return best;
  }
}
