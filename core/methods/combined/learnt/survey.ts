import { AMBIGUOUS, GAP } from '../../../kernels/assembly/combined/layout.ts';
import { canPair } from '../../../model/bases.ts';
import { peekColumns, peekMasks } from '../../../model/packed-rows.ts';
import { type PairTable, noPairs } from '../../../model/structure.ts';
import { countSites } from '../../../reference/counts.ts';
import type { Reference } from '../../../reference/reference.ts';
import { STATE_OF_MASK } from '../dense-rows.ts';
import { SYMBOLS } from '../pairing.ts';
import { StructuralContext } from './loops.ts';
import { MatchColumns } from './match-columns.ts';
import { smooth } from './smooth.ts';

/** The deepest references that the networks were fitted on. A deeper one is described as this deep. */
const DEEPEST_ROWS = 24;
/** Rows' worth of even frequencies added to a site's bases. */
const EVEN_ROWS = 0.5;
/** The share of a site's gappiness that reaches the next site. */
const GAPPINESS_FADE = 0.7;

/** By two symbols: 1 if they make a canonical or wobble pair. */
export const CAN_PAIR = Uint8Array.from({ length: SYMBOLS * SYMBOLS }, (_, at) => {
  const [five, three] = [Math.floor(at / SYMBOLS), at % SYMBOLS];
  return Number(isBase(five) && isBase(three) && canPair(1 << (five - 1), 1 << (three - 1)));
});

export function isBase(symbol: number): boolean {
  return symbol !== GAP && symbol < AMBIGUOUS;
}

/** What the networks are told of a reference, whatever the query. Shares are of its rows with the redundant ones weighed down. */
export class Survey {
  readonly partners: PairTable;
  readonly context: StructuralContext;
  readonly matchColumns: MatchColumns;
  /** By column, from −1 at index 0: the share of rows that insert bases just after that match column. */
  readonly insertsAfter: Float32Array;
  /** By match column: the share of rows in which a deletion starts there, and in which one ends there. */
  readonly deletionStarts: Float32Array;
  readonly deletionEnds: Float32Array;
  /** By site: the share of rows with a base; of those that begin there; and of those that end there. */
  readonly fill: Float32Array;
  readonly begins: Float32Array;
  readonly ends: Float32Array;
  /** By site: the share of rows that have begun and not yet ended. */
  readonly coverage: Float32Array;
  /** By site: how far the rows differ, around it, in having a base. */
  readonly gappiness: Float32Array;
  /** By site and symbol: its share of the site's bases, and its log odds against chance. */
  readonly shares: Float32Array;
  readonly logOdds: Float32Array;
  /** By site: the chance that two of its bases are the same. */
  readonly conservation: Float32Array;
  /** By the 5′ site of a pair: the share of each two symbols. */
  readonly pairShares = new Map<number, Float32Array>();
  readonly logRows: number;
  /** Means over all bases: their site's conservation and fill. */
  readonly meanConservation: number;
  readonly meanFill: number;
  /** The share of the pairs of bases that are canonical or wobble. */
  readonly meanPairing: number;

  constructor(reference: Reference, sample: readonly number[], partners: PairTable | undefined) {
    const { rows, sites } = reference;
    this.partners = partners ?? noPairs(sites.count);
    this.matchColumns = new MatchColumns(reference);
    this.insertsAfter = new Float32Array(reference.frame.width + 1);
    this.deletionStarts = new Float32Array(reference.frame.width);
    this.deletionEnds = new Float32Array(reference.frame.width);
    this.fill = new Float32Array(sites.count);
    this.begins = new Float32Array(sites.count);
    this.ends = new Float32Array(sites.count);
    this.shares = new Float32Array(SYMBOLS * sites.count);
    this.logOdds = new Float32Array(SYMBOLS * sites.count);
    this.conservation = new Float32Array(sites.count);
    this.logRows = Math.log(Math.min(DEEPEST_ROWS, rows.count));
    this.partners.forEach((partner, site) => {
      if (partner > site) this.pairShares.set(site, new Float32Array(SYMBOLS * SYMBOLS));
    });
    const weights = rowWeights(reference, sample);
    sample.forEach((row, at) => this.addRow(reference, row, weights[at]));
    for (let site = 0; site < sites.count; site++) this.finishSite(site, Math.exp(this.logRows));
    let open = 0;
    this.coverage = this.begins.map((begins, site) => (open += begins - (this.ends[site - 1] ?? 0)));
    this.gappiness = smooth(
      this.fill.map((fill) => fill * Math.max(0, 1 - fill)),
      GAPPINESS_FADE,
    );
    this.context = new StructuralContext(this.partners, this.fill);

    const bases = this.fill.reduce((sum, fill) => sum + fill);
    this.meanConservation =
      this.fill.reduce((sum, fill, at) => sum + fill * this.conservation[at], 0) / bases;
    this.meanFill = this.fill.reduce((sum, fill) => sum + fill * fill, 0) / bases;
    const pairing = Array.from(this.pairShares.values(), pairingShare);
    this.meanPairing = pairing.reduce((sum, share) => sum + share, 0) / Math.max(1, pairing.length);
  }

