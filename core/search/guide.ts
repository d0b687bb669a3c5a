import { INDEX_OF_MASK } from '../model/bases.ts';
import { Scratch } from '../model/buffers.ts';
import { type PackedRows, rowColumns, rowLength, rowMasks } from '../model/packed-rows.ts';
import { baseAtOrAfter } from '../model/row.ts';

/** Bases in a seed: few enough for the table of seeds to stay in the processor's cache. */
const SEED = 7;
const SEED_BITS = 4 ** SEED - 1;
/** A relative is looked up at every so many bases. The shortest match still holds two such seeds. */
const SEED_STEP = 4;
/** Bases in the shortest exact match that is trusted, and the bases left off each of its ends. */
const MATCH = { shortest: 14, trim: 3 };
/** Bases by which a band reaches past the anchors on either side. */
const MARGIN = 16;
/** How far past the outermost anchors the band reaches: a multiple of the bases left, and some more. */
const END_REACH = { times: 2, plus: 60 };
/** Relatives whose exact matches set the band. */
const GUIDING_ROWS = 4;
/** Where the relatives have fewer bases than this, the whole matrix is cheap and chance matches mislead. */
const BANDED_FROM_LENGTH = 200;

/** For each column from `from` up to `to`, the least and most query bases that a path may have used on leaving it. */
export interface Band {
  readonly from: number;
  readonly to: number;
  readonly low: Int32Array;
  readonly high: Int32Array;
}

/** Narrows a dynamic program to a band around exact matches between a query and its relatives. */
export class Guide {
  private readonly rows: PackedRows;
  private readonly low: Int32Array;
  private readonly high: Int32Array;
  /** One past the last base of each seed of the query; 0 for a seed that it lacks. */
  private readonly seedEnds = new Int32Array(SEED_BITS + 1);
  private readonly proposals = new Scratch();
  private readonly chains = new Scratch();

  constructor(rows: PackedRows, width: number) {
    this.rows = rows;
    this.low = new Int32Array(width);
    this.high = new Int32Array(width);
  }

  /** `relatives` come best first. The band is overwritten by the next call. Without anchors it is the whole matrix. */
  bandFor(masks: Uint8Array, relatives: readonly number[]): Band {
    const { rows, low, high } = this;
    const guiding = relatives.slice(0, GUIDING_ROWS);
    const longest = guiding.reduce((a, b) => (rowLength(rows, b) > rowLength(rows, a) ? b : a));
    const columns = this.propose(masks, rowLength(rows, longest) < BANDED_FROM_LENGTH ? [] : guiding);
    const anchors = longestAscending(columns, this.chains.take(masks.length, 2));
    const [from, to] = reach(anchors, columns, rowColumns(rows, longest), low.length);
    let column = from;
    for (let anchor = 0, used = 0; anchor <= anchors.length; used = anchors[anchor++]) {
      const past = anchor === anchors.length;
      const most = past ? masks.length : Math.min(masks.length, anchors[anchor] + MARGIN);
      for (const end = past ? to : columns[anchors[anchor]]; column < end; column++) {
        low[column] = Math.max(0, used - MARGIN);
        high[column] = most;
      }
    }
    return { from, to, low, high };
  }

  /** For each base inside an exact match, its column in the best relative that has one; −1 for the rest. The next call overwrites it. */
  propose(masks: Uint8Array, relatives: readonly number[]): Int32Array {
    const proposed = this.proposals.take(masks.length, 1)[0].fill(-1);
    this.markSeeds(masks, 1);
    for (const row of relatives.toReversed()) this.proposeFrom(row, masks, proposed);
    this.markSeeds(masks, 0);
    return proposed;
  }

  private markSeeds(masks: Uint8Array, mark: 0 | 1): void {
    const { seedEnds } = this;
    for (let base = 0, seed = 0; base < masks.length; base++) {
      seed = nextSeed(seed, masks[base]);
      if (base >= SEED - 1) seedEnds[seed] = mark * (base + 1);
    }
  }

  private proposeFrom(row: number, masks: Uint8Array, proposed: Int32Array): void {
    const { seedEnds } = this;
    const relative = rowMasks(this.rows, row);
    const columns = rowColumns(this.rows, row);
    const last = relative.length;
    for (let entry = 0, seed = 0, next = SEED - 1; entry < last; entry++) {
      seed = nextSeed(seed, relative[entry]);
      if (entry < next) continue;
      next = entry + SEED_STEP;
      if (seedEnds[seed] === 0) continue;
      const offset = entry + 1 - seedEnds[seed];
      let start = entry + 1;
      let end = entry + 1;
      while (start > 0 && start > offset && isSame(relative[start - 1], masks[start - 1 - offset])) start--;
      while (end < last && end - offset < masks.length && isSame(relative[end], masks[end - offset])) end++;
      if (end - start < MATCH.shortest) continue;
      for (let at = start + MATCH.trim; at < end - MATCH.trim; at++) proposed[at - offset] = columns[at];
      next = end + SEED - 1;
      entry = end - 1;
    }
  }
}

/** An ambiguity code counts as U here; the match is checked base by base afterwards. */
function nextSeed(seed: number, mask: number): number {
  return ((seed << 2) | (INDEX_OF_MASK[mask] & 3)) & SEED_BITS;
}

function isSame(one: number, other: number): boolean {
  return one === other && INDEX_OF_MASK[one] >= 0;
}

/** The columns that the bases outside the anchors could reach, measured along a relative. */
function reach(anchors: Int32Array, columns: Int32Array, ruler: Int32Array, width: number): [number, number] {
  if (anchors.length === 0) return [0, width];
  const [first, last] = [anchors[0], anchors[anchors.length - 1]];
  const from = baseAtOrAfter(ruler, columns[first]) - END_REACH.times * first - END_REACH.plus;
  const to = baseAtOrAfter(ruler, columns[last]) + END_REACH.times * (columns.length - last) + END_REACH.plus;
  return [from > 0 ? ruler[from] : 0, to < ruler.length ? ruler[to] : width];
}

/** The most bases whose proposed columns ascend. */
function longestAscending(columns: Int32Array, [tails, previous]: Int32Array[]): Int32Array {
  let length = 0;
  for (let base = 0; base < columns.length; base++) {
    const column = columns[base];
    if (column < 0) continue;
    let low = length > 0 && columns[tails[length - 1]] < column ? length : 0;
    for (let high = length; low < high;) {
      const middle = (low + high) >> 1;
      if (columns[tails[middle]] < column) low = middle + 1;
      else high = middle;
    }
    if (low > 0) previous[base] = tails[low - 1];
    tails[low] = base;
    if (low === length) length++;
  }
  for (let at = length - 1; at > 0; at--) tails[at - 1] = previous[tails[at]];
  return tails.subarray(0, length);
}
