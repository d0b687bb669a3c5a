import { MASK_OF } from './bases.ts';
import { type CompactRows, unpackerOf } from './compact-rows.ts';
import type { Row } from './row.ts';
import { sharedBytes } from './shared-memory.ts';

/**
 * Rows in shared memory, as masks and columns. Read them with the functions below, which serve both
 * layouts. What these give may be kept, but never changed.
 */
export type PackedRows = FlatRows | CompactRows;

/** Rows end to end, at five bytes a base: row `r` is entries `starts[r]` up to `starts[r + 1]`. */
export interface FlatRows {
  readonly count: number;
  readonly starts: Int32Array;
  readonly masks: Uint8Array;
  readonly columns: Int32Array;
}

export function packRows(rows: readonly Row[]): FlatRows {
  const starts = new Int32Array(sharedBytes(4 * (rows.length + 1)));
  rows.forEach((row, index) => (starts[index + 1] = starts[index] + row.bases.length));
  const masks = new Uint8Array(sharedBytes(starts[rows.length]));
  const columns = new Int32Array(sharedBytes(4 * masks.length));
  rows.forEach(({ bases, columns: own }, index) => {
    const start = starts[index];
    columns.set(own, start);
    for (let base = 0; base < bases.length; base++) masks[start + base] = MASK_OF[bases[base]];
  });
  return { count: rows.length, starts, masks, columns };
}

export function rowLength({ starts }: PackedRows, row: number): number {
  return starts[row + 1] - starts[row];
}

export function rowMasks(rows: PackedRows, row: number): Uint8Array {
  return 'masks' in rows
    ? rows.masks.subarray(rows.starts[row], rows.starts[row + 1])
    : unpackerOf(rows).masks(row);
}

export function rowColumns(rows: PackedRows, row: number): Int32Array {
  return 'masks' in rows
    ? rows.columns.subarray(rows.starts[row], rows.starts[row + 1])
    : unpackerOf(rows).columns(row);
}

/** As `rowMasks`, but the next call may overwrite them. It is quicker in a pass over many rows. */
export function peekMasks(rows: PackedRows, row: number): Uint8Array {
  return 'masks' in rows ? rowMasks(rows, row) : unpackerOf(rows).peekMasks(row);
}

/** As `rowColumns`, but the next call may overwrite them. */
export function peekColumns(rows: PackedRows, row: number): Int32Array {
  return 'masks' in rows ? rowColumns(rows, row) : unpackerOf(rows).peekColumns(row);
}
