import { type Chain, factorsWith } from '../inside-outside.ts';

/** The summed weights of the paths from each state of one cut to each state of a later one, row by row. */
type Matrix = Float64Array;

/**
 * The paths of a chain, to draw from and to sum. The matrices are those of `InsideOutside`, but each is
 * scaled on its own and the scale is kept, so that totals compare even where a path is very improbable.
 */
export class Paths {
  /** The log of the total weight; −Infinity if no path has any. */
  logTotal = 0;
  private readonly chain: Chain;
  private readonly weight: Float64Array;
  /** By slice: the matrix of its run up to it; and for a pair, those of what lies inside it and of the whole pair. */
  private readonly prefix: Matrix[] = [];
  private readonly inner: Matrix[] = [];
  private readonly enclosed: Matrix[] = [];
  /** The candidates of one draw. */
  private readonly options: number[] = [];
  private readonly sums: number[] = [];
  private offered = 0;

  /** `weight` stands in for the chain's own weights of its moves. */
  constructor(chain: Chain, weight = chain.weight) {
    this.chain = chain;
    this.weight = weight;
    this.inside(0, chain.count);
  }

  /** Draws one path, and gives its move across each slice. `random` is uniform from 0 up to 1. */
  draw(random: () => number, moves: Int32Array): void {
    this.drawRun(0, this.chain.count, 0, 0, random, moves);
  }

  private inside(start: number, end: number): Matrix {
    const { cutSize, mate } = this.chain;
    const rows = cutSize[start];
    let run: Matrix = new Float64Array(rows * rows);
    for (let row = 0; row < rows; row++) run[row * rows + row] = 1;
    for (let slice = start; slice < end; slice = Math.max(slice, mate[slice]) + 1) {
      this.prefix[slice] = run;
      run = mate[slice] > slice ? this.crossPair(slice, rows, run) : this.crossSlice(slice, rows, run);
      let sum = 0;
      for (let at = 0; at < run.length; at++) sum += run[at];
      for (let at = 0; at < run.length && sum > 0; at++) run[at] /= sum;
      this.logTotal += Math.log(sum);
    }
    return run;
  }

  private crossSlice(slice: number, rows: number, before: Matrix): Matrix {
    const { weight } = this;
    const { firstMove, cutSize, from, to } = this.chain;
    const [middle, width] = [cutSize[slice], cutSize[slice + 1]];
    const after = new Float64Array(rows * width);
    for (let row = 0; row < rows; row++)
      for (let move = firstMove[slice]; move < firstMove[slice + 1]; move++)
        after[row * width + to[move]] += before[row * middle + from[move]] * weight[move];
    return after;
  }

  private crossPair(slice: number, rows: number, before: Matrix): Matrix {
    const { firstMove, cutSize, mate, from, to } = this.chain;
    const last = mate[slice];
    const [middle, width] = [cutSize[slice], cutSize[last + 1]];
    this.inner[slice] = this.inside(slice + 1, last);
    const pair = new Float64Array(middle * width);
    for (let left = firstMove[slice]; left < firstMove[slice + 1]; left++)
      for (let right = firstMove[last]; right < firstMove[last + 1]; right++)
        pair[from[left] * width + to[right]] += this.weightAround(slice, left, right);
    this.enclosed[slice] = pair;
    const after = new Float64Array(rows * width);
    for (let row = 0; row < rows; row++) {
      for (let at = 0; at < middle; at++) {
        const factor = before[row * middle + at];
        for (let entry = 0; entry < width && factor > 0; entry++)
          after[row * width + entry] += factor * pair[at * width + entry];
      }
    }
    return after;
  }

  /** Of a move across a 5′ slice, one across its mate, and all the paths between them. */
  private weightAround(slice: number, left: number, right: number): number {
    const { chain, weight } = this;
    const { cutSize, mate, from, to, choice, factors } = chain;
    const between = this.inner[slice][to[left] * cutSize[mate[slice]] + from[right]];
    if (between === 0) return 0;
    return (
      weight[left] *
      between *
      weight[right] *
      factors[factorsWith(chain, slice, choice[left]) + choice[right]]
    );
  }

  /** Draws backwards through the slices from `start` up to `end`, between two known states of their outer cuts. */
  private drawRun(
    start: number,
    end: number,
    entry: number,
    exit: number,
    random: () => number,
    moves: Int32Array,
  ): void {
    const { firstMove, cutSize, mate, from, to } = this.chain;
    for (let last = end - 1, state = exit; last >= start;) {
      const slice = mate[last] < 0 ? last : mate[last];
      const [before, row] = [this.prefix[slice], entry * cutSize[slice]];
      if (slice === last) {
        for (let move = firstMove[slice]; move < firstMove[slice + 1]; move++)
          if (to[move] === state) this.offer(move, before[row + from[move]] * this.weight[move]);
        moves[slice] = this.choose(random);
      } else {
        for (let at = 0; at < cutSize[slice]; at++)
          this.offer(at, before[row + at] * this.enclosed[slice][at * cutSize[last + 1] + state]);
        this.drawPair(slice, this.choose(random), state, random, moves);
        this.drawRun(slice + 1, last, to[moves[slice]], from[moves[last]], random, moves);
      }
      state = from[moves[slice]];
      last = slice - 1;
    }
  }

  private drawPair(
    slice: number,
    entry: number,
    exit: number,
    random: () => number,
    moves: Int32Array,
  ): void {
    const { firstMove, mate, from, to } = this.chain;
    const last = mate[slice];
    const rights = firstMove[last + 1] - firstMove[last];
    for (let left = firstMove[slice]; left < firstMove[slice + 1]; left++) {
      if (from[left] !== entry) continue;
      for (let right = firstMove[last]; right < firstMove[last + 1]; right++) {
        const both = (left - firstMove[slice]) * rights + right - firstMove[last];
        if (to[right] === exit) this.offer(both, this.weightAround(slice, left, right));
      }
    }
    const both = this.choose(random);
    moves[slice] = firstMove[slice] + Math.floor(both / rights);
    moves[last] = firstMove[last] + (both % rights);
  }

  private offer(option: number, weight: number): void {
    if (weight === 0) return;
    this.options[this.offered] = option;
    this.sums[this.offered] = weight + (this.offered > 0 ? this.sums[this.offered - 1] : 0);
    this.offered++;
  }

  /** One of the options offered since the last choice, in proportion to its weight. */
  private choose(random: () => number): number {
    const { options, sums, offered } = this;
    this.offered = 0;
    if (offered === 1) return options[0];
    const target = random() * sums[offered - 1];
    let at = 0;
    while (at < offered - 1 && sums[at] <= target) at++;
    return options[at];
  }
}
