import { pairKind } from '../model/bases.ts';
import type { PackedRows } from '../model/packed-rows.ts';
import { baseAtOrAfter } from '../model/row.ts';
import type { PairTable } from '../model/structure.ts';

/** A query spread over the reference's columns, so that comparing it with a row costs only that row's bases. */
export class SpreadQuery {
  private readonly maskAt: Uint8Array;
  private occupied: Int32Array = new Int32Array(0);

  /** The query lies in the columns from `from` up to `to`. */
  private from = 0;
  private to = 0;

  constructor(width: number) {
    this.maskAt = new Uint8Array(width);
  }

  /** Bases with a negative column are left out. `columns` must stay unchanged until the next call. */
  load(masks: Uint8Array, columns: Int32Array): this {
    const { maskAt } = this;
    maskAt.fill(0, this.from, this.to);
    this.from = this.to = 0;
    for (let base = 0; base < columns.length; base++) {
      if (columns[base] < 0) continue;
      if (this.to === 0) this.from = columns[base];
      this.to = columns[base] + 1;
      maskAt[columns[base]] = masks[base];
    }
    this.occupied = columns;
    return this;
  }

  /** The columns that both occupy, and those of them in which their bases can be the same. */
  compare({ starts, masks, columns }: PackedRows, row: number): { shared: number; same: number } {
    const { maskAt } = this;
    let shared = 0;
    let same = 0;
    const own = columns.subarray(starts[row], starts[row + 1]);
    const end = starts[row] + baseAtOrAfter(own, this.to);
    for (let entry = starts[row] + baseAtOrAfter(own, this.from); entry < end; entry++) {
      const mask = maskAt[columns[entry]];
      shared += (mask + 15) >> 4;
      same += ((mask & masks[entry]) + 15) >> 4;
    }
    return { shared, same };
  }

  countPairs(structure: PairTable): { pairs: number; goodPairs: number } {
    const { maskAt, occupied } = this;
    let pairs = 0;
    let goodPairs = 0;
    for (let base = 0; base < occupied.length; base++) {
      const column = occupied[base];
      if (column < 0 || structure[column] < column) continue;
      const kind = pairKind(maskAt[column], maskAt[structure[column]]);
      if (kind === 'ambiguous') continue;
      pairs++;
      if (kind !== 'non-canonical') goodPairs++;
    }
    return { pairs, goodPairs };
  }
}
