import { AMBIGUOUS, GAP } from '../../kernels/assembly/combined/layout.ts';
import * as NODE from '../../kernels/assembly/combined/records/node.ts';
import type { CombinedKernel } from '../../kernels/combined.ts';
import { type PairTable, UNPAIRED } from '../../model/structure.ts';
import { USUAL_PAIRS, pairOdds } from '../../reference/pair-odds.ts';
import { type Sites, siteAt } from '../../reference/sites.ts';
import type { DenseRows } from './dense-rows.ts';
import type { Posterior } from './posterior.ts';
import type { Tuning } from './tuning.ts';
import type { Window } from './window.ts';

/** A gap, the four bases and an ambiguity code, numbered as in a dense row. */
export const SYMBOLS = 6;
const KNOWN = AMBIGUOUS;
/** On the scale of `USUAL_PAIRS`: how commonly both bases of a pair are missing, and one. */
const USUAL_GAPS = { both: 0.1, one: 0.004 };

/**
 * How well the symbols of paired sites go together, and the factor that each site's
 * partner puts on its odds. That factor is a message, as in posterior propagation (Pearl 1988).
 */
export class PairMessages {
  /** By site; −1 where unpaired. */
  readonly partners: Int32Array;
  /** By site, its symbol and then its partner's: the factor by which the two together beat chance. */
  readonly pairFactors: Float32Array;
  /** By site and symbol: the last message, as a ratio to the gap's. */
  private readonly messages: Float32Array;
  /** By site and symbol: its posterior with that message divided out, so that no site's evidence counts twice. */
  private readonly cavity: Float32Array;
  private readonly hasCavity: Uint8Array;
  private readonly kernel: CombinedKernel;

  constructor(
    kernel: CombinedKernel,
    structure: PairTable,
    sites: Sites,
    denseRows: DenseRows,
    sample: readonly number[],
    tuning: Tuning,
  ) {
    this.kernel = kernel;
    this.partners = sites.columnOf.map((column) =>
      structure[column] < 0 ? UNPAIRED : siteAt(sites, structure[column]),
    );
    this.pairFactors = new Float32Array(SYMBOLS * SYMBOLS * sites.count).fill(1);
    this.messages = new Float32Array(SYMBOLS * sites.count).fill(1);
    this.cavity = new Float32Array(SYMBOLS * sites.count);
    this.hasCavity = new Uint8Array(sites.count);
    const fivePrime = Int32Array.from(this.partners.keys()).filter((site) => this.partners[site] > site);
    const counts = this.countPairs(fivePrime, denseRows, sample);
    fivePrime.forEach((site, pair) =>
      this.setPairFactors(site, counts.subarray(KNOWN * KNOWN * pair), tuning),
    );
  }

  begin(): void {
    this.hasCavity.fill(0);
  }

  messageTo(site: number, symbol: number): number {
    return this.messages[SYMBOLS * site + symbol];
  }

  /** Multiplies each paired node's odds by how well each base goes with its partner's posterior. */
  inform(window: Window, posterior: Posterior): void {
    const { ints, floats, bytes } = this.kernel;
    const { partners, pairFactors, cavity, hasCavity, messages } = this;
    for (
      let index = 1, node = (window.nodes >> 2) + NODE.WORDS;
      index < window.nodeCount - 1;
      index++, node += NODE.WORDS
    ) {
      const site = ints[node + NODE.SITE];
      const partner = partners[site];
      if (partner < 0) continue;
      const known = Math.min(AMBIGUOUS, bytes[posterior.dense + partner]);
      for (let symbol = GAP, ifGap = 1; symbol < KNOWN; symbol++) {
        const row = SYMBOLS * (SYMBOLS * site + symbol);
        let factor = hasCavity[partner] ? 0 : pairFactors[row + known];
        if (hasCavity[partner])
          for (let other = 0; other < KNOWN; other++)
            factor += pairFactors[row + other] * cavity[SYMBOLS * partner + other];
        if (symbol === GAP) ifGap = factor;
        else {
          messages[SYMBOLS * site + symbol] = factor / ifGap;
          floats[node + NODE.ODDS + symbol - 1] *= factor / ifGap;
        }
      }
    }
  }

  /** Takes in a window's new posterior. */
  learn(window: Window, { shares }: Posterior): void {
    const { ints } = this.kernel;
    const { cavity, messages } = this;
    for (
      let index = 1, node = (window.nodes >> 2) + NODE.WORDS;
      index < window.nodeCount - 1;
      index++, node += NODE.WORDS
    ) {
      const site = ints[node + NODE.SITE];
      if (this.partners[site] < 0) continue;
      let absent = 1;
      for (let base = 0; base < 4; base++) {
        absent -= shares[4 * site + base];
        cavity[SYMBOLS * site + 1 + base] = shares[4 * site + base] / messages[SYMBOLS * site + 1 + base];
      }
      cavity[SYMBOLS * site + GAP] = Math.max(0, absent);
      this.hasCavity[site] = 1;
    }
  }

  private countPairs(fivePrime: Int32Array, denseRows: DenseRows, sample: readonly number[]): Int32Array {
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

  /** The ratio of a pair's joint frequencies to the product of its sites' own, tempered. */
  private setPairFactors(
    site: number,
    counts: Int32Array,
    { pairPrior, pairPower, pairGapPower, pairOdd }: Tuning,
  ): void {
    const usual = (a: number, b: number): number =>
      a === GAP || b === GAP
        ? USUAL_GAPS[a === b ? 'both' : 'one']
        : USUAL_PAIRS[4 * (a - 1) + b - 1] + pairOdd / 16;
    const odds = pairOdds(
      Array.from(
        { length: KNOWN * KNOWN },
        (_, at) => counts[at] + pairPrior * usual(Math.floor(at / KNOWN), at % KNOWN),
      ),
    );
    for (let a = 0; a < KNOWN; a++) {
      for (let b = 0; b < KNOWN; b++) {
        const value = odds[KNOWN * a + b] ** (a === GAP || b === GAP ? pairGapPower : pairPower);
        this.pairFactors[SYMBOLS * (SYMBOLS * site + a) + b] = value;
        this.pairFactors[SYMBOLS * (SYMBOLS * this.partners[site] + b) + a] = value;
      }
    }
  }
}
