import { atLeast } from '../../model/buffers.ts';
import { isInRange } from './lattice.ts';
import { multiply, multiplyBack } from './matrices.ts';

/** A matrix is scaled once its sum is this far from 1, either way. */
const RANGE = 1e20;

/** A query's possible placements, as `Slices` lays them out. A path takes one move across each slice. */
export interface Chain {
  readonly count: number;
  /** By slice, with one entry more: its first move, choice and factor, and the size of the cut before it. */
  readonly firstMove: Int32Array;
  readonly firstChoice: Int32Array;
  readonly firstFactor: Int32Array;
  readonly cutSize: Int32Array;
  /** By slice: the slice that it pairs with, or −1. */
  readonly mate: Int32Array;
  /** By move: its places in the cuts before and after, what it puts in the slice, and its weight. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly choice: Int32Array;
  readonly weight: Float64Array;
  /** For the 5′ slice of each pair, a table: the factor on each of its choices with each of its mate's. */
  readonly factors: Float64Array;
}

/** Add one of the mate's choices to this, for the index of its factor with `choice` in the 5′ slice. */
export function factorsWith(
  { firstChoice, firstFactor, mate }: Chain,
  slice: number,
  choice: number,
): number {
  const first = firstChoice[mate[slice]];
  return firstFactor[slice] + (choice - firstChoice[slice]) * (firstChoice[mate[slice] + 1] - first) - first;
}

/**
 * Sums over a chain's paths with both strands of each helix together. A run of slices is a matrix from
 * the cut before it to the cut after. Runs side by side multiply, and a pair of slices l, r around a
 * run I gives, summed over their moves,
 *   P[l.from][r.to] = l.weight · I[l.to][r.from] · r.weight · factor(l.choice, r.choice).
 */
export class InsideOutside {
  /** The posterior of each move, choice and factor. */
  through = new Float64Array(0);
  throughChoice = new Float64Array(0);
  throughFactor = new Float64Array(0);
  private chain!: Chain;
  /** By slice: the matrix of its run up to it; and for a pair, I and P. */
  private prefix = new Int32Array(0);
  private inner = new Int32Array(0);
  private enclosed = new Int32Array(0);
  /** Matrices lie here row by row, and go by their offsets. */
  private pool = new Float64Array(0);
  private used = 0;

  /** Takes the posteriors, unless no path has any weight. It may scale the weights of a slice's moves. */
  solve(chain: Chain): boolean {
    const { count, choice } = chain;
    const [moves, choices, factors] = [
      chain.firstMove[count],
      chain.firstChoice[count],
      chain.firstFactor[count],
    ];
    this.chain = chain;
    this.prefix = atLeast(this.prefix, count);
    this.inner = atLeast(this.inner, count);
    this.enclosed = atLeast(this.enclosed, count);
    this.through = atLeast(this.through, moves).fill(0, 0, moves);
    this.throughChoice = atLeast(this.throughChoice, choices).fill(0, 0, choices);
    this.throughFactor = atLeast(this.throughFactor, factors).fill(0, 0, factors);
    this.used = 0;
    const whole = this.inside(0, count);
    const total = this.pool[whole];
    if (!isInRange(total)) return false;
    const outer = this.matrix(1);
    this.pool[outer] = 1 / total;
    this.outside(0, count, outer);
    for (let move = 0; move < moves; move++) this.throughChoice[choice[move]] += this.through[move];
    return true;
  }

  private matrix(size: number): number {
    const offset = this.used;
    this.used += size;
    this.pool = atLeast(this.pool, this.used);
    const { pool } = this;
    for (let at = offset; at < this.used; at++) pool[at] = 0;
    return offset;
  }

  /** The matrix of the slices from `start` up to `end`. */
  private inside(start: number, end: number): number {
    const { cutSize } = this.chain;
    const rows = cutSize[start];
    let run = this.matrix(rows * rows);
    for (let row = 0; row < rows; row++) this.pool[run + row * rows + row] = 1;
    for (let slice = start; slice < end; slice++) {
      const last = Math.max(slice, this.chain.mate[slice]);
      const before = run;
      this.prefix[slice] = before;
      run = this.matrix(rows * cutSize[last + 1]);
      if (last === slice) this.crossSlice(slice, rows, before, run);
      else {
        this.inner[slice] = this.inside(slice + 1, last);
        this.enclosed[slice] = this.matrix(cutSize[slice] * cutSize[last + 1]);
        this.enclose(slice);
        multiply(this.pool, before, this.enclosed[slice], run, rows, cutSize[slice], cutSize[last + 1]);
      }
      this.keepInRange(slice, run, rows * cutSize[last + 1]);
      slice = last;
    }
    return run;
  }

