import type { SetAside } from '../../align/outcome.ts';
import { Widener } from '../../align/widen.ts';
import type { Alignment } from '../../model/alignment.ts';
import { isReferenceRow } from '../../model/document-tags.ts';
import { type ColumnMove, moveColumns } from '../../model/move-columns.ts';
import type { Row } from '../../model/row.ts';
import { asReferenceRow } from './reference-rows.ts';
import { setAsideTag } from './set-aside.ts';
import { withVersion } from './version.ts';

/**
 * A document with newly aligned rows on top, and the queries that were set aside among its tags. If it
 * marked no rows as the reference, all of them served as such and are marked. `move` tells of added columns.
 */
export function addQueries(
  base: Alignment,
  rows: readonly Row[],
  setAside: readonly SetAside[],
): { alignment: Alignment; move?: ColumnMove } {
  const widener = new Widener(base.width);
  for (const row of rows) widener.measure(row.columns);
  const move = widener.move[base.width] > base.width ? widener.move : undefined;
  const wide = move ? moveColumns(base, move) : base;
  const added = move ? rows.map((row) => widener.widen(row)) : rows;
  const kept = wide.rows.some(isReferenceRow) ? wide.rows : wide.rows.map(asReferenceRow);
  const tags = [...withVersion(wide).tags, ...setAside.map(setAsideTag)];
  return { alignment: { ...wide, tags, rows: [...added, ...kept] }, move };
}
