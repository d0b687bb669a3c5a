import { CELL_POSTERIOR } from '../../kernels/assembly/combined/layout.ts';
import { atLeast } from '../../model/buffers.ts';
import { withoutPseudoknots } from '../../model/structure.ts';
import { GATE, type Lattice } from './lattice.ts';
import { type Pairing, SYMBOLS } from './pairing.ts';
import { SKIP, Sites } from './sites.ts';

/** Pairs of moves that one base pair may cost; a vaguer pair keeps the messages that it had. */
const MOST_MOVE_PAIRS = 4000;
/** Matrix entries that a query may cost. Only a sequence that fits nowhere has more; it keeps all its messages. */
const MOST_ENTRIES = 4e6;

/**
 * Takes the posterior with both strands of each helix together: inside and outside over the lattice.
 * A run of sites is a matrix from the cut before it to the cut after. Runs side by side multiply, and
 * a pair of sites l, r around a run I gives, summed over their moves,
 *   P[l.from][r.to] = l.weight · I[l.to][r.from] · r.weight · affinity(l.symbol, r.symbol).
 * Pseudoknots, which this cannot nest, keep the messages that they had.
 */
export class HelixSolver {
  private readonly pairing: Pairing;
  private readonly nested: Int32Array;
  private readonly siteOf: Int32Array;
  private readonly sites = new Sites();
  /** By site: the site that it pairs with or −1; the matrix of its run up to it; and for a pair, I and P. */
  private mate = new Int32Array(0);
  private prefix = new Int32Array(0);
  private inner = new Int32Array(0);
  private enclosed = new Int32Array(0);
  /** By move: the weight of all paths that take it. */
  private through = new Float64Array(0);
  /** Matrices lie here row by row, and go by their offsets. */
  private pool = new Float64Array(0);
  private used = 0;

  constructor(pairing: Pairing) {
    this.pairing = pairing;
    this.nested = withoutPseudoknots(pairing.partners);
    this.siteOf = new Int32Array(pairing.partners.length).fill(-1);
  }

  /** Rewrites the posteriors of the lattice's cells, which lie in `floats`. */
  solve(lattice: Lattice, floats: Float32Array): void {
    const { sites } = this;
    sites.read(lattice);
    if (sites.cutSize[sites.count] !== 1 || !this.findMates(lattice) || this.entries() > MOST_ENTRIES) return;
    const moves = sites.firstMove[sites.count];
    this.through = atLeast(this.through, moves).fill(0, 0, moves);
    this.used = 0;
    const whole = this.inside(0, sites.count);
    const total = this.pool[whole];
    if (!(total > 1e-290 && total < 1e290)) return;
    const outer = this.matrix(1);
    this.pool[outer] = 1 / total;
    this.outside(0, sites.count, outer);

    const { cell } = lattice;
    for (let state = 0; state < lattice.states; state++)
      if (cell[state] !== GATE) floats[cell[state] + CELL_POSTERIOR] = 0;
    for (let move = 0; move < moves; move++) {
      const state = sites.state[move];
      if (state !== SKIP && cell[state] !== GATE) floats[cell[state] + CELL_POSTERIOR] += this.through[move];
    }
  }

  /** Pairs up the sites, takes the partners' messages out of their moves, and says whether there is any pair. */
  private findMates({ message }: Lattice): boolean {
    const { sites, siteOf, nested } = this;
    const { count, column, firstMove, state, weight } = sites;
    const mate = (this.mate = atLeast(this.mate, count).fill(-1, 0, count));
    this.prefix = atLeast(this.prefix, count);
    this.inner = atLeast(this.inner, count);
    this.enclosed = atLeast(this.enclosed, count);
    let found = false;
    for (let site = 0; site < count; site++) {
      if (column[site] < 0 || nested[column[site]] < 0) continue;
      siteOf[column[site]] = site;
      const other = siteOf[nested[column[site]]];
      if (
        other < 0 ||
        (firstMove[site + 1] - firstMove[site]) * (firstMove[other + 1] - firstMove[other]) > MOST_MOVE_PAIRS
      )
        continue;
      mate[site] = other;
      mate[other] = site;
      found = true;
    }
    for (let site = 0; site < count; site++) {
      if (column[site] >= 0) siteOf[column[site]] = -1;
      if (mate[site] < 0) continue;
      for (let move = firstMove[site]; move < firstMove[site + 1]; move++)
        if (state[move] !== SKIP) weight[move] /= message[state[move]];
    }
    return found;
  }

  /** The size of all the matrices that `inside` would make. */
  private entries(): number {
    const { cutSize, count } = this.sites;
    const rows = [1];
    let total = 0;
    for (let site = 0; site < count; site++) {
      if (this.mate[site] > site) rows.push(cutSize[site + 1]);
      else if (this.mate[site] >= 0) rows.pop();
      total += rows[rows.length - 1] * cutSize[site + 1];
    }
    return total;
  }

  private matrix(size: number): number {
    const offset = this.used;
    this.used += size;
    const pool = (this.pool = atLeast(this.pool, this.used));
    for (let at = offset; at < this.used; at++) pool[at] = 0;
    return offset;
  }

