import { type Placement, UNPLACED } from '../methods/method.ts';
import { InputError } from '../model/input-error.ts';
import { giveColumnsBetween } from './room.ts';

export interface Realignment {
  readonly columns: Int32Array;
  readonly confidence?: Float32Array;
}

/** Puts fixed bases in their columns, and fits the rest between them as near to the placement as there is room for. */
export function enforceFixed(
  { columns, confidence }: Placement,
  fixed: Int32Array | undefined,
  width: number,
): Realignment {
  const proposed = columns.slice();
  let [start, left] = [0, -1];
  for (let end = 0; end <= columns.length; end++) {
    const right = end < columns.length ? (fixed?.[end] ?? UNPLACED) : width;
    if (right === UNPLACED) continue;
    const free = columns.subarray(start, end);
    free.forEach((column, base) => {
      if (column <= left || column >= right) free[base] = UNPLACED;
    });
    if (
      right <= left ||
      !giveColumnsBetween(free, left, right, { overhang: 'attach', insertions: 'shift' })
    ) {
      throw new InputError(
        `bases ${start + 1} to ${end} do not fit between columns ${left + 1} and ${right + 1}`,
        'insert columns there, or free the bases on either side',
      );
    }
    if (end < columns.length) columns[end] = right;
    [start, left] = [end + 1, right];
  }
  return {
    columns,
    confidence: confidence?.map((level, base) => (columns[base] === proposed[base] ? level : 0)),
  };
}
