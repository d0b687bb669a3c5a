import type { Placement, Query } from '../methods/method.ts';
import { type PackedRows, rowColumns, rowMasks } from '../model/packed-rows.ts';

export type Copy = Placement & Required<Pick<Placement, 'relatives'>>;

/** SINA's shortcut: a query that a reference row contains takes that row's columns. A whole row wins over a part. */
export function copyFromRelative(rows: PackedRows, { masks, neighbours }: Query): Copy | undefined {
  let found: Copy | undefined;
  for (const { row, shared, similarity } of neighbours) {
    // A row that contains the query has all its k-mers, so it ties for first place.
    if (shared < neighbours[0].shared) break;
    if (shared > 0 && similarity < 1) continue;
    const relative = rowMasks(rows, row);
    const whole = relative.length === masks.length;
    const start = found && !whole ? -1 : offsetOf(masks, relative);
    if (start < 0) continue;
    found = {
      columns: rowColumns(rows, row).slice(start, start + masks.length),
      score: NaN,
      relatives: [row],
    };
    if (whole) break;
  }
  return found;
}

function offsetOf(part: Uint8Array, whole: Uint8Array): number {
  for (let start = 0; start + part.length <= whole.length; start++) {
    let at = 0;
    while (at < part.length && part[at] === whole[start + at]) at++;
    if (at === part.length) return start;
  }
  return -1;
}