  /** The matrix of the sites from `start` up to `end`. */
  private inside(start: number, end: number): number {
    const { cutSize } = this.sites;
    const rows = cutSize[start];
    let run = this.matrix(rows * rows);
    for (let row = 0; row < rows; row++) this.pool[run + row * rows + row] = 1;
    for (let site = start; site < end; site++) {
      const last = Math.max(site, this.mate[site]);
      const before = (this.prefix[site] = run);
      run = this.matrix(rows * cutSize[last + 1]);
      if (last === site) this.crossSite(site, rows, before, run);
      else {
        this.inner[site] = this.inside(site + 1, last);
        this.enclosed[site] = this.matrix(cutSize[site] * cutSize[last + 1]);
        this.enclose(site);
        multiply(this.pool, before, this.enclosed[site], run, rows, cutSize[site], cutSize[last + 1]);
        site = last;
      }
    }
    return run;
  }

  /** `outer` holds, for each entry of the run's matrix, the weight of everything outside it. */
  private outside(start: number, end: number, outer: number): void {
    const { cutSize } = this.sites;
    const rows = cutSize[start];
    for (let last = end - 1, after = outer; last >= start; last--) {
      const site = this.mate[last] < 0 ? last : this.mate[last];
      const before = this.matrix(rows * cutSize[site]);
      if (site === last) this.crossSiteBack(site, rows, before, after);
      else {
        const ofPair = this.matrix(cutSize[site] * cutSize[last + 1]);
        const ofInner = this.matrix(cutSize[site + 1] * cutSize[last]);
        multiplyBack(
          this.pool,
          this.prefix[site],
          this.enclosed[site],
          after,
          before,
          ofPair,
          rows,
          cutSize[site],
          cutSize[last + 1],
        );
        this.encloseBack(site, ofPair, ofInner);
        this.outside(site + 1, last, ofInner);
        last = site;
      }
      after = before;
    }
  }

  private crossSite(site: number, rows: number, before: number, after: number): void {
    const { pool } = this;
    const { firstMove, cutSize, from, to, weight } = this.sites;
    for (let row = 0; row < rows; row++, before += cutSize[site], after += cutSize[site + 1]) {
      for (let move = firstMove[site]; move < firstMove[site + 1]; move++)
        pool[after + to[move]] += pool[before + from[move]] * weight[move];
    }
  }

  private crossSiteBack(site: number, rows: number, before: number, after: number): void {
    const { pool, through } = this;
    const { firstMove, cutSize, from, to, weight } = this.sites;
    for (
      let row = 0, prefix = this.prefix[site];
      row < rows;
      row++, prefix += cutSize[site], before += cutSize[site], after += cutSize[site + 1]
    ) {
      for (let move = firstMove[site]; move < firstMove[site + 1]; move++) {
        const rest = weight[move] * pool[after + to[move]];
        pool[before + from[move]] += rest;
        through[move] += rest * pool[prefix + from[move]];
      }
    }
  }

  private enclose(site: number): void {
    const { pool } = this;
    const { firstMove, cutSize, column, from, to, symbol, weight } = this.sites;
    const { affinity } = this.pairing;
    const last = this.mate[site];
    for (let left = firstMove[site]; left < firstMove[site + 1]; left++) {
      const pair = this.enclosed[site] + from[left] * cutSize[last + 1];
      const inner = this.inner[site] + to[left] * cutSize[last];
      const table = SYMBOLS * (SYMBOLS * column[site] + symbol[left]);
      for (let right = firstMove[last]; right < firstMove[last + 1]; right++) {
        pool[pair + to[right]] +=
          weight[left] * pool[inner + from[right]] * weight[right] * affinity[table + symbol[right]];
      }
    }
  }

  private encloseBack(site: number, ofPair: number, ofInner: number): void {
    const { pool, through } = this;
    const { firstMove, cutSize, column, from, to, symbol, weight } = this.sites;
    const { affinity } = this.pairing;
    const last = this.mate[site];
    for (let left = firstMove[site]; left < firstMove[site + 1]; left++) {
      const pair = ofPair + from[left] * cutSize[last + 1];
      const row = to[left] * cutSize[last];
      const table = SYMBOLS * (SYMBOLS * column[site] + symbol[left]);
      for (let right = firstMove[last]; right < firstMove[last + 1]; right++) {
        const rest = weight[left] * weight[right] * affinity[table + symbol[right]] * pool[pair + to[right]];
        const paths = rest * pool[this.inner[site] + row + from[right]];
        pool[ofInner + row + from[right]] += rest;
        through[left] += paths;
        through[right] += paths;
      }
    }
  }
}

/** product += a × b, where a is `rows` by `middle` and b is `middle` by `columns`. */
function multiply(
  pool: Float64Array,
  a: number,
  b: number,
  product: number,
  rows: number,
  middle: number,
  columns: number,
): void {
  for (let row = 0; row < rows; row++) {
    for (let at = 0; at < middle; at++) {
      const factor = pool[a + row * middle + at];
      if (factor === 0) continue;
      for (let column = 0; column < columns; column++)
        pool[product + row * columns + column] += factor * pool[b + at * columns + column];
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
  columns: number,
): void {
  for (let row = 0; row < rows; row++) {
    for (let at = 0; at < middle; at++) {
      const factor = pool[a + row * middle + at];
      if (factor === 0) continue;
      for (let column = 0; column < columns; column++) {
        const rest = pool[outer + row * columns + column];
        pool[ofA + row * middle + at] += rest * pool[b + at * columns + column];
        pool[ofB + at * columns + column] += rest * factor;
      }
    }
  }
}
