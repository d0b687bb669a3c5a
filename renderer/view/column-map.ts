import { type Alignment, columnDepths, consensusStructure } from '../../core/model/alignment.ts';
import type { ColumnMove } from '../../core/model/move-columns.ts';
import { baseAtOrAfter } from '../../core/model/row.ts';
import { UNPAIRED } from '../../core/model/structure.ts';

/** Which columns are shown. A slot is a place across the grid: the shown columns, counted from 0. */
export class ColumnMap {
  readonly width: number;
  /** Each slot's column, ascending. */
  readonly columns: Int32Array;
  /** Each column's slot, or −1 for a hidden one. */
  readonly slots: Int32Array;

  constructor(width: number, isShown: (column: number) => boolean = () => true) {
    this.width = width;
    this.slots = new Int32Array(width).fill(-1);
    const columns = new Int32Array(width);
    let count = 0;
    for (let column = 0; column < width; column++) {
      if (!isShown(column)) continue;
      this.slots[column] = count;
      columns[count++] = column;
    }
    this.columns = columns.slice(0, count);
  }

  get count(): number {
    return this.columns.length;
  }

  isShown(column: number): boolean {
    return this.slots[column] >= 0;
  }

  /** The slot of `column` or of the next shown one; `count` if there is none. */
  slotAtOrAfter(column: number): number {
    return baseAtOrAfter(this.columns, column);
  }

  /** The column in `slot`, or in the nearest slot that exists. */
  columnAt(slot: number): number {
    return this.columns[Math.max(0, Math.min(this.count - 1, slot))] ?? 0;
  }

  /** The shown column that is `steps` slots to the right, stopping at either end. */
  step(column: number, steps: number): number {
    const passedHidden = steps > 0 && !this.isShown(column) ? 1 : 0;
    return this.columnAt(this.slotAtOrAfter(column) + steps - passedHidden);
  }

  /** This map with these columns shown too: the same object if they all are already. */
  showing(columns: readonly number[]): ColumnMap {
    const fresh = new Set(columns.filter((column) => this.slots[column] < 0));
    if (fresh.size === 0) return this;
    return new ColumnMap(this.width, (column) => this.isShown(column) || fresh.has(column));
  }

  /** The columns to show after a move: those that were shown, and those that it adds. */
  carriedBy(move: ColumnMove): number[] {
    const hidden = new Set<number>();
    for (let column = 0; column < this.width; column++) {
      if (!this.isShown(column) && move[column + 1] > move[column]) hidden.add(move[column]);
    }
    return Array.from({ length: move[this.width] }, (_, column) => column).filter(
      (column) => !hidden.has(column),
    );
  }
}

export type ColumnHiding = 'none' | 'empty' | 'sparse';

/** A column is sparse when less than this share of the rows have a base in it. */
export const SPARSE_SHARE = 0.05;

/** Hides the columns that the rows `kept` leave empty or sparse. A paired column with any base is never sparse. */
export function hideColumns(alignment: Alignment, kept: readonly number[], hiding: ColumnHiding): ColumnMap {
  if (hiding === 'none') return new ColumnMap(alignment.width);
  const rows = kept.flatMap((row) => alignment.rows[row] ?? []);
  const depths = columnDepths({ ...alignment, rows });
  const pairs = consensusStructure(alignment);
  const needed = hiding === 'sparse' ? SPARSE_SHARE * rows.length : 0;
  const shown = new ColumnMap(
    alignment.width,
    (column) =>
      depths[column] > 0 && (depths[column] >= needed || (pairs?.[column] ?? UNPAIRED) !== UNPAIRED),
  );
  return shown.count > 0 ? shown : new ColumnMap(alignment.width);
}
