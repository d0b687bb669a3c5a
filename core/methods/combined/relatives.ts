import { GAP, MOST_CANDIDATES, NO_DATA, RELATIVES } from '../../kernels/assembly/combined/layout.ts';
import * as COUNT from '../../kernels/assembly/combined/records/count.ts';
import type { CombinedKernel, DenseRow, DenseRowList, Floats } from '../../kernels/combined.ts';
import { type Address, offset } from '../../kernels/kernel.ts';
import type { Neighbour } from '../../search/neighbours.ts';
import type { DenseRows } from './dense-rows.ts';
import { SYMBOLS } from './pairing.ts';
import type { Posterior } from './posterior.ts';
import type { Tuning } from './tuning.ts';
import type { Window } from './window.ts';

/** The share of the best row's k-mers that any row has by chance. */
const CHANCE_KMERS = 0.05;

/** The reference rows that a query leans on: how far each is from it, and which suit each window. */
export class Relatives {
  /** Nearest by k-mers first. */
  readonly candidates: DenseRowList;
  count = 0;
  /** The nearest by the last measure. */
  nearestRow: DenseRow;
  /** The candidates that the present window's graph is built from, and their costs. */
  readonly chosen: DenseRowList;
  readonly costs: Address<'row costs'>;
  private readonly kernel: CombinedKernel;
  private readonly denseRows: DenseRows;
  private readonly tuning: Tuning;
  private readonly counts: Address<'counts'>;
  private neighbours: readonly Neighbour[] = [];
  /** Costs, in halvings of weight. */
  private readonly overall = new Float32Array(MOST_CANDIDATES);
  /** A float for each candidate. */
  private readonly scratch: Floats;
  private knownWeights: Float32Array | undefined;

  constructor(kernel: CombinedKernel, denseRows: DenseRows, tuning: Tuning) {
    this.kernel = kernel;
    this.denseRows = denseRows;
    this.tuning = tuning;
    this.nearestRow = denseRows.blank;
    this.candidates = kernel.allocate(4 * MOST_CANDIDATES);
    this.chosen = kernel.allocate(4 * RELATIVES);
    this.costs = kernel.allocate(3 * 2 * RELATIVES);
    this.scratch = kernel.allocate(4 * MOST_CANDIDATES);
    this.counts = kernel.allocate(4 * COUNT.WORDS * MOST_CANDIDATES);
  }

  /** Until the query has been placed once, its distances are guessed from the k-mers that it shares. */
  begin(neighbours: readonly Neighbour[]): void {
    this.denseRows.nextQuery();
    this.neighbours = neighbours;
    this.count = Math.min(neighbours.length, MOST_CANDIDATES);
    for (let at = 0; at < this.count; at++) {
      this.kernel.ints[(this.candidates >> 2) + at] = this.denseRows.addressOf(neighbours[at].row);
      const share = neighbours[at].shared / Math.max(1, neighbours[0].shared);
      this.overall[at] = -this.tuning.kmerDistance * Math.log(CHANCE_KMERS + share);
    }
  }

  /** Measures each candidate's distance from the query as it now lies. */
  measure(posterior: Posterior): void {
    const { overall, tuning, count } = this;
    const { bytes, floats } = this.kernel;
    let from = posterior.firstSite;
    let to = posterior.endSite;
    while (from < to && bytes[posterior.dense + from] === NO_DATA) from++;
    while (to > from && bytes[posterior.dense + to - 1] === NO_DATA) to--;
    this.differences(posterior, this.candidates, count, from, to, tuning.overallGap);
    posterior.distance = 1;
    for (let at = 0; at < count; at++) {
      const perBase = floats[(this.scratch >> 2) + at] / posterior.length;
      posterior.distance = Math.min(posterior.distance, perBase);
      overall[at] = tuning.overall * perBase;
    }
    this.knownWeights = undefined;
    this.nearestRow = this.denseRows.addressOf(this.nearest(1)[0]);
  }

  /** The candidates' overall costs, once measured, as weights that sum to 1. */
  get weights(): Float32Array {
    if (!this.knownWeights) {
      const weights = this.overall.slice(0, this.count).map((cost) => 2 ** -cost);
      const total = weights.reduce((sum, weight) => sum + weight, 0);
      this.knownWeights = weights.map((weight) => weight / total);
    }
    return this.knownWeights;
  }

  /** Adds to `shares` the weighted share of the candidates that have each two symbols in two sites. */
  sharePairs(five: number, three: number, shares: Float32Array): void {
    const { ints, bytes } = this.kernel;
    const { weights } = this;
    const symbolAt = (address: number): number => (bytes[address] === NO_DATA ? GAP : bytes[address]);
    for (let at = 0; at < this.count; at++) {
      const row = ints[(this.candidates >> 2) + at];
      shares[SYMBOLS * symbolAt(row + five) + symbolAt(row + three)] += weights[at];
    }
  }

  /** The nearest few rows by the last measure. */
  nearest(count: number): number[] {
    const { overall } = this;
    const best: number[] = [];
    for (let at = 0; at < this.count; at++) {
      if (best.length === count && overall[at] >= overall[best[count - 1]]) continue;
      let place = best.length;
      while (place > 0 && overall[at] < overall[best[place - 1]]) place--;
      best.splice(place, 0, at);
      if (best.length > count) best.pop();
    }
    return best.map((at) => this.neighbours[at].row);
  }

  /** Fills `chosen` and `costs` for a window. */
  pick(posterior: Posterior, window: Window): void {
    const { kernel, tuning, candidates, count, scratch } = this;
    const { from, to, freeStart, freeEnd } = window;
    kernel.floats.set(this.overall, scratch >> 2);
    if (!freeStart && !freeEnd) {
      const cost = posterior.hasFirstPass ? tuning.laterLength : tuning.firstLength;
      kernel.call.weighLengths(candidates, count, from, to, window.end - window.start, cost, scratch);
    }
    kernel.call.chooseLowest(candidates, count, scratch, this.denseRows.blank, this.chosen, this.costs);
    if (!posterior.hasFirstPass) return;
    this.weighContext(posterior, 1, posterior.siteBefore(window, tuning.reach), from, freeStart);
    this.weighContext(posterior, 2, to, posterior.siteAfter(window, tuning.reach), freeEnd);
  }

  /** Sets one part of `costs` to the chosen rows' differences in the sites beside a window, or to 0 at a free end. */
  private weighContext(posterior: Posterior, part: number, from: number, to: number, isFree: boolean): void {
    const { context, mismatch, gapShare } = this.tuning;
    this.differences(posterior, this.chosen, RELATIVES, from, to, gapShare);
    this.kernel.call.storeCosts(
      this.scratch,
      isFree ? 0 : context * mismatch,
      offset(this.costs, 2 * part * RELATIVES),
    );
  }

  /** Leaves in `scratch` each row's differences from the query over some sites, a mismatch counting 1. */
  private differences(
    posterior: Posterior,
    rows: DenseRowList,
    count: number,
    from: number,
    to: number,
    gapCost: number,
  ): void {
    const { call } = this.kernel;
    call.compare(rows, count, posterior.dense, from, to, this.counts);
    call.differences(this.counts, count, this.tuning.unknown, gapCost, this.scratch);
  }
}
