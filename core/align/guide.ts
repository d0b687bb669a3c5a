import { INDEX_OF_MASK } from '../model/bases.ts';
import { type PackedRows, rowColumns, rowLength } from '../model/packed-rows.ts';
import { baseAtOrAfter } from '../model/row.ts';

const SEED = 8;
/** Bases in the shortest exact match that is trusted, and the bases left off each of its ends. */
const MATCH = { shortest: 14, trim: 3 };
/** Bases by which a band reaches past the anchors on either side. */
const MARGIN = 16;
/** How far past the outermost anchors the band reaches: a multiple of the bases left, and some more. */
const END_REACH = { times: 2, plus: 60 };

/** For each column, the numbers of query bases that a path may have used on leaving it; empty where `low > high`. */
export interface Band {
  readonly low: Int32Array;
  readonly high: Int32Array;
}

/** Narrows a dynamic program to a band around exact matches between a query and its relatives. */
export class Guide {
  private readonly rows: PackedRows;
  private readonly band: Band;
  private readonly seedAt = new Int32Array(4 ** SEED);

  constructor(rows: PackedRows, width: number) {
    this.rows = rows;
    this.band = { low: new Int32Array(width), high: new Int32Array(width) };
  }

  /** The band is overwritten by the next call. Without anchors it is the whole matrix. */
  bandFor(masks: Uint8Array, relatives: readonly number[]): Band {
    const { low, high } = this.band;
    const anchors = relatives.length > 0 ? this.anchors(masks, relatives) : [];
    let [from, used] = [0, 0];
    for (const [base, column] of anchors) {
      low.fill(Math.max(0, used - MARGIN), from, column);
      high.fill(Math.min(masks.length, base + MARGIN), from, column);
      [from, used] = [column, base];
    }
    low.fill(Math.max(0, used - MARGIN), from);
    high.fill(masks.length, from);
    if (anchors.length > 0) this.trimEnds(anchors, masks.length, relatives);
    return this.band;
  }

  /** Empties the columns that the bases outside the anchors could not reach. */
  private trimEnds(anchors: readonly Anchor[], length: number, relatives: readonly number[]): void {
    const longest = relatives.reduce((a, b) => (rowLength(this.rows, b) > rowLength(this.rows, a) ? b : a));
    const columns = rowColumns(this.rows, longest);
    const [firstBase, firstColumn] = anchors[0];
    const [lastBase, lastColumn] = anchors[anchors.length - 1];
    const from = baseAtOrAfter(columns, firstColumn) - END_REACH.times * firstBase - END_REACH.plus;
    const to = baseAtOrAfter(columns, lastColumn) + END_REACH.times * (length - lastBase) + END_REACH.plus;
    if (from > 0) this.band.high.fill(-1, 0, columns[from]);
    if (to < columns.length) this.band.high.fill(-1, columns[to]);
  }

  /** The longest chain, ascending in base and column, of positions inside exact matches. */
  private anchors(masks: Uint8Array, relatives: readonly number[]): Anchor[] {
    const { seedAt } = this;
    const { starts, masks: relativeMasks, columns } = this.rows;
    const proposed = new Int32Array(masks.length).fill(-1);
    forEachSeed(masks, 0, masks.length, (seed, base) => (seedAt[seed] = base + 1));
    for (const row of relatives.toReversed()) {
      let covered = 0;
      forEachSeed(relativeMasks, starts[row], starts[row + 1], (seed, entry) => {
        if (seedAt[seed] === 0 || entry < covered) return;
        const offset = entry - (seedAt[seed] - 1);
        let [start, end] = [entry, entry + SEED];
        while (start > starts[row] && relativeMasks[start - 1] === masks[start - 1 - offset]) start--;
        while (end < starts[row + 1] && relativeMasks[end] === masks[end - offset]) end++;
        if (end - start < MATCH.shortest) return;
        for (let at = start + MATCH.trim; at < end - MATCH.trim; at++) proposed[at - offset] = columns[at];
        covered = end;
      });
    }
    forEachSeed(masks, 0, masks.length, (seed) => (seedAt[seed] = 0));
    return longestAscending(proposed);
  }
}

type Anchor = readonly [base: number, column: number];

function forEachSeed(
  masks: Uint8Array,
  from: number,
  to: number,
  visit: (seed: number, start: number) => void,
): void {
  for (let at = from, seed = 0, run = 0; at < to; at++) {
    const base = INDEX_OF_MASK[masks[at]];
    run = base < 0 ? 0 : run + 1;
    seed = ((seed << 2) | (base & 3)) & (4 ** SEED - 1);
    if (run >= SEED) visit(seed, at - SEED + 1);
  }
}

function longestAscending(columns: Int32Array): Anchor[] {
  const tails: number[] = [];
  const previous = new Int32Array(columns.length);
  columns.forEach((column, base) => {
    if (column < 0) return;
    let [low, high] = [0, tails.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (columns[tails[middle]] < column) low = middle + 1;
      else high = middle;
    }
    previous[base] = low > 0 ? tails[low - 1] : -1;
    tails[low] = base;
  });
  const chain: Anchor[] = [];
  for (let base = tails.at(-1) ?? -1; base >= 0; base = previous[base]) chain.push([base, columns[base]]);
  return chain.reverse();
}
