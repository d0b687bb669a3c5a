import type { Row } from '../../core/model/row.ts';

/** Whether the rows have the same names and tags in the same order, wherever their bases are. */
export function sameRoster(before: readonly Row[], after: readonly Row[]): boolean {
  if (before.length !== after.length) return false;
  return before.every(
    (row, at) => row === after[at] || (row.name === after[at].name && row.tags === after[at].tags),
  );
}

/** The rows to take from `before` and to add to it, to get `after` in some order. */
export function rowChanges(before: readonly Row[], after: readonly Row[]): { removed: Row[]; added: Row[] } {
  const surplus = new Map<Row, number>();
  for (let at = 0; at < Math.max(before.length, after.length); at++) {
    if (before[at] === after[at]) continue;
    if (at < before.length) surplus.set(before[at], (surplus.get(before[at]) ?? 0) - 1);
    if (at < after.length) surplus.set(after[at], (surplus.get(after[at]) ?? 0) + 1);
  }
  const removed: Row[] = [];
  const added: Row[] = [];
  for (const [row, count] of surplus) {
    for (let left = Math.abs(count); left > 0; left--) (count < 0 ? removed : added).push(row);
  }
  return { removed, added };
}
