import { AMBIGUOUS, NODE_COLUMN, NODE_ODDS, NODE_WORDS } from '../../kernels/assembly/combined/layout.ts';
import type { CombinedKernel } from '../../kernels/combined.ts';
import type { PairTable } from '../../model/structure.ts';
import type { Belief } from './belief.ts';
import type { DenseRows, UsedColumns } from './dense-rows.ts';
import type { Tuning } from './tuning.ts';
import type { Window } from './window.ts';

/** A gap and the four bases, as in a dense row. */
export const STATES = 5;
/** How common each pair is in RNA helices, by 5′ base and then 3′ base, in the order A, C, G, U. */
const USUAL_PAIRS = [0, 0, 0, 0.16, 0, 0, 0.27, 0, 0, 0.29, 0, 0.06, 0.16, 0, 0.06, 0];

/** How well the states of paired columns go together, and what each column's partner says of it. */
export class Pairing {
  /** By used column; −1 where unpaired. */
  readonly partners: Int32Array;
  /** 25 a column, by its state and then its partner's: the factor by which the two together beat chance. */
  readonly affinity: Float32Array;
  /** Four a column: the factor last applied to each base's odds on the partner's word. */
  readonly messages: Float32Array;
  /** Five a column: the belief in each state with the partner's message taken out again. */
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
    this.affinity = new Float32Array(STATES * STATES * used.count);
    this.messages = new Float32Array(4 * used.count);
    this.cavity = new Float32Array(STATES * used.count);
    this.hasCavity = new Uint8Array(used.count);
    const fivePrime = Int32Array.from(this.partners.keys()).filter(
      (column) => this.partners[column] > column,
    );
    this.countPairs(fivePrime, denseRows, sample);
    for (const column of fivePrime) this.toAffinity(column, tuning);
  }

  begin(): void {
    this.hasCavity.fill(0);
  }

  /** Multiplies each paired node's odds by how well each base goes with what is believed of its partner. */
  inform(window: Window, belief: Belief): void {
    const { ints, floats, bytes } = this.kernel;
    const { partners, affinity, cavity, messages } = this;
    for (
      let index = 1, node = (window.nodes >> 2) + NODE_WORDS;
      index < window.nodeCount - 1;
      index++, node += NODE_WORDS
    ) {
      const column = ints[node + NODE_COLUMN];
      const partner = partners[column];
      if (partner < 0) continue;
      const known = bytes[belief.dense + partner];
      for (let state = 0, ifGap = 1; state < STATES; state++) {
        const row = STATES * (STATES * column + state);
        let factor = 0;
        if (this.hasCavity[partner])
          for (let other = 0; other < STATES; other++)
            factor += affinity[row + other] * cavity[STATES * partner + other];
        else factor = known < AMBIGUOUS ? affinity[row + known] : 1;
        if (state === 0) ifGap = factor;
        else floats[node + NODE_ODDS + state - 1] *= messages[4 * column + state - 1] = factor / ifGap;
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
        cavity[STATES * column + 1 + base] = shares[4 * column + base] / messages[4 * column + base];
      }
      cavity[STATES * column] = Math.max(0, absent);
      this.hasCavity[column] = 1;
    }
  }

  private countPairs(fivePrime: Int32Array, denseRows: DenseRows, sample: Int32Array): void {
    const { affinity, partners } = this;
    for (const row of sample) {
      denseRows.nextQuery();
      const address = denseRows.addressOf(row);
      const { bytes } = this.kernel;
      for (let pair = 0; pair < fivePrime.length; pair++) {
        const column = fivePrime[pair];
        const five = bytes[address + column];
        const three = bytes[address + partners[column]];
        if (five < STATES && three < STATES) affinity[STATES * (STATES * column + five) + three]++;
      }
    }
  }

  /** Turns a pair's counts into the ratio of its joint frequencies to the product of its columns' own. */
  private toAffinity(column: number, { pairPrior, pairStrength, pairGap, pairOdd }: Tuning): void {
    const table = this.affinity.subarray(STATES * STATES * column, STATES * STATES * (column + 1));
    const [five, three] = [new Float32Array(STATES), new Float32Array(STATES)];
    let total = 0;
    for (let cell = 0; cell < table.length; cell++) {
      const [a, b] = [Math.floor(cell / STATES), cell % STATES];
      const prior =
        a === 0 && b === 0
          ? 0.1
          : a === 0 || b === 0
            ? 0.004
            : USUAL_PAIRS[4 * (a - 1) + b - 1] + pairOdd / 16;
      table[cell] += pairPrior * prior;
      five[a] += table[cell];
      three[b] += table[cell];
      total += table[cell];
    }
    for (let cell = 0; cell < table.length; cell++) {
      const [a, b] = [Math.floor(cell / STATES), cell % STATES];
      table[cell] =
        ((table[cell] * total) / (five[a] * three[b])) ** (a === 0 || b === 0 ? pairGap : pairStrength);
      this.affinity[STATES * (STATES * this.partners[column] + b) + a] = table[cell];
    }
  }
}
