import type { Realignment } from '../align/fixed-bases.ts';
import { UNPLACED } from '../methods/method.ts';
import type { Frame } from '../model/alignment.ts';
import type { Row } from '../model/row.ts';
import { type Span, within } from '../model/span.ts';
import { HAND_PLACED, REVIEWED, baseLocks, columnLocks, markOf } from './marks.ts';
import { movedSpans, placeBases, withConfidence } from './place-bases.ts';

/**
 * For each base, the column that realigning `columns` must leave it in, or `UNPLACED`. What is locked,
 * placed by hand or reviewed stays. Undefined if no base is free.
 */
export function fixedColumns(frame: Frame, row: Row, columns: Span): Int32Array | undefined {
  const holds = [baseLocks(frame, row), markOf(row, HAND_PLACED), markOf(row, REVIEWED)];
  const fixed = row.columns.map((column, base) =>
    within(columns, column) && !holds.some((held) => held(base)) ? UNPLACED : column,
  );
  return fixed.includes(UNPLACED) ? fixed : undefined;
}

/** The row as a method has realigned it, but for any stretch that the method put into a locked column. */
export function takeRealignment(frame: Frame, row: Row, fixed: Int32Array, result: Realignment): Row {
  const columns = result.columns.slice();
  for (const { from, to } of movedSpans(row.columns, columns)) {
    if (columns.subarray(from, to).some(columnLocks(frame)))
      columns.set(row.columns.subarray(from, to), from);
  }
  const renewed = (base: number): boolean =>
    fixed[base] === UNPLACED &&
    columns[base] === result.columns[base] &&
    (result.confidence !== undefined || columns[base] !== row.columns[base]);
  return withConfidence(placeBases(row, columns, 'program'), result.confidence, renewed);
}
