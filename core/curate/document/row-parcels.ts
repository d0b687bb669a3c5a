import { RowCompactor, WIDEST_COMPACT, basesInRecord, columnsInRecord } from '../../model/row-records.ts';
import type { Row } from '../../model/row.ts';
import { baseCountOf, recordOf } from '../../model/stored-row.ts';
import { rowBatches } from './row-batches.ts';

/** Bases from which compacting a document takes less time than sending it as it is. */
const PARCELLED_FROM = 1e6;

/** `index` is the row's place in the alignment, and `at` its record's place in the piece. */
type CompactRow = Omit<Row, 'bases' | 'columns'> & { readonly index: number; readonly at: number };

/** Some rows on their way to another process: as they are, or as records in a piece, at a tenth of the bytes. */
export type RowParcel = Row[] | { readonly piece: Int32Array; readonly rows: readonly CompactRow[] };

export function rowParcels(rows: readonly Row[], width: number): RowParcel[] {
  const bases = rows.reduce((sum, row) => sum + baseCountOf(row), 0);
  if (bases < PARCELLED_FROM || width > WIDEST_COMPACT) return Array.from(rowBatches(rows));
  const compactor = new RowCompactor();
  const byPiece = new Map<Int32Array, CompactRow[]>();
  rows.forEach((row, index) => {
    const { piece, at } = recordOf(row, compactor);
    const { name, description, gaps, tags, tracks } = row;
    if (!byPiece.has(piece)) byPiece.set(piece, []);
    byPiece.get(piece)?.push({ name, description, gaps, tags, tracks, index, at });
  });
  return Array.from(byPiece, ([piece, inside]) => ({ piece, rows: inside }));
}

/** Adds a parcel's rows to those of the parcels before it. */
export function unpackParcel(parcel: RowParcel, rows: Row[]): void {
  if (Array.isArray(parcel)) {
    for (const row of parcel) rows.push(row);
    return;
  }
  for (const { name, description, gaps, tags, tracks, index, at } of parcel.rows) {
    const record = { piece: parcel.piece, at };
    const [bases, columns] = [basesInRecord(record), columnsInRecord(record)];
    rows[index] = { name, description, bases, columns, gaps, tags, tracks };
  }
}
