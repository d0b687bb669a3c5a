import type { Outcome, SetAside } from '../../align/outcome.ts';
import { Widener } from '../../align/widen.ts';
import { withRowCount } from '../../formats/stockholm-writer.ts';
import type { Alignment } from '../../model/alignment.ts';
import { isReferenceRow } from '../../model/document-tags.ts';
import { type ColumnMove, moveColumns } from '../../model/move-columns.ts';
import type { Row, Sequence } from '../../model/row.ts';
import { coordinatesOf, nameOf, narrowed } from '../coordinates.ts';
import { asReferenceRow } from './reference-rows.ts';
import { setAsideTag } from './set-aside.ts';
import { withVersion } from './version.ts';

/**
 * A document with newly aligned rows on top, and the queries that were set aside among its tags. `move`
 * tells of added columns. A `reference` that marks none of its rows has them all marked, and so protected.
 * The rows of a `document` that is being curated stay as they are.
 */
export function addQueries(
  base: Alignment,
  rows: readonly Row[],
  setAside: readonly SetAside[],
  role: 'reference' | 'document' = 'reference',
): { alignment: Alignment; move?: ColumnMove } {
  const widener = new Widener(base.width);
  for (const row of rows) widener.measure(row.columns);
  const move = widener.move[base.width] > base.width ? widener.move : undefined;
  const wide = move ? moveColumns(base, move) : base;
  const added = move ? rows.map((row) => widener.widen(row)) : rows;
  const kept =
    role === 'document' || wide.rows.some(isReferenceRow) ? wide.rows : wide.rows.map(asReferenceRow);
  const tags = [...withVersion(wide).tags, ...setAside.map(setAsideTag)];
  return { alignment: withRowCount({ ...wide, tags, rows: [...added, ...kept] }), move };
}

/**
 * The outcome with its row named as a seed's rows are: by where its first and last base lie in the query's
 * source. The query's own coordinates are used if they match its length, and it is counted from 1 if it has none.
 */
export function withSeedName(outcome: Outcome, query: Sequence): Outcome {
  if (outcome.status !== 'aligned') return outcome;
  const { row, measures } = outcome;
  const { length } = query.bases;
  const whole = coordinatesOf(query.name) ?? { source: query.name, start: 1, end: length };
  const isStrand = measures.orientation === 'forward' || measures.orientation === 'reverse-complement';
  if (!isStrand || measures.removed > 0 || Math.abs(whole.end - whole.start) + 1 !== length) return outcome;
  // A copy that was found in a contig is named by its place in it.
  const copy = row.name === query.name ? undefined : coordinatesOf(row.name);
  const [first, last] = copy
    ? [copy.start, copy.end]
    : measures.orientation === 'forward'
      ? [1, length]
      : [length, 1];
  return { ...outcome, row: { ...row, name: nameOf(narrowed(whole, first - 1, last - 1)) } };
}
