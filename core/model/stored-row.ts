import { BoundedCache } from './cache.ts';
import {
  type RowCompactor,
  type RowRecord,
  basesInRecord,
  columnsInRecord,
  recordLength,
} from './row-records.ts';
import type { BaseTrack, GapRuns, Row, Tag } from './row.ts';

/** Rows that stay unpacked, so that a loop over one row's bases unpacks them once. */
const ROWS_UNPACKED = 16;
const unpackedBases = new BoundedCache<RowRecord, Uint8Array>(ROWS_UNPACKED);
const unpackedColumns = new BoundedCache<RowRecord, Int32Array>(ROWS_UNPACKED);

/** A row that is held as a record, and unpacks its bases and columns when they are asked for. */
export class StoredRow implements Row {
  readonly name: string;
  readonly description: string;
  declare readonly bases: Uint8Array;
  declare readonly columns: Int32Array;
  readonly gaps: GapRuns;
  readonly tags: readonly Tag[];
  readonly tracks: readonly BaseTrack[];
  readonly #record: RowRecord;

  /** They are each row's own properties, so that a copy made by `{ ...row }` has them too. */
  static readonly #unpacking: PropertyDescriptorMap & ThisType<StoredRow> = {
    bases: {
      enumerable: true,
      get(this: StoredRow): Uint8Array {
        return unpackedBases.get(this.#record, basesInRecord);
      },
    },
    columns: {
      enumerable: true,
      get(this: StoredRow): Int32Array {
        return unpackedColumns.get(this.#record, columnsInRecord);
      },
    },
  };

  constructor(row: Row, compactor: RowCompactor) {
    this.name = row.name;
    this.description = row.description;
    this.gaps = row.gaps;
    this.tags = row.tags;
    this.tracks = row.tracks;
    this.#record = compactor.add(row.bases, row.columns);
    Object.defineProperties(this, StoredRow.#unpacking);
  }

  get record(): RowRecord {
    return this.#record;
  }
}

/** The number of a row's bases, for which a stored row is not unpacked. */
export function baseCountOf(row: Row): number {
  return row instanceof StoredRow ? recordLength(row.record.piece, row.record.at) : row.bases.length;
}

/** A row's record: the one that it has if it is stored, else a new one. */
export function recordOf(row: Row, compactor: RowCompactor): RowRecord {
  return row instanceof StoredRow ? row.record : compactor.add(row.bases, row.columns);
}
