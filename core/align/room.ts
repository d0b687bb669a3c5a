import { UNPLACED } from '../methods/method.ts';
import type { Span } from '../model/span.ts';
import type { PairTable } from '../model/structure.ts';
import type { CommonSettings } from './options.ts';

/** The column of a base that the user asked to drop. */
export const REMOVED = -2;
/** The column of a base that has no room in the reference's columns. */
export const NO_ROOM = -3;

/** Placed bases that one insertion may move, unless the user asks for shifting without limit. */
const MOST_SHIFTED = 10;

export type RoomPolicy = Pick<CommonSettings, 'overhang' | 'insertions'>;

/** Whether every base is promised one of the reference's columns, however many others must move for it. */
export function shiftsFreely(insertions: RoomPolicy['insertions'] | undefined): boolean {
  return insertions === 'shift' || insertions === 'forbid';
}

/** Gives each unplaced base a column, `REMOVED` or `NO_ROOM`, in place (SINA, sections 2.5 and 2.6). Only free shifting can fail. */
export function giveColumns(
  columns: Int32Array,
  width: number,
  policy: RoomPolicy,
  structure?: PairTable,
): boolean {
  let [from, to] = [0, columns.length];
  if (policy.overhang === 'remove') {
    while (from < to && columns[from] === UNPLACED) columns[from++] = REMOVED;
    while (to > from && columns[to - 1] === UNPLACED) columns[--to] = REMOVED;
  }
  return giveColumnsBetween(columns.subarray(from, to), -1, width, policy, structure);
}

/** Puts bases into the columns strictly between `left` and `right`. */
export function giveColumnsBetween(
  columns: Int32Array,
  left: number,
  right: number,
  { overhang, insertions }: RoomPolicy,
  structure?: PairTable,
): boolean {
  const { length } = columns;
  for (let start = columns.indexOf(UNPLACED); start >= 0; start = columns.indexOf(UNPLACED, start)) {
    let end = start;
    while (end < length && columns[end] === UNPLACED) end++;
    const [leads, trails] = [start === 0, end === length];
    const [before, after] = [leads ? left : columns[start - 1], trails ? right : columns[end]];
    const room = after - before - 1;
    if (room >= end - start) {
      const leftBound = overhang === 'edge' ? leads : trails;
      pack(columns, { from: start, to: end }, leftBound ? before + 1 : after - (end - start));
      continue;
    }
    const isInsertion = !leads && !trails;
    const isUnlimited = shiftsFreely(insertions);
    const mayShift = isUnlimited || (isInsertion && insertions === 'clip');
    const shift = mayShift ? planShift(columns, start, end, left, right) : undefined;
    if (shift && (isUnlimited || isHarmless(shift, columns, structure)))
      pack(columns, shift, shift.firstColumn);
    else if (isUnlimited) return false;
    else {
      columns.fill(isInsertion && insertions === 'remove' ? REMOVED : NO_ROOM, start, end);
      pack(columns, trails ? { from: start, to: start + room } : { from: end - room, to: end }, before + 1);
    }
  }
  return true;
}

function pack(columns: Int32Array, { from, to }: Span, firstColumn: number): void {
  for (let base = from; base < to; base++) columns[base] = firstColumn + base - from;
}

/** Some bases, placed and unplaced, and the first of the consecutive columns that they are to take. */
interface Shift extends Span {
  readonly firstColumn: number;
}

/** Grows a run of unplaced bases towards the nearest free column, on either side, until it fits. */
function planShift(
  columns: Int32Array,
  start: number,
  end: number,
  left: number,
  right: number,
): Shift | undefined {
  const { length } = columns;
  const columnAt = (base: number): number => (base < 0 ? left : base >= length ? right : columns[base]);
  // Nothing moves past a base that is left out.
  const firstMovable = columns.subarray(0, start).lastIndexOf(NO_ROOM) + 2;
  const lowest = firstMovable > 1 ? firstMovable : 0;
  let [from, to, grewLeft] = [start, end, true];
  while (columnAt(to) - columnAt(from - 1) - 1 < to - from) {
    for (let reach = 1; ; reach++) {
      const [leftBase, rightBase] = [from - reach, to + reach - 1];
      if (leftBase < lowest && rightBase >= length) return undefined;
      if (leftBase >= lowest && columnAt(leftBase) - columnAt(leftBase - 1) > 1) {
        [from, grewLeft] = [leftBase, true];
        break;
      }
      if (rightBase < length && columnAt(rightBase + 1) !== columnAt(rightBase) + 1) {
        [to, grewLeft] = [rightBase + 1, false];
        while (columnAt(to) === UNPLACED) to++;
        break;
      }
    }
  }
  return { from, to, firstColumn: grewLeft ? columnAt(to) - (to - from) : columnAt(from - 1) + 1 };
}

/** Whether a shift moves only a few bases, and none of them out of a paired column or into one. */
function isHarmless(
  { from, to, firstColumn }: Shift,
  columns: Int32Array,
  structure: PairTable | undefined,
): boolean {
  let moved = 0;
  for (let base = from; base < to; base++) {
    const [old, now] = [columns[base], firstColumn + base - from];
    if (old === now || old === UNPLACED) continue;
    if (++moved > MOST_SHIFTED || (structure && (structure[old] >= 0 || structure[now] >= 0))) return false;
  }
  return true;
}
