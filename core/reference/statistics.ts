import { type Alignment, consensusStructure } from '../model/alignment.ts';
import type { Row } from '../model/row.ts';
import { type PairTable, UNPAIRED, noPairs, pairList } from '../model/structure.ts';
import {
  type Covariation,
  INDEX_OF_LETTER,
  PAIR_TYPES,
  countPairTypes,
  covariationOf,
  pairTypeOf,
} from './pair-types.ts';

/** A, C, G, U, then any ambiguity code. */
const SLOTS = 5;
const SLOT_OF_LETTER = Uint8Array.from(INDEX_OF_LETTER, (index) => (index < 0 ? 4 : index));
/** Counting one pair of columns by search costs about as much a row as this many bases in a full count. */
const BASES_PER_SEARCH = 20;

/**
 * Counts of the bases in each column and of the pairs in each pair of consensus columns. `update`
 * recounts only the rows that are new, so following an edit costs what the edit touched.
 */
export class Statistics {
  private rows: readonly Row[] = [];
  private width = 0;
  private consensus: PairTable | undefined;
  private pairs: PairTable = noPairs(0);
  private bases = new Int32Array(0);
  /** At each pair's 5′ column. */
  private pairCounts = new Int32Array(0);
  /** Rows that start in each column, less those that ended in the one before. */
  private starts = new Int32Array(1);
  private spanning: Int32Array | undefined;
  private letterAt = new Uint8Array(0);
  private readonly summaries = new Map<number, Covariation>();

  constructor(alignment?: Alignment) {
    if (alignment) this.update(alignment);
  }

  get rowCount(): number {
    return this.rows.length;
  }

  update(alignment: Alignment): this {
    const { rows, width } = alignment;
    const consensus = consensusStructure(alignment);
    if (rows === this.rows && width === this.width && consensus === this.consensus) return this;
    const pairs = consensus ?? (this.consensus || width !== this.width ? noPairs(width) : this.pairs);
    const changes = width === this.width ? changedRows(this.rows, rows) : undefined;
    const repaired = changes && pairs !== this.pairs ? newPairs(this.pairs, pairs) : [];
    const searchLimit = (rows[0]?.bases.length ?? 0) / BASES_PER_SEARCH;

    if (!changes || changes.size > rows.length || repaired.length > searchLimit) {
      this.reset(width, pairs);
      for (const row of rows) this.count(row, 1);
    } else {
      for (const [row, times] of changes) this.count(row, times);
      for (const five of repaired)
        this.pairCounts.set(countPairTypes(rows, five, pairs[five]), five * PAIR_TYPES);
    }
    [this.rows, this.consensus, this.pairs, this.spanning] = [rows, consensus, pairs, undefined];
    this.summaries.clear();
    return this;
  }

  /** Rows with A, C, G, U and an ambiguity code. A view, good until the next update. */
  baseCounts(column: number): Int32Array {
    return this.bases.subarray(column * SLOTS, (column + 1) * SLOTS);
  }

  /** Rows with a base in the column. */
  depth(column: number): number {
    let depth = 0;
    for (let slot = 0; slot < SLOTS; slot++) depth += this.bases[column * SLOTS + slot];
    return depth;
  }

  /** Rows that reach the column, with a base or a gap: partial rows count only where they have data. */
  coverage(column: number): number {
    let rows = 0;
    this.spanning ??= this.starts.map((change) => (rows += change));
    return this.spanning[column];
  }

  /** The commonest base, as an index into `BASE_ORDER`; −1 if the column has none. */
  commonest(column: number): number {
    const [bases, first] = [this.bases, column * SLOTS];
    let best = 0;
    for (let base = 1; base < 4; base++) if (bases[first + base] > bases[first + best]) best = base;
    return bases[first + best] > 0 ? best : -1;
  }

  /** The share of the covering rows that have the commonest base. Ambiguity codes count neither way. */
  conservation(column: number): number {
    const [base, first] = [this.commonest(column), column * SLOTS];
    return base < 0 ? 0 : this.bases[first + base] / (this.coverage(column) - this.bases[first + 4]);
  }

  /** Of the consensus pair that has this column at either end; undefined for an unpaired column. */
  covariation(column: number): Covariation | undefined {
    const five = Math.min(column, this.pairs[column] ?? UNPAIRED);
    if (five === UNPAIRED) return undefined;
    const summary =
      this.summaries.get(five) ??
      covariationOf(this.pairCounts.slice(five * PAIR_TYPES, (five + 1) * PAIR_TYPES));
    this.summaries.set(five, summary);
    return summary;
  }

  private reset(width: number, pairs: PairTable): void {
    this.width = width;
    this.pairs = pairs;
    this.bases = new Int32Array(width * SLOTS);
    this.pairCounts = new Int32Array(width * PAIR_TYPES);
    this.starts = new Int32Array(width + 1);
    this.letterAt = new Uint8Array(width);
  }

  private count({ bases, columns }: Row, times: number): void {
    if (bases.length === 0) return;
    const { bases: counts, pairs, pairCounts, letterAt } = this;
    this.starts[columns[0]] += times;
    this.starts[columns[columns.length - 1] + 1] -= times;
    for (let base = 0; base < bases.length; base++) {
      const column = columns[base];
      const partner = pairs[column];
      counts[column * SLOTS + SLOT_OF_LETTER[bases[base]]] += times;
      if (partner > column) letterAt[column] = bases[base];
      else if (partner >= 0) {
        const type = pairTypeOf(letterAt[partner], bases[base]);
        if (type >= 0) pairCounts[partner * PAIR_TYPES + type] += times;
      }
    }
    for (let base = 0; base < bases.length; base++) letterAt[columns[base]] = 0;
  }
}

/** How many times more each row occurs now than before; those that did not change are left out. */
function changedRows(before: readonly Row[], after: readonly Row[]): Map<Row, number> {
  const changes = new Map<Row, number>();
  const note = (row: Row | undefined, change: number): void => {
    if (!row) return;
    const times = (changes.get(row) ?? 0) + change;
    if (times === 0) changes.delete(row);
    else changes.set(row, times);
  };
  for (let index = 0; index < Math.max(before.length, after.length); index++) {
    const [old, now] = [before.at(index), after.at(index)];
    // A new name or tag changes no count.
    if (old?.columns === now?.columns && old?.bases === now?.bases) continue;
    note(old, -1);
    note(now, 1);
  }
  return changes;
}

/** The 5′ columns of the pairs that `before` lacks. */
function newPairs(before: PairTable, after: PairTable): number[] {
  return pairList(after).flatMap(([five, three]) => (before[five] === three ? [] : five));
}
