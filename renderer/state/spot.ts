import type { Patch } from '../../core/curate/edit.ts';
import type { Alignment } from '../../core/model/alignment.ts';

/** `row` indexes the alignment's rows and `column` its columns, however the view sorts or hides them. */
export interface Cell {
  readonly row: number;
  readonly column: number;
}

/** Columns `from` up to `to` of some rows. */
export interface Selection {
  readonly rows: readonly number[];
  readonly from: number;
  readonly to: number;
}

/** The user's place in the document. */
export interface Spot {
  readonly cursor: Cell;
  readonly selection: Selection | undefined;
}

/** The same place after a patch has made `after`, or the nearest to it that is left. */
export function followPatch({ cursor, selection }: Spot, { order, move }: Patch, after: Alignment): Spot {
  const indexes = order && new Map(Array.from(order, (old, index) => [old, index]));
  const rowOf = (row: number): number | undefined => (indexes ? indexes.get(row) : row);
  const columnOf = (column: number): number => Math.min(after.width, move?.[column] ?? column);
  const clamp = (index: number, count: number): number => Math.max(0, Math.min(index, count - 1));
  const moved = selection && {
    rows: selection.rows.flatMap((row) => rowOf(row) ?? []),
    from: columnOf(selection.from),
    to: columnOf(selection.to),
  };
  return {
    cursor: {
      row: clamp(rowOf(cursor.row) ?? cursor.row, after.rows.length),
      column: clamp(columnOf(cursor.column), after.width),
    },
    selection: moved && moved.rows.length > 0 && moved.to > moved.from ? moved : undefined,
  };
}
