import { INDEX_OF_MASK, masksOf } from '../model/bases.ts';
import { type PackedRows, peekColumns, peekMasks, rowLength } from '../model/packed-rows.ts';
import { type Row, baseAtOrAfter } from '../model/row.ts';

/** Two rows that share less than this much of the shorter one say nothing of their likeness. */
const LEAST_SHARED = 0.25;

/** 1 for the masks of A, C, G and U. A table spares the inner loop its branches. */
const IS_KNOWN = Uint8Array.from(INDEX_OF_MASK, (index) => Number(index >= 0));

/** The columns in which two rows both have an unambiguous base, and those of them in which it is the same. */
export interface Agreement {
  readonly shared: number;
  readonly same: number;
}

/** Identity, as reports and the window mean it: gaps and ambiguous bases count for nothing. */
export function identityOf({ same, shared }: Agreement): number {
  return shared > 0 ? same / shared : 0;
}

/** A row spread over the alignment's columns, so that comparing it with another costs only that one's bases. */
export class SpreadRow {
  /** By column; 0 for a gap. */
  readonly maskAt: Uint8Array;
  private columns: Int32Array = new Int32Array(0);
  /** It lies in the columns from `from` up to `to`. */
  private from = 0;
  private to = 0;

  constructor(width: number) {
    this.maskAt = new Uint8Array(width);
  }

  static of({ bases, columns }: Row): SpreadRow {
    return new SpreadRow((columns.at(-1) ?? 0) + 1).load(masksOf(bases), columns);
  }

  /** Bases with a negative or repeated column are left out. `columns` must stay unchanged until the next call. */
  load(masks: Uint8Array, columns: Int32Array): this {
    const { maskAt } = this;
    maskAt.fill(0, this.from, this.to);
    this.from = this.to = 0;
    for (let base = 0; base < columns.length; base++) {
      if (columns[base] < this.to) continue;
      if (this.to === 0) this.from = columns[base];
      this.to = columns[base] + 1;
      maskAt[columns[base]] = masks[base];
    }
    this.columns = columns;
    return this;
  }

  compare(masks: Uint8Array, columns: Int32Array): Agreement {
    const { maskAt } = this;
    let shared = 0;
    let same = 0;
    for (
      let base = baseAtOrAfter(columns, this.from), end = baseAtOrAfter(columns, this.to);
      base < end;
      base++
    ) {
      const mask = maskAt[columns[base]];
      const areKnown = IS_KNOWN[mask] & IS_KNOWN[masks[base]];
      shared += areKnown;
      same += areKnown & IS_KNOWN[mask & masks[base]];
    }
    return { shared, same };
  }

  compareWith(rows: PackedRows, row: number): Agreement {
    return this.compare(peekMasks(rows, row), peekColumns(rows, row));
  }

  /** The identity, or 0 where the two rows hardly overlap. */
  identityWith(rows: PackedRows, row: number): number {
    const agreement = this.compareWith(rows, row);
    const shorter = Math.min(this.columns.length, rowLength(rows, row));
    return agreement.shared > LEAST_SHARED * shorter ? identityOf(agreement) : 0;
  }
}

/** Gives other rows' identity with this one. */
export function identityTo(row: Row): (other: Row) => number {
  const spread = SpreadRow.of(row);
  return ({ bases, columns }) => identityOf(spread.compare(masksOf(bases), columns));
}
