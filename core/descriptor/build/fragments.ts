import { cached } from '../../model/cache.ts';
import { type PackedRows, rowColumns, rowMasks } from '../../model/packed-rows.ts';

/** Rows whose fragments are remembered. */
const ROWS_KEPT = 4000;

/** A row, cut into the elements. */
export interface CutRow {
  readonly masks: Uint8Array;
  readonly columns: Int32Array;
  /** For each element, its first base and the one past its last. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** For each element, a hash of the columns that the row fills in it. */
  readonly shapes: Int32Array;
  /** The elements from `first` up to `past` are whole; the row stops short of the others. */
  readonly first: number;
  readonly past: number;
}

/** The reference rows' fragments: their bases in each element's columns. */
export class Fragments {
  private readonly rows: PackedRows;
  private readonly ranges: readonly (readonly [number, number])[];
  /** Each element's first and last column that most rows fill, or its own limits if it has none. */
  private readonly cores: readonly (readonly [number, number])[];
  readonly of = cached(ROWS_KEPT, (row: number) => this.cut(row));

  constructor(rows: PackedRows, ranges: Fragments['ranges'], occupancy: Float32Array) {
    this.rows = rows;
    this.ranges = ranges;
    this.cores = ranges.map(([from, to]) => {
      const own = occupancy.subarray(from, to);
      const first = own.findIndex((share) => share > 0.5);
      return first < 0 ? [to - 1, from] : [from + first, from + own.findLastIndex((share) => share > 0.5)];
    });
  }

  private cut(row: number): CutRow {
    const columns = rowColumns(this.rows, row);
    const { ranges } = this;
    const [starts, ends, shapes] = [0, 1, 2].map(() => new Int32Array(ranges.length));
    for (let element = 0, base = 0; element < ranges.length; element++) {
      while (base < columns.length && columns[base] < ranges[element][0]) base++;
      starts[element] = base;
      for (; base < columns.length && columns[base] < ranges[element][1]; base++)
        shapes[element] =
          Math.imul(shapes[element] ^ (shapes[element] >>> 15), 0x2c1b3c6d) + columns[base] + 1;
      ends[element] = base;
    }
    const first = this.cores.findLastIndex(([core]) => core < columns[0]) + 1;
    const past = this.cores.findLastIndex(([, core]) => core <= columns[columns.length - 1]) + 1;
    return { masks: rowMasks(this.rows, row), columns, starts, ends, shapes, first, past };
  }
}

export function holds({ first, past }: CutRow, element: number): boolean {
  return element >= first && element < past;
}
