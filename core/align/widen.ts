import { type ColumnMove, addingColumns } from '../model/move-columns.ts';
import type { Row } from '../model/row.ts';

/**
 * Makes room for rows aligned with `insertions: 'widen'`, in which a base that needs a new column
 * repeats the column before it. Show it every row, then have it move them.
 */
export class Widener {
  private readonly extra: Int32Array;
  private target: ColumnMove | undefined;

  constructor(width: number) {
    this.extra = new Int32Array(width + 1);
  }

  measure(columns: Int32Array): void {
    for (let base = 0, previous = -1, repeats = 0; base < columns.length; previous = columns[base++]) {
      repeats = columns[base] === previous ? repeats + 1 : 0;
      this.extra[columns[base] + 1] = Math.max(this.extra[columns[base] + 1], repeats);
    }
  }

  /** Where the reference's columns go. */
  get move(): ColumnMove {
    return (this.target ??= addingColumns(this.extra));
  }

  widen(row: Row): Row {
    const { move } = this;
    const columns = new Int32Array(row.columns.length);
    let [previous, placed] = [-1, -1];
    row.columns.forEach((column, base) => {
      placed = column === previous ? placed + 1 : move[column];
      columns[base] = placed;
      previous = column;
    });
    // A 5′ overhang stays next to the rest of its row.
    const lead = row.columns.findLastIndex((column) => column < 0) + 1;
    for (let base = 0; base < lead; base++) columns[base] = move[0] - lead + base;
    return { ...row, columns };
  }
}
