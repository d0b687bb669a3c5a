import {
  AMBIGUOUS,
  GAP,
  NODE_COLUMN,
  NODE_ODDS,
  NODE_WORDS,
} from '../../kernels/assembly/combined/layout.ts';
import type { CombinedKernel } from '../../kernels/combined.ts';
import type { PairTable } from '../../model/structure.ts';
import type { Belief } from './belief.ts';
import type { DenseRows, UsedColumns } from './dense-rows.ts';
import type { Tuning } from './tuning.ts';
import type { Window } from './window.ts';

/** A gap, the four bases and an ambiguity code, numbered as in a dense row. */
export const SYMBOLS = 6;
const KNOWN = AMBIGUOUS;
/** How common each pair is in RNA helices, by 5′ base and then 3′ base, in the order A, C, G, U. */
const USUAL_PAIRS = [0, 0, 0, 0.16, 0, 0, 0.27, 0, 0, 0.29, 0, 0.06, 0.16, 0, 0.06, 0];
/** On the same scale: both bases missing, and one. */
const USUAL_GAPS = { both: 0.1, one: 0.004 };

/** How well the symbols of paired columns go together, and what each column's partner says of it. */
export class Pairing {
  /** By used column; −1 where unpaired. */
  readonly partners: Int32Array;
  /** By column, its symbol and then its partner's: the factor by which the two together beat chance. */
  readonly affinity: Float32Array;
  /** By column and symbol: the factor, against a gap's, last applied to its odds on the partner's word. */
  private readonly messages: Float32Array;
  /** By column and symbol: the belief in it with that message taken out again, so that no column hears its own echo. */
  private readonly cavity: Float32Array;
  private readonly hasCavity: Uint8Array;
  private readonly kernel: CombinedKernel;

  constructor(
    kernel: CombinedKernel,
    structure: PairTable,
    used: UsedColumns,
    denseRows: DenseRows,
    sample: Int32Array,
    tuning: Tuning,
  ) {
    this.kernel = kernel;
    this.partners = used.real.map((column) => {
      const partner = structure[column];
      return partner >= 0 && used.real[used.indexOf[partner]] === partner ? used.indexOf[partner] : -1;
    });
    this.affinity = new Float32Array(SYMBOLS * SYMBOLS * used.count).fill(1);
    this.messages = new Float32Array(SYMBOLS * used.count).fill(1);
    this.cavity = new Float32Array(SYMBOLS * used.count);
    this.hasCavity = new Uint8Array(used.count);
    const fivePrime = Int32Array.from(this.partners.keys()).filter(
      (column) => this.partners[column] > column,
    );
    const counts = this.countPairs(fivePrime, denseRows, sample);
    fivePrime.forEach((column, pair) =>
      this.setAffinity(column, counts.subarray(KNOWN * KNOWN * pair), tuning),
    );
  }

  begin(): void {
    this.hasCavity.fill(0);
  }

  messageTo(column: number, symbol: number): number {
    return this.messages[SYMBOLS * column + symbol];
  }

  /** Multiplies each paired node's odds by how well each base goes with what is believed of its partner. */
  inform(window: Window, belief: Belief): void {
    const { ints, floats, bytes } = this.kernel;
    const { partners, affinity, cavity, hasCavity, messages } = this;
    for (
      let index = 1, node = (window.nodes >> 2) + NODE_WORDS;
      index < window.nodeCount - 1;
      index++, node += NODE_WORDS
    ) {
      const column = ints[node + NODE_COLUMN];
      const partner = partners[column];
      if (partner < 0) continue;
      const known = Math.min(AMBIGUOUS, bytes[belief.dense + partner]);
      for (let symbol = GAP, ifGap = 1; symbol < KNOWN; symbol++) {
        const row = SYMBOLS * (SYMBOLS * column + symbol);
        let factor = hasCavity[partner] ? 0 : affinity[row + known];
        if (hasCavity[partner])
          for (let other = 0; other < KNOWN; other++)
            factor += affinity[row + other] * cavity[SYMBOLS * partner + other];
        if (symbol === GAP) ifGap = factor;
        else floats[node + NODE_ODDS + symbol - 1] *= messages[SYMBOLS * column + symbol] = factor / ifGap;
      }
    }
  }

  /** Takes in a window's new posterior. */
  learn(window: Window, { shares }: Belief): void {
    const { ints } = this.kernel;
    const { cavity, messages } = this;
    for (
      let index = 1, node = (window.nodes >> 2) + NODE_WORDS;
      index < window.nodeCount - 1;
      index++, node += NODE_WORDS
    ) {
      const column = ints[node + NODE_COLUMN];
      if (this.partners[column] < 0) continue;
      let absent = 1;
      for (let base = 0; base < 4; base++) {
        absent -= shares[4 * column + base];
        cavity[SYMBOLS * column + 1 + base] =
          shares[4 * column + base] / messages[SYMBOLS * column + 1 + base];
      }
      cavity[SYMBOLS * column + GAP] = Math.max(0, absent);
      this.hasCavity[column] = 1;
    }
  }

  private countPairs(fivePrime: Int32Array, denseRows: DenseRows, sample: Int32Array): Int32Array {
    const { partners } = this;
    const counts = new Int32Array(KNOWN * KNOWN * fivePrime.length);
    for (const row of sample) {
      denseRows.nextQuery();
      const address = denseRows.addressOf(row);
      const { bytes } = this.kernel;
      for (let pair = 0; pair < fivePrime.length; pair++) {
        const five = bytes[address + fivePrime[pair]];
        const three = bytes[address + partners[fivePrime[pair]]];
        if (five < KNOWN && three < KNOWN) counts[KNOWN * (KNOWN * pair + five) + three]++;
      }
    }
    return counts;
  }

  /** The ratio of a pair's joint frequencies to the product of its columns' own, tempered. */
  private setAffinity(
    column: number,
    counts: Int32Array,
    { pairPrior, pairPower, pairGapPower, pairOdd }: Tuning,
  ): void {
    const joint = (a: number, b: number): number => {
      const usual =
        a === GAP || b === GAP
          ? USUAL_GAPS[a === b ? 'both' : 'one']
          : USUAL_PAIRS[4 * (a - 1) + b - 1] + pairOdd / 16;
      return counts[KNOWN * a + b] + pairPrior * usual;
    };
    const five = [0, 0, 0, 0, 0];
    const three = [0, 0, 0, 0, 0];
    for (let a = 0; a < KNOWN; a++) {
      for (let b = 0; b < KNOWN; b++) {
        five[a] += joint(a, b);
        three[b] += joint(a, b);
      }
    }
    const total = five.reduce((a, b) => a + b);
    for (let a = 0; a < KNOWN; a++) {
      for (let b = 0; b < KNOWN; b++) {
        const value =
          ((joint(a, b) * total) / (five[a] * three[b])) **
          (a === GAP || b === GAP ? pairGapPower : pairPower);
        this.affinity[SYMBOLS * (SYMBOLS * column + a) + b] = value;
        this.affinity[SYMBOLS * (SYMBOLS * this.partners[column] + b) + a] = value;
      }
    }
  }
}