  /** Every path takes one move of a slice, so scaling them all changes no posterior. `run` is the newest run's matrix. */
  private keepInRange(slice: number, run: number, size: number): void {
    const { pool } = this;
    const { firstMove, cutSize, mate, weight } = this.chain;
    let sum = 0;
    for (let at = run; at < run + size; at++) sum += pool[at];
    if (sum === 0 || (sum > 1 / RANGE && sum < RANGE)) return;
    for (let at = run; at < run + size; at++) pool[at] /= sum;
    for (let move = firstMove[slice]; move < firstMove[slice + 1]; move++) weight[move] /= sum;
    if (mate[slice] < 0) return;
    const pair = this.enclosed[slice];
    for (let at = pair; at < pair + cutSize[slice] * cutSize[mate[slice] + 1]; at++) pool[at] /= sum;
  }

  /** `outer` holds, for each entry of the run's matrix, the weight of everything outside it. */
  private outside(start: number, end: number, outer: number): void {
    const { cutSize } = this.chain;
    const rows = cutSize[start];
    for (let last = end - 1, after = outer; last >= start; last--) {
      const slice = this.chain.mate[last] < 0 ? last : this.chain.mate[last];
      const before = this.matrix(rows * cutSize[slice]);
      if (slice === last) this.crossSliceBack(slice, rows, before, after);
      else {
        const ofPair = this.matrix(cutSize[slice] * cutSize[last + 1]);
        const ofInner = this.matrix(cutSize[slice + 1] * cutSize[last]);
        multiplyBack(
          this.pool,
          this.prefix[slice],
          this.enclosed[slice],
          after,
          before,
          ofPair,
          rows,
          cutSize[slice],
          cutSize[last + 1],
        );
        this.encloseBack(slice, ofPair, ofInner);
        this.outside(slice + 1, last, ofInner);
        last = slice;
      }
      after = before;
    }
  }

  private crossSlice(slice: number, rows: number, before: number, after: number): void {
    const { pool } = this;
    const { firstMove, cutSize, from, to, weight } = this.chain;
    for (let row = 0; row < rows; row++, before += cutSize[slice], after += cutSize[slice + 1]) {
      for (let move = firstMove[slice]; move < firstMove[slice + 1]; move++)
        pool[after + to[move]] += pool[before + from[move]] * weight[move];
    }
  }

  private crossSliceBack(slice: number, rows: number, before: number, after: number): void {
    const { pool, through } = this;
    const { firstMove, cutSize, from, to, weight } = this.chain;
    for (
      let row = 0, prefix = this.prefix[slice];
      row < rows;
      row++, prefix += cutSize[slice], before += cutSize[slice], after += cutSize[slice + 1]
    ) {
      for (let move = firstMove[slice]; move < firstMove[slice + 1]; move++) {
        const rest = weight[move] * pool[after + to[move]];
        pool[before + from[move]] += rest;
        through[move] += rest * pool[prefix + from[move]];
      }
    }
  }

  private enclose(slice: number): void {
    const { pool } = this;
    const { firstMove, cutSize, from, to, choice, weight, factors } = this.chain;
    const last = this.chain.mate[slice];
    for (let left = firstMove[slice]; left < firstMove[slice + 1]; left++) {
      const pair = this.enclosed[slice] + from[left] * cutSize[last + 1];
      const inner = this.inner[slice] + to[left] * cutSize[last];
      const table = factorsWith(this.chain, slice, choice[left]);
      for (let right = firstMove[last]; right < firstMove[last + 1]; right++) {
        pool[pair + to[right]] +=
          weight[left] * pool[inner + from[right]] * weight[right] * factors[table + choice[right]];
      }
    }
  }

  private encloseBack(slice: number, ofPair: number, ofInner: number): void {
    const { pool, through, throughFactor } = this;
    const { firstMove, cutSize, from, to, choice, weight, factors } = this.chain;
    const last = this.chain.mate[slice];
    for (let left = firstMove[slice]; left < firstMove[slice + 1]; left++) {
      const pair = ofPair + from[left] * cutSize[last + 1];
      const row = to[left] * cutSize[last];
      const table = factorsWith(this.chain, slice, choice[left]);
      for (let right = firstMove[last]; right < firstMove[last + 1]; right++) {
        const rest = weight[left] * weight[right] * factors[table + choice[right]] * pool[pair + to[right]];
        const paths = rest * pool[this.inner[slice] + row + from[right]];
        pool[ofInner + row + from[right]] += rest;
        through[left] += paths;
        through[right] += paths;
        throughFactor[table + choice[right]] += paths;
      }
    }
  }
}
