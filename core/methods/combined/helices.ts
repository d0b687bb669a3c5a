import * as CELL from '../../kernels/assembly/combined/records/cell.ts';
import { atLeast } from '../../model/buffers.ts';
import { withoutPseudoknots } from '../../model/structure.ts';
import { GATE, type Lattice, isInRange } from './lattice.ts';
import { type PairMessages, SYMBOLS } from './pairing.ts';
import { SKIP, Slices } from './slices.ts';

/** Pairs of moves that one base pair may cost; a vaguer pair keeps the messages that it had. */
const MOST_MOVE_PAIRS = 4000;
/** Matrix entries that a query may cost. Only a sequence that fits nowhere has more; it keeps all its messages. */
const MOST_ENTRIES = 4e6;

/**
 * Takes the posterior with both strands of each helix together: inside and outside over the lattice.
 * A run of slices is a matrix from the cut before it to the cut after. Runs side by side multiply, and
 * a pair of slices l, r around a run I gives, summed over their moves,
 *   P[l.from][r.to] = l.weight · I[l.to][r.from] · r.weight · pairFactors(l.symbol, r.symbol).
 * Pseudoknots, which this cannot nest, keep the messages that they had.
 */
export class HelixSolver {
  private readonly pairing: PairMessages;
  private readonly nested: Int32Array;
  private readonly sliceOf: Int32Array;
  private readonly slices = new Slices();
  /** By slice: the slice that it pairs with or −1; the matrix of its run up to it; and for a pair, I and P. */
  private mate = new Int32Array(0);
  private prefix = new Int32Array(0);
  private inner = new Int32Array(0);
  private enclosed = new Int32Array(0);
  /** By move: the weight of all paths that take it. */
  private through = new Float64Array(0);
  /** Matrices lie here row by row, and go by their offsets. */
  private pool = new Float64Array(0);
  private used = 0;

  constructor(pairing: PairMessages) {
    this.pairing = pairing;
    this.nested = withoutPseudoknots(pairing.partners);
    this.sliceOf = new Int32Array(pairing.partners.length).fill(-1);
  }

  /** Rewrites the posteriors of the lattice's cells, which lie in `floats`. */
  solve(lattice: Lattice, floats: Float32Array): void {
    const { slices } = this;
    slices.read(lattice);
    if (slices.cutSize[slices.count] !== 1 || !this.findMates(lattice) || this.entries() > MOST_ENTRIES)
      return;
    const moves = slices.firstMove[slices.count];
    this.through = atLeast(this.through, moves).fill(0, 0, moves);
    this.used = 0;
    const whole = this.inside(0, slices.count);
    const total = this.pool[whole];
    if (!isInRange(total)) return;
    const outer = this.matrix(1);
    this.pool[outer] = 1 / total;
    this.outside(0, slices.count, outer);

    const { cell } = lattice;
    for (let state = 0; state < lattice.states; state++)
      if (cell[state] !== GATE) floats[cell[state] + CELL.POSTERIOR] = 0;
    for (let move = 0; move < moves; move++) {
      const state = slices.state[move];
      if (state !== SKIP && cell[state] !== GATE) floats[cell[state] + CELL.POSTERIOR] += this.through[move];
    }
  }

  /** Pairs up the slices, takes the partners' messages out of their moves, and says whether there is any pair. */
  private findMates({ message }: Lattice): boolean {
    const { slices, sliceOf, nested } = this;
    const { count, site, firstMove, state, weight } = slices;
    this.mate = atLeast(this.mate, count).fill(-1, 0, count);
    const { mate } = this;
    this.prefix = atLeast(this.prefix, count);
    this.inner = atLeast(this.inner, count);
    this.enclosed = atLeast(this.enclosed, count);
    let found = false;
    for (let slice = 0; slice < count; slice++) {
      if (site[slice] < 0 || nested[site[slice]] < 0) continue;
      sliceOf[site[slice]] = slice;
      const other = sliceOf[nested[site[slice]]];
      if (
        other < 0 ||
        (firstMove[slice + 1] - firstMove[slice]) * (firstMove[other + 1] - firstMove[other]) >
          MOST_MOVE_PAIRS
      )
        continue;
      mate[slice] = other;
      mate[other] = slice;
      found = true;
    }
    for (let slice = 0; slice < count; slice++) {
      if (site[slice] >= 0) sliceOf[site[slice]] = -1;
      if (mate[slice] < 0) continue;
      for (let move = firstMove[slice]; move < firstMove[slice + 1]; move++)
        if (state[move] !== SKIP) weight[move] /= message[state[move]];
    }
    return found;
  }

