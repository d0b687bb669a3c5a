import { GAP, NO_DATA } from '../../kernels/assembly/combined/layout.ts';
import type { CombinedKernel } from '../../kernels/combined.ts';
import { atLeast } from '../../model/buffers.ts';
import { STATE_OF_MASK, type UsedColumns } from './dense-rows.ts';

/** The column of a base that is still in doubt. */
export const OPEN = -1;

const USUAL_DISTANCE = 0.15;

/** For each state of a query base, the word that picks its odds in the kernel. */
const PICKS = Int32Array.of(-1, 0x03020100, 0x07060504, 0x0b0a0908, 0x0f0e0d0c, -1);

/** What is believed so far of the query being placed, by base and by used column. Reused for every query. */
export class Belief {
  length = 0;
  /** Each base's state. */
  states = new Uint8Array(0);
  /** The column of each base that is settled, else `OPEN`. */
  settled = new Int32Array(0);
  /** Each base's likeliest column, else `OPEN`, and that column's probability. */
  likeliest = new Int32Array(0);
  confidence = new Float32Array(0);
  /** The address of the kernel's word for base 0. */
  picks = 0;
  /** The address of the query as a dense row: its likeliest state in each column. */
  readonly dense: number;
  /** Whether a posterior has been taken, so that `shares` and the bands hold in the columns still open. */
  informed = false;
  /** Four a column: the probability that the query has each base there. */
  readonly shares: Float32Array;
  /** For each column, the numbers of bases used, from `low` up to `high`, with which a path may leave it. */
  readonly low: Int32Array;
  readonly high: Int32Array;
  /** Its differences a base from its nearest relative; a guess until informed. */
  distance = 0;
  /** The query lies in the columns from `firstColumn` up to `endColumn`. */
  firstColumn = 0;
  endColumn = 0;
  private readonly columns: number;
  private readonly kernel: CombinedKernel;

  constructor(kernel: CombinedKernel, columns: number, stride: number) {
    this.columns = columns;
    this.kernel = kernel;
    this.dense = kernel.allocate(stride);
    this.shares = new Float32Array(4 * stride);
    this.low = new Int32Array(stride);
    this.high = new Int32Array(stride);
  }

  /** Allocates in the kernel's memory, which the caller releases when the query is done. */
  begin(masks: Uint8Array): void {
    const { kernel } = this;
    const { length } = masks;
    this.states = atLeast(this.states, length);
    this.settled = atLeast(this.settled, length);
    this.likeliest = atLeast(this.likeliest, length);
    this.confidence = atLeast(this.confidence, length);
    this.length = length;
    this.informed = false;
    this.distance = USUAL_DISTANCE;
    this.firstColumn = 0;
    this.endColumn = this.columns;
    this.picks = kernel.allocate(4 * (length + 12)) + 4;
    const { states } = this;
    const { ints } = kernel;
    const picks = this.picks >> 2;
    ints.fill(-1, picks - 1, picks + length + 11);
    for (let base = 0; base < length; base++) {
      states[base] = STATE_OF_MASK[masks[base]];
      ints[picks + base] = PICKS[states[base]];
    }
    this.settled.fill(OPEN, 0, length);
    this.confidence.fill(1, 0, length);
  }

  /** Settles the bases that the user fixed, but for any in a column that the reference leaves empty. */
  fix(fixed: Int32Array, { real, indexOf }: UsedColumns): void {
    fixed.forEach((column, base) => {
      if (column >= 0 && real[indexOf[column]] === column) this.settled[base] = indexOf[column];
    });
  }

  /** Takes the settled bases as all that is known. */
  adoptSettled(): void {
    const { settled, likeliest, length } = this;
    for (let base = 0; base < length; base++) likeliest[base] = settled[base];
    this.drawDense();
  }

  /** After a posterior, settles the runs of bases that are at least this sure, but for `pad` at each end. */
  settleSure(least: number, pad: number): void {
    const { settled, likeliest, confidence, length } = this;
    for (let start = 0, end = 0; start < length; start = ++end) {
      while (end < length && confidence[end] >= least) end++;
      const last = end === length ? end : end - pad;
      for (let base = start === 0 ? 0 : start + pad; base < last; base++) settled[base] = likeliest[base];
    }
    this.informed = true;
    this.drawDense();
  }

  /** The column at which about this many bases before a window begin. */
  columnBefore({ start, from }: { start: number; from: number }, bases: number): number {
    const column = start < bases ? OPEN : this.likeliest[start - bases];
    return column === OPEN ? Math.max(0, from - bases) : Math.min(column, from);
  }

  /** The column before which about this many bases after a window end. */
  columnAfter({ end, to }: { end: number; to: number }, bases: number): number {
    const column = end + bases > this.length ? OPEN : this.likeliest[end + bases - 1];
    return column === OPEN ? Math.min(this.columns, to + bases) : Math.max(column + 1, to);
  }

  /** Columns are without data outside the likeliest placement and, until informed, around open bases. */
  private drawDense(): void {
    const { likeliest, states, length, dense, informed } = this;
    const { bytes } = this.kernel;
    bytes.fill(NO_DATA, dense, dense + this.low.length);
    for (let base = 0, before = -1, beforeBase = -1; base < length; base++) {
      const column = likeliest[base];
      if (column <= before) continue;
      if (before >= 0 && (informed || beforeBase === base - 1))
        for (let gap = before + 1; gap < column; gap++) bytes[dense + gap] = GAP;
      bytes[dense + column] = states[base];
      before = column;
      beforeBase = base;
    }
  }
}
