import {
  COST_UNIT,
  COUNT_BASES,
  COUNT_MISMATCHES,
  COUNT_SHARED,
  COUNT_UNKNOWN,
  COUNT_WORDS,
  FAMILY,
  NO_DATA,
} from '../../kernels/assembly/combined/layout.ts';
import type { CombinedKernel } from '../../kernels/combined.ts';
import type { Neighbour } from '../../search/neighbours.ts';
import type { Belief } from './belief.ts';
import type { DenseRows } from './dense-rows.ts';
import type { Tuning } from './tuning.ts';
import type { Window } from './window.ts';

const MOST_CANDIDATES = 128;
/** The share of the best row's k-mers that any row has by chance. */
const CHANCE_KMERS = 0.05;
const MOST_COST = 0x7fff;
/** Steps in which candidates are ranked, a halving of weight. */
const RANK_STEPS = 8;
const RANKS = 256;

/** The reference rows that a query leans on: how far each is from it, and which suit each window. */
export class Relatives {
  /** The address of the candidates' dense rows' addresses, nearest by k-mers first. */
  readonly candidates: number;
  count = 0;
  /** The same for the window's family, and the address of its costs as the `weigh` kernel takes them. */
  readonly family: number;
  readonly context: number;
  private readonly kernel: CombinedKernel;
  private readonly denseRows: DenseRows;
  private readonly tuning: Tuning;
  private readonly counts: number;
  private neighbours: readonly Neighbour[] = [];
  /** Costs, in halvings of weight. */
  private readonly overall = new Float32Array(MOST_CANDIDATES);
  private readonly inWindow = new Float32Array(MOST_CANDIDATES);
  private readonly scratch = new Float32Array(MOST_CANDIDATES);
  private readonly ranks = new Uint8Array(MOST_CANDIDATES);
  private readonly rankSizes = new Int32Array(RANKS);
  private readonly members = new Int32Array(FAMILY);

  constructor(kernel: CombinedKernel, denseRows: DenseRows, tuning: Tuning) {
    this.kernel = kernel;
    this.denseRows = denseRows;
    this.tuning = tuning;
    this.candidates = kernel.allocate(4 * MOST_CANDIDATES);
    this.family = kernel.allocate(4 * FAMILY);
    this.context = kernel.allocate(3 * 2 * FAMILY);
    this.counts = kernel.allocate(4 * COUNT_WORDS * MOST_CANDIDATES);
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

  /** Measures each candidate's distance from the query as it is now believed to lie. */
  measure(belief: Belief): void {
    const { overall, tuning, count } = this;
    const { bytes } = this.kernel;
    let from = belief.firstColumn;
    let to = belief.endColumn;
    while (from < to && bytes[belief.dense + from] === NO_DATA) from++;
    while (to > from && bytes[belief.dense + to - 1] === NO_DATA) to--;
    this.differences(belief, this.candidates, count, from, to, tuning.overallGap, overall);
    belief.distance = 1;
    for (let at = 0; at < count; at++) {
      belief.distance = Math.min(belief.distance, overall[at] / belief.length);
      overall[at] *= tuning.overall / belief.length;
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

  /** Fills `family` and `context` for a window. */
  pick(belief: Belief, window: Window): void {
    const { tuning, scratch, members, inWindow } = this;
    const { ints } = this.kernel;
    this.weighLengths(belief, window);
    const size = this.chooseLowest(inWindow);
    let least = Infinity;
    for (let member = 0; member < size; member++)
      if (inWindow[members[member]] < least) least = inWindow[members[member]];
    for (let member = 0; member < FAMILY; member++) {
      ints[(this.family >> 2) + member] =
        member < size ? ints[(this.candidates >> 2) + members[member]] : this.denseRows.blank;
      scratch[member] = member < size ? inWindow[members[member]] - least : MOST_COST;
    }
    this.storeCosts(0, 1);

    const gapCost = belief.informed ? tuning.gapShare : 0;
    const carried = belief.informed ? tuning.context * tuning.mismatch : 0;
    const { reach } = tuning;
    if (carried > 0)
      this.differences(
        belief,
        this.family,
        FAMILY,
        belief.columnBefore(window, reach),
        window.from,
        gapCost,
        scratch,
      );
    this.storeCosts(1, window.freeStart ? 0 : carried);
    if (carried > 0)
      this.differences(
        belief,
        this.family,
        FAMILY,
        window.to,
        belief.columnAfter(window, reach),
        gapCost,
        scratch,
      );
    this.storeCosts(2, window.freeEnd ? 0 : carried);
  }

  /** Sets `inWindow`: a row with as many bases in the window as the query is likelier to lay them out alike. */
  private weighLengths(belief: Belief, window: Window): void {
    const { overall, inWindow, tuning, count } = this;
    const { ints, call } = this.kernel;
    const bases = window.end - window.start;
    if (window.freeStart || window.freeEnd) return inWindow.set(overall);
    call.compare(this.candidates, count, belief.dense, window.from, window.to, this.counts);
    const cost = belief.informed ? tuning.laterLength : tuning.firstLength;
    for (let at = 0, counts = this.counts >> 2; at < count; at++, counts += COUNT_WORDS) {
      inWindow[at] = overall[at] + cost * Math.sqrt(Math.abs(ints[counts + COUNT_BASES] - bases));
    }
  }

  private storeCosts(part: number, halvings: number): void {
    const { shorts } = this.kernel;
    const first = (this.context >> 1) + part * FAMILY;
    const { scratch } = this;
    const unit = COST_UNIT * halvings;
    for (let member = 0; member < FAMILY; member++) {
      const cost = unit * scratch[member];
      shorts[first + member] = cost < MOST_COST ? cost : MOST_COST;
    }
  }

  /** Each row's differences from the query over some columns, a mismatch counting 1. */
  private differences(
    belief: Belief,
    rows: number,
    count: number,
    from: number,
    to: number,
    gapCost: number,
    into: Float32Array,
  ): void {
    const { ints, call } = this.kernel;
    const { unknown } = this.tuning;
    call.compare(rows, count, belief.dense, from, to, this.counts);
    let mostShared = 0;
    for (let at = 0; at < count; at++)
      mostShared = Math.max(mostShared, ints[(this.counts >> 2) + COUNT_WORDS * at + COUNT_SHARED]);
    for (let at = 0, counts = this.counts >> 2; at < count; at++, counts += COUNT_WORDS) {
      const lacking = ints[counts + COUNT_UNKNOWN];
      const gaps = ints[counts + COUNT_BASES] + mostShared - 2 * ints[counts + COUNT_SHARED] - lacking;
      into[at] = ints[counts + COUNT_MISMATCHES] + unknown * lacking + (gaps > 0 ? gapCost * gaps : 0);
    }
  }

  /** Puts the candidates of lowest cost in `members`, and returns their number. */
  private chooseLowest(costs: Float32Array): number {
    const { ranks, rankSizes, count, members } = this;
    let least = Infinity;
    for (let at = 0; at < count; at++) least = Math.min(least, costs[at]);
    rankSizes.fill(0);
    for (let at = 0; at < count; at++)
      rankSizes[(ranks[at] = Math.min(RANKS - 1, Math.floor(RANK_STEPS * (costs[at] - least))))]++;
    let [cut, room] = [0, FAMILY];
    while (cut < RANKS - 1 && rankSizes[cut] < room) room -= rankSizes[cut++];
    let size = 0;
    for (let at = 0; at < count; at++)
      if (ranks[at] < cut || (ranks[at] === cut && room-- > 0)) members[size++] = at;
    return size;
  }
}
