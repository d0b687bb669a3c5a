import { UNPLACED } from '../methods/method.ts';
import type { CommonSettings } from './options.ts';

/** The column of a base that the user asked to drop. */
export const REMOVED = -2;

export type RoomPolicy = Pick<CommonSettings, 'overhang' | 'insertions'>;

/**
 * Gives every unplaced base a column, in place (SINA, sections 2.5 and 2.6), and says whether all
 * found room. Under `widen`, a base with no room repeats the column before it, which is −1 at the start.
 */
export function giveColumns(
  columns: Int32Array,
  width: number,
  { overhang, insertions }: RoomPolicy,
): boolean {
  let [from, to] = [0, columns.length];
  if (overhang === 'remove') {
    while (from < to && columns[from] === UNPLACED) columns[from++] = REMOVED;
    while (to > from && columns[to - 1] === UNPLACED) columns[--to] = REMOVED;
  }
  return giveColumnsBetween(columns.subarray(from, to), -1, width, { overhang, insertions });
}

/** Puts bases into the columns strictly between `left` and `right`. */
export function giveColumnsBetween(
  columns: Int32Array,
  left: number,
  right: number,
  policy: RoomPolicy,
): boolean {
  const { length } = columns;
  let before = left;
  for (let start = 0; start < length;) {
    if (columns[start] !== UNPLACED) {
      before = columns[start++];
      continue;
    }
    let end = start;
    while (end < length && columns[end] === UNPLACED) end++;
    const after = end < length ? columns[end] : right;
    const [leads, trails] = [start === 0, end === length];
    const room = after - before - 1;
    if (room >= end - start) {
      const leftBound = policy.overhang === 'edge' ? leads : trails;
      pack(columns, start, end, leftBound ? before + 1 : after - (end - start));
    } else if (policy.insertions === 'widen' || (policy.insertions === 'remove' && !leads && !trails)) {
      const surplus = policy.insertions === 'widen' ? before : REMOVED;
      columns.fill(surplus, start, end - room);
      pack(columns, end - room, end, before + 1);
    } else if (policy.insertions === 'remove') {
      // An overhang is never dropped for want of room, so it shifts the bases that are kept.
      return shiftKept(columns, left, right, start, end, policy);
    } else {
      end = shiftAside(columns, start, end, left, right);
      if (end < 0) return false;
    }
    before = columns[end - 1] === REMOVED ? before : columns[end - 1];
    start = end;
  }
  return true;
}

function shiftKept(
  columns: Int32Array,
  left: number,
  right: number,
  start: number,
  end: number,
  policy: RoomPolicy,
): boolean {
  if (start === 0 && end < columns.length)
    giveColumnsBetween(columns.subarray(end), columns[end] - 1, right, policy);
  const kept = Array.from(columns.keys()).filter((base) => columns[base] !== REMOVED);
  const keptColumns = Int32Array.from(kept, (base) => columns[base]);
  const fits = giveColumnsBetween(keptColumns, left, right, { ...policy, insertions: 'shift' });
  kept.forEach((base, at) => (columns[base] = keptColumns[at]));
  return fits;
}

function pack(columns: Int32Array, start: number, end: number, firstColumn: number): void {
  for (let base = start; base < end; base++) columns[base] = firstColumn + base - start;
}

/**
 * Grows the run of bases towards the nearest free column, on either side, until it fits. Returns the
 * end of the run, or −1 when the free columns run out.
 */
function shiftAside(columns: Int32Array, start: number, end: number, left: number, right: number): number {
  const { length } = columns;
  const columnAt = (base: number): number => (base < 0 ? left : base >= length ? right : columns[base]);
  let grewLeft = true;
  while (columnAt(end) - columnAt(start - 1) - 1 < end - start) {
    for (let reach = 1; ; reach++) {
      const [leftBase, rightBase] = [start - reach, end + reach - 1];
      if (leftBase < 0 && rightBase >= length) return -1;
      if (leftBase >= 0 && columnAt(leftBase) - columnAt(leftBase - 1) > 1) {
        [start, grewLeft] = [leftBase, true];
        break;
      }
      if (rightBase < length && columnAt(rightBase + 1) !== columnAt(rightBase) + 1) {
        [end, grewLeft] = [rightBase + 1, false];
        while (columnAt(end) === UNPLACED) end++;
        break;
      }
    }
  }
  pack(columns, start, end, grewLeft ? columnAt(end) - (end - start) : columnAt(start - 1) + 1);
  return end;
}
