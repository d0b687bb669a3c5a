import { MASK_OF } from './bases.ts';
import type { Row } from './row.ts';
import { sharedBytes } from './shared-memory.ts';

/** Rows end to end in shared memory: row `r` is entries `starts[r]` up to `starts[r + 1]`. */
export interface PackedRows {
  readonly count: number;
  readonly starts: Int32Array;
  readonly masks: Uint8Array;
  readonly columns: Int32Array;
}

export function packRows(rows: readonly Row[]): PackedRows {
  const starts = new Int32Array(sharedBytes(4 * (rows.length + 1)));
  rows.forEach((row, index) => (starts[index + 1] = starts[index] + row.bases.length));
  const masks = new Uint8Array(sharedBytes(starts[rows.length]));
  const columns = new Int32Array(sharedBytes(4 * masks.length));
  rows.forEach((row, index) => {
    const start = starts[index];
    columns.set(row.columns, start);
    for (let base = 0; base < row.bases.length; base++) masks[start + base] = MASK_OF[row.bases[base]];
  });
  return { count: rows.length, starts, masks, columns };
}

export function rowLength({ starts }: PackedRows, row: number): number {
  return starts[row + 1] - starts[row];
}

export function rowMasks({ starts, masks }: PackedRows, row: number): Uint8Array {
  return masks.subarray(starts[row], starts[row + 1]);
}

export function rowColumns({ starts, columns }: PackedRows, row: number): Int32Array {
  return columns.subarray(starts[row], starts[row + 1]);
}