  /** The size of all the matrices that `inside` would make. */
  private entries(): number {
    const { cutSize, count } = this.slices;
    const rows = [1];
    let total = 0;
    for (let slice = 0; slice < count; slice++) {
      if (this.mate[slice] > slice) rows.push(cutSize[slice + 1]);
      else if (this.mate[slice] >= 0) rows.pop();
      total += rows[rows.length - 1] * cutSize[slice + 1];
    }
    return total;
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
    const { cutSize } = this.slices;
    const rows = cutSize[start];
    let run = this.matrix(rows * rows);
    for (let row = 0; row < rows; row++) this.pool[run + row * rows + row] = 1;
    for (let slice = start; slice < end; slice++) {
      const last = Math.max(slice, this.mate[slice]);
      const before = run;
      this.prefix[slice] = before;
      run = this.matrix(rows * cutSize[last + 1]);
      if (last === slice) this.crossSlice(slice, rows, before, run);
      else {
        this.inner[slice] = this.inside(slice + 1, last);
        this.enclosed[slice] = this.matrix(cutSize[slice] * cutSize[last + 1]);
        this.enclose(slice);
        multiply(this.pool, before, this.enclosed[slice], run, rows, cutSize[slice], cutSize[last + 1]);
        slice = last;
      }
    }
    return run;
  }

  /** `outer` holds, for each entry of the run's matrix, the weight of everything outside it. */
  private outside(start: number, end: number, outer: number): void {
    const { cutSize } = this.slices;
    const rows = cutSize[start];
    for (let last = end - 1, after = outer; last >= start; last--) {
      const slice = this.mate[last] < 0 ? last : this.mate[last];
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
    const { firstMove, cutSize, from, to, weight } = this.slices;
    for (let row = 0; row < rows; row++, before += cutSize[slice], after += cutSize[slice + 1]) {
      for (let move = firstMove[slice]; move < firstMove[slice + 1]; move++)
        pool[after + to[move]] += pool[before + from[move]] * weight[move];
    }
  }

  private crossSliceBack(slice: number, rows: number, before: number, after: number): void {
    const { pool, through } = this;
    const { firstMove, cutSize, from, to, weight } = this.slices;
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
    const { firstMove, cutSize, site, from, to, symbol, weight } = this.slices;
    const { pairFactors } = this.pairing;
    const last = this.mate[slice];
    for (let left = firstMove[slice]; left < firstMove[slice + 1]; left++) {
      const pair = this.enclosed[slice] + from[left] * cutSize[last + 1];
      const inner = this.inner[slice] + to[left] * cutSize[last];
      const table = SYMBOLS * (SYMBOLS * site[slice] + symbol[left]);
      for (let right = firstMove[last]; right < firstMove[last + 1]; right++) {
        pool[pair + to[right]] +=
          weight[left] * pool[inner + from[right]] * weight[right] * pairFactors[table + symbol[right]];
      }
    }
  }

  private encloseBack(slice: number, ofPair: number, ofInner: number): void {
    const { pool, through } = this;
    const { firstMove, cutSize, site, from, to, symbol, weight } = this.slices;
    const { pairFactors } = this.pairing;
    const last = this.mate[slice];
    for (let left = firstMove[slice]; left < firstMove[slice + 1]; left++) {
      const pair = ofPair + from[left] * cutSize[last + 1];
      const row = to[left] * cutSize[last];
      const table = SYMBOLS * (SYMBOLS * site[slice] + symbol[left]);
      for (let right = firstMove[last]; right < firstMove[last + 1]; right++) {
        const rest =
          weight[left] * weight[right] * pairFactors[table + symbol[right]] * pool[pair + to[right]];
        const paths = rest * pool[this.inner[slice] + row + from[right]];
        pool[ofInner + row + from[right]] += rest;
        through[left] += paths;
        through[right] += paths;
      }
    }
  }
}

/** product += a × b, where a is `rows` by `middle` and b is `middle` by `width`. */
function multiply(
  pool: Float64Array,
  a: number,
  b: number,
  product: number,
  rows: number,
  middle: number,
  width: number,
): void {
  for (let row = 0; row < rows; row++) {
    for (let at = 0; at < middle; at++) {
      const factor = pool[a + row * middle + at];
      if (factor === 0) continue;
      for (let entry = 0; entry < width; entry++)
        pool[product + row * width + entry] += factor * pool[b + at * width + entry];
    }
  }
}

/** From the outside weights of a × b, those of a and of b. No path uses a zero of a, so its own is left out. */
function multiplyBack(
  pool: Float64Array,
  a: number,
  b: number,
  outer: number,
  ofA: number,
  ofB: number,
  rows: number,
  middle: number,
  width: number,
): void {
  for (let row = 0; row < rows; row++) {
    for (let at = 0; at < middle; at++) {
      const factor = pool[a + row * middle + at];
      if (factor === 0) continue;
      for (let entry = 0; entry < width; entry++) {
        const rest = pool[outer + row * width + entry];
        pool[ofA + row * middle + at] += rest * pool[b + at * width + entry];
        pool[ofB + at * width + entry] += rest * factor;
      }
    }
  }
}