  private addRow({ rows, sites }: Reference, row: number, weight: number): void {
    const symbols = new Uint8Array(sites.count);
    const [masks, columns] = [peekMasks(rows, row), peekColumns(rows, row)];
    for (let entry = 0; entry < masks.length; entry++) {
      const site = sites.siteOf[columns[entry]];
      symbols[site] = STATE_OF_MASK[masks[entry]];
      this.fill[site] += weight;
      this.shares[SYMBOLS * site + symbols[site]] += weight;
    }
    this.addIndels(columns, weight);
    this.begins[sites.siteOf[columns[0]]] += weight;
    this.ends[sites.siteOf[columns[columns.length - 1]]] += weight;
    for (const [site, shares] of this.pairShares)
      shares[SYMBOLS * symbols[site] + symbols[this.partners[site]]] += weight;
  }

  private addIndels(columns: ArrayLike<number>, weight: number): void {
    const { matchColumns } = this;
    for (let base = 1; base < columns.length; base++) {
      const [left, right] = [columns[base - 1], columns[base]];
      const isDeletion = matchColumns.between(left, right) > 0;
      if (isDeletion) {
        this.deletionStarts[matchColumns.atOrAfter(left + 1)] += weight;
        this.deletionEnds[matchColumns.atOrBefore(right - 1)] += weight;
      }
      if (!matchColumns.has(right) && (isDeletion || matchColumns.has(left)))
        this.insertsAfter[matchColumns.atOrBefore(right) + 1] += weight;
    }
  }

  private finishSite(site: number, rows: number): void {
    const { shares, fill } = this;
    const bases = rows * fill[site];
    for (let at = SYMBOLS * site + 1; at < SYMBOLS * site + AMBIGUOUS; at++) {
      if (fill[site] > 0) shares[at] /= fill[site];
      this.logOdds[at] = Math.log((4 * bases * shares[at] + EVEN_ROWS) / (bases + EVEN_ROWS));
      this.conservation[site] += shares[at] ** 2;
    }
    shares[SYMBOLS * site + AMBIGUOUS] = 1 / 4;
  }
}

/** Of a table of the shares of each two symbols, the part of the pairs of bases that are canonical or wobble. */
export function pairingShare(shares: Float32Array): number {
  let [pairing, all] = [0, 0];
  for (let five = 1; five < AMBIGUOUS; five++) {
    for (let at = SYMBOLS * five + 1; at < SYMBOLS * five + AMBIGUOUS; at++) {
      pairing += CAN_PAIR[at] * shares[at];
      all += shares[at];
    }
  }
  return all > 0 ? pairing / all : 0;
}

/** Position-based weights (Henikoff and Henikoff 1994), summing to 1: a row with rare bases counts for more. */
function rowWeights({ rows, sites }: Reference, sample: readonly number[]): number[] {
  const { baseCounts, depths } = countSites(rows, sites, sample);
  const kinds = depths.map((_, site) => baseCounts.subarray(4 * site, 4 * site + 4).filter(Boolean).length);
  const weights = sample.map((row) => {
    let [sum, depth] = [1 / sample.length, 1];
    const [masks, columns] = [peekMasks(rows, row), peekColumns(rows, row)];
    for (let entry = 0; entry < masks.length; entry++) {
      const [site, symbol] = [sites.siteOf[columns[entry]], STATE_OF_MASK[masks[entry]]];
      if (!isBase(symbol) || 2 * depths[site] < sample.length) continue;
      sum += 1 / (kinds[site] * baseCounts[4 * site + symbol - 1]);
      depth++;
    }
    return sum / depth;
  });
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}
