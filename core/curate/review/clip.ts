import { CLIPPED_KEY, clippedTag, columnsOfAllBases, withClippedBases } from '../../model/clipped.ts';
import { InputError } from '../../model/input-error.ts';
import { type Row, replaceKeyed } from '../../model/row.ts';
import { type Span, spansWhere, within } from '../../model/span.ts';
import { columnsOf } from '../shift.ts';
import { deleteBases } from '../bases.ts';

/** Takes bases out of the row and lists them beside it, with any that were clipped before. None is lost. */
export function clipBases(row: Row, bases: Span): Row {
  if (bases.to - bases.from >= row.bases.length)
    throw new InputError(`that would clip all of ${row.name}`, 'remove the row instead');
  const [columns, clipped] = [columnsOfAllBases(row), columnsOf(row, bases)];
  const runs = spansWhere(columns.length, (base) => columns[base] < 0 || within(clipped, columns[base]));
  const shorter = deleteBases(row, bases);
  const tag = clippedTag(withClippedBases(row).bases, runs);
  return { ...shorter, tags: replaceKeyed(shorter.tags, CLIPPED_KEY, tag) };
}
