import { COST_UNIT, GAP, NO_DATA, RELATIVES } from '../../kernels/assembly/combined/layout.ts';
import * as COUNT from '../../kernels/assembly/combined/records/count.ts';
import type { CombinedKernel, DenseRow, DenseRowList } from '../../kernels/combined.ts';
import type { Address } from '../../kernels/kernel.ts';
import type { Neighbour } from '../../search/neighbours.ts';
import type { DenseRows } from './dense-rows.ts';
import { SYMBOLS } from './pairing.ts';
import type { Posterior } from './posterior.ts';
import type { Tuning } from './tuning.ts';
import type { Window } from './window.ts';

const MOST_CANDIDATES = 128;
/** The share of the best row's k-mers that any row has by chance. */
const CHANCE_KMERS = 0.05;
/** The most that a 16-bit cost can hold. */
const MOST_COST = 0x7fff;
/** Ranks per halving of weight, in which candidates are sorted. */
const RANK_STEPS = 8;
const RANKS = 256;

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
  /** The overall costs as weights that sum to 1. */
  private readonly weights = new Float32Array(MOST_CANDIDATES);
  private readonly inWindow = new Float32Array(MOST_CANDIDATES);
  private readonly scratch = new Float32Array(MOST_CANDIDATES);
  private readonly ranks = new Uint8Array(MOST_CANDIDATES);
  private readonly rankSizes = new Int32Array(RANKS);
  private readonly members = new Int32Array(RELATIVES);

  constructor(kernel: CombinedKernel, denseRows: DenseRows, tuning: Tuning) {
    this.kernel = kernel;
    this.denseRows = denseRows;
    this.tuning = tuning;
    this.nearestRow = denseRows.blank;
    this.candidates = kernel.allocate(4 * MOST_CANDIDATES);
    this.chosen = kernel.allocate(4 * RELATIVES);
    this.costs = kernel.allocate(3 * 2 * RELATIVES);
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
    const { bytes } = this.kernel;
    let from = posterior.firstSite;
    let to = posterior.endSite;
    while (from < to && bytes[posterior.dense + from] === NO_DATA) from++;
    while (to > from && bytes[posterior.dense + to - 1] === NO_DATA) to--;
    this.differences(posterior, this.candidates, count, from, to, tuning.overallGap, overall);
    posterior.distance = 1;
    for (let at = 0; at < count; at++) {
      posterior.distance = Math.min(posterior.distance, overall[at] / posterior.length);
      overall[at] *= tuning.overall / posterior.length;
    }
    let total = 0;
    for (let at = 0; at < count; at++) total += 2 ** -overall[at];
    for (let at = 0; at < count; at++) this.weights[at] = 2 ** -overall[at] / total;
    this.nearestRow = this.denseRows.addressOf(this.nearest(1)[0]);
  }

  /** Adds to `shares` the weighted share of the candidates that have each two symbols in two sites. */
  sharePairs(five: number, three: number, shares: Float32Array): void {
    const { ints, bytes } = this.kernel;
    const symbolAt = (address: number): number => (bytes[address] === NO_DATA ? GAP : bytes[address]);
    for (let at = 0; at < this.count; at++) {
      const row = ints[(this.candidates >> 2) + at];
      shares[SYMBOLS * symbolAt(row + five) + symbolAt(row + three)] += this.weights[at];
    }
  }

  /** The nearest few rows by the last measure. */
  nearest(count: number): number[] {
    const { overall } = this;
    const best: number[] = [];
    for (let at = 0; at < this.count; at++) {
      let place = best.length;
      while (place > 0 && overall[at] < overall[best[place - 1]]) place--;
      if (place < count) best.splice(place, 0, at);
      if (best.length > count) best.pop();
    }
    return best.map((at) => this.neighbours[at].row);
  }

  /** Fills `chosen` and `costs` for a window. */
  pick(posterior: Posterior, window: Window): void {
    const { tuning, scratch, members, inWindow } = this;
    const { ints } = this.kernel;
    this.weighLengths(posterior, window);
    const size = this.chooseLowest(inWindow);
    let least = Infinity;
    for (let member = 0; member < size; member++)
      if (inWindow[members[member]] < least) least = inWindow[members[member]];
    for (let member = 0; member < RELATIVES; member++) {
      ints[(this.chosen >> 2) + member] =
        member < size ? ints[(this.candidates >> 2) + members[member]] : this.denseRows.blank;
      scratch[member] = member < size ? inWindow[members[member]] - least : MOST_COST;
    }
    this.storeCosts(0, 1);

    const gapCost = posterior.hasFirstPass ? tuning.gapShare : 0;
    const carried = posterior.hasFirstPass ? tuning.context * tuning.mismatch : 0;
    const { reach } = tuning;
    if (carried > 0)
      this.differences(
        posterior,
        this.chosen,
        RELATIVES,
        posterior.siteBefore(window, reach),
        window.from,
        gapCost,
        scratch,
      );
    this.storeCosts(1, window.freeStart ? 0 : carried);
    if (carried > 0)
      this.differences(
        posterior,
        this.chosen,
        RELATIVES,
        window.to,
        posterior.siteAfter(window, reach),
        gapCost,
        scratch,
      );
    this.storeCosts(2, window.freeEnd ? 0 : carried);
  }

  /** Sets `inWindow`: a row with as many bases in the window as the query is likelier to lay them out alike. */
  private weighLengths(posterior: Posterior, window: Window): void {
    const { overall, inWindow, tuning, count } = this;
    const { ints, call } = this.kernel;
    const bases = window.end - window.start;
    if (window.freeStart || window.freeEnd) return inWindow.set(overall);
    call.compare(this.candidates, count, posterior.dense, window.from, window.to, this.counts);
    const cost = posterior.hasFirstPass ? tuning.laterLength : tuning.firstLength;
    for (let at = 0, counts = this.counts >> 2; at < count; at++, counts += COUNT.WORDS) {
      inWindow[at] = overall[at] + cost * Math.sqrt(Math.abs(ints[counts + COUNT.BASES] - bases));
    }
  }

  private storeCosts(part: number, halvings: number): void {
    const { shorts } = this.kernel;
    const first = (this.costs >> 1) + part * RELATIVES;
    const { scratch } = this;
    const unit = COST_UNIT * halvings;
    for (let member = 0; member < RELATIVES; member++) {
      const cost = unit * scratch[member];
      shorts[first + member] = cost < MOST_COST ? cost : MOST_COST;
    }
  }

  /** Each row's differences from the query over some sites, a mismatch counting 1. */
  private differences(
    posterior: Posterior,
    rows: DenseRowList,
    count: number,
    from: number,
    to: number,
    gapCost: number,
    into: Float32Array,
  ): void {
    const { ints, call } = this.kernel;
    const { unknown } = this.tuning;
    call.compare(rows, count, posterior.dense, from, to, this.counts);
    let mostShared = 0;
    for (let at = 0; at < count; at++)
      mostShared = Math.max(mostShared, ints[(this.counts >> 2) + COUNT.WORDS * at + COUNT.SHARED]);
    for (let at = 0, counts = this.counts >> 2; at < count; at++, counts += COUNT.WORDS) {
      const lacking = ints[counts + COUNT.UNKNOWN];
      const gaps = ints[counts + COUNT.BASES] + mostShared - 2 * ints[counts + COUNT.SHARED] - lacking;
      into[at] = ints[counts + COUNT.MISMATCHES] + unknown * lacking + (gaps > 0 ? gapCost * gaps : 0);
    }
  }

  /** Puts the candidates of lowest cost in `members`, and returns their number. */
  private chooseLowest(costs: Float32Array): number {
    const { ranks, rankSizes, count, members } = this;
    let least = Infinity;
    for (let at = 0; at < count; at++) least = Math.min(least, costs[at]);
    rankSizes.fill(0);
    for (let at = 0; at < count; at++) {
      ranks[at] = Math.min(RANKS - 1, Math.floor(RANK_STEPS * (costs[at] - least)));
      rankSizes[ranks[at]]++;
    }
    let [cut, room] = [0, RELATIVES];
    while (cut < RANKS - 1 && rankSizes[cut] < room) room -= rankSizes[cut++];
    let size = 0;
    for (let at = 0; at < count; at++)
      if (ranks[at] < cut || (ranks[at] === cut && room-- > 0)) members[size++] = at;
    return size;
  }
}
