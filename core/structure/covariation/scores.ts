import { MISSING, STATES } from './sample.ts';

/** Where the score of two columns lies in a table of all pairs. `five` is the lesser. */
export function pairIndex(five: number, three: number): number {
  return (three * (three - 1)) / 2 + five;
}

/**
 * Scores every pair of columns by the weighted G-test, less the average product (Dunn, Wahl and Gloor,
 * 2008). With n(a, b) the weight of the rows that have bases a and b, and sums over the letter left out:
 *
 *   G = 2 [ Σ n(a, b) ln n(a, b) − Σ n(a) ln n(a) − Σ n(b) ln n(b) + n ln n ]
 *   score(i, j) = G(i, j) − mean G(i, ·) × mean G(·, j) / mean G(·, ·)
 *
 * The weights are scaled to add up to the number of rows. Only the rows that differ from a column's usual
 * state are counted, and the rest follow by subtraction, which saves most of the work.
 */
export class PairScorer {
  /** By `pairIndex`; complete once `score` has run to its end. */
  readonly scores: Float32Array;
  /** The counts added in the last run, as a measure of its cost. */
  work = 0;
  private readonly weights: Int32Array;
  private readonly width: number;
  private readonly nLogN: Float64Array;
  /** What turns a sum of n ln n into G. */
  private readonly scale: number;
  /** At `STATES * column + state`, the weight of the rows that have it. */
  private readonly totals: Int32Array;
  private readonly usual: Uint8Array;
  /** For each row, `width` places: its unusual states in the columns so far, as indexes into `totals`. */
  private readonly unusual: Uint16Array;
  private readonly unusualCounts: Int32Array;
  /** For each state of the present column, a table like `totals` of the rows that have it. */
  private readonly joint: Int32Array;

  constructor(weights: Int32Array, width: number) {
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    this.scores = new Float32Array(pairIndex(0, width));
    this.weights = weights;
    this.width = width;
    this.nLogN = Float64Array.from({ length: total + 1 }, (_, n) => n && n * Math.log(n));
    this.scale = (2 * weights.length) / total;
    this.totals = new Int32Array(STATES * width);
    this.usual = new Uint8Array(width);
    this.unusual = new Uint16Array(weights.length * width);
    this.unusualCounts = new Int32Array(weights.length);
    this.joint = new Int32Array(STATES * STATES * width);
  }

  /** `statesOf` gives each row's state in a column, and is asked once for each. Yields the share that is done. */
  *score(statesOf: (column: number) => Uint8Array): Generator<number, void> {
    const sums = new Float64Array(this.width);
    this.unusualCounts.fill(0);
    this.work = 0;
    for (let column = 0; column < this.width; column++) {
      this.countAgainstEarlier(column, statesOf(column));
      this.scoreAgainstEarlier(column, sums);
      yield (column / this.width) ** 2;
    }
    this.subtractAverageProduct(sums);
  }

  private countAgainstEarlier(column: number, states: Uint8Array): void {
    const { weights, width, joint, unusual, unusualCounts } = this;
    const totals = this.totals.subarray(STATES * column, STATES * (column + 1)).fill(0);
    for (let row = 0; row < states.length; row++) totals[states[row]] += weights[row];
    const usual = totals.indexOf(Math.max(...totals));
    this.usual[column] = usual;

    const size = STATES * column;
    joint.fill(0, 0, STATES * size);
    for (let row = 0; row < states.length; row++) {
      const state = states[row];
      if (state === usual) continue;
      const weight = weights[row];
      const table = state * size;
      const end = row * width + unusualCounts[row];
      for (let at = row * width; at < end; at++) joint[table + unusual[at]] += weight;
      unusual[end] = size + state;
      this.work += unusualCounts[row]++;
    }
    this.fillInUsualStates(column);
  }

  private fillInUsualStates(column: number): void {
    const { joint, totals, usual } = this;
    const size = STATES * column;
    for (let state = 0; state < STATES; state++) {
      const total = totals[size + state];
      if (state === usual[column] || total === 0) continue;
      for (let other = 0, at = state * size; other < column; other++, at += STATES)
        joint[at + usual[other]] =
          total - joint[at] - joint[at + 1] - joint[at + 2] - joint[at + 3] - joint[at + 4];
    }
    for (let at = 0, table = usual[column] * size; at < size; at++) {
      joint[table + at] =
        totals[at] -
        joint[at] -
        joint[size + at] -
        joint[2 * size + at] -
        joint[3 * size + at] -
        joint[4 * size + at];
    }
  }

  /** Adds each G to the `sums` of its two columns. */
  private scoreAgainstEarlier(column: number, sums: Float64Array): void {
    const { joint, nLogN, scores, scale } = this;
    const size = STATES * column;
    const first = pairIndex(0, column);
    for (let other = 0; other < column; other++) {
      let sum = 0;
      let allA = 0;
      let allC = 0;
      let allG = 0;
      let allU = 0;
      for (let base = 0, at = STATES * other; base < MISSING; base++, at += size) {
        const a = joint[at];
        const c = joint[at + 1];
        const g = joint[at + 2];
        const u = joint[at + 3];
        sum += nLogN[a] + nLogN[c] + nLogN[g] + nLogN[u] - nLogN[a + c + g + u];
        allA += a;
        allC += c;
        allG += g;
        allU += u;
      }
      sum += nLogN[allA + allC + allG + allU] - nLogN[allA] - nLogN[allC] - nLogN[allG] - nLogN[allU];
      const statistic = scale * sum;
      scores[first + other] = statistic;
      sums[other] += statistic;
      sums[column] += statistic;
    }
  }

  private subtractAverageProduct(sums: Float64Array): void {
    const { scores, width } = this;
    const total = sums.reduce((all, sum) => all + sum, 0);
    if (total <= 0) return;
    for (let three = 1, at = 0; three < width; three++) {
      const factor = (sums[three] * width) / (total * (width - 1));
      for (let five = 0; five < three; five++) scores[at++] -= factor * sums[five];
    }
  }
}
