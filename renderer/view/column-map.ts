import { baseAtOrAfter } from '../../core/model/row.ts';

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

  /** This map, with every column in use shown too. It is the same object when nothing is new. */
  including(inUse: (column: number) => boolean): ColumnMap {
    for (let column = 0; column < this.width; column++) {
      if (this.slots[column] < 0 && inUse(column))
        return new ColumnMap(this.width, (other) => this.isShown(other) || inUse(other));
    }
    return this;
  }
}
