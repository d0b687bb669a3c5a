// A simulated curator, who goes down the review queue and sets each place to the curated columns.
import { movedSpans } from '../../core/curate/place-bases.ts';
import { settledRows } from '../../core/curate/review/evidence.ts';
import { type Entry, compareEntries } from '../../core/curate/review/groups.ts';
import { carry, relativesOf } from '../../core/curate/review/relatives.ts';
import type { Reviewer } from '../../core/curate/review/reviewer.ts';
import { acceptSuggestion } from '../../core/curate/review/suggestions.ts';
import { columnsOf } from '../../core/curate/shift.ts';
import type { Row } from '../../core/model/row.ts';
import { overlap } from '../../core/model/span.ts';

export const misplaced = (
  columns: Int32Array,
  right: Int32Array,
  { from, to } = { from: 0, to: right.length },
) => columns.subarray(from, to).filter((column, at) => column !== right[from + at]).length;

/**
 * The places that the curator must settle to halve the misplaced bases. With a `reviewer`, each is carried to its
 * relatives, and the curator accepts every such preview whole, be it right or wrong.
 */
export function halve(
  start: readonly Row[],
  truth: readonly Int32Array[],
  entries: readonly Entry[],
  reviewer?: Reviewer,
) {
  const rows = [...start];
  const errors = () => rows.reduce((sum, row, at) => sum + misplaced(row.columns, truth[at]), 0);
  const goal = errors() / 2;
  const count = { places: 0, previews: 0, carried: 0, mended: 0 };
  let queue = entries.toSorted(compareEntries);
  while (errors() > goal) {
    const place = queue.shift();
    if (!place) return undefined;
    const { row, bases } = place;
    const columns = rows[row].columns.slice();
    for (const { from, to } of movedSpans(columns, truth[row]).filter((span) => overlap(span, bases)))
      columns.set(truth[row].subarray(from, to), from);
    rows[row] = acceptSuggestion(rows[row], bases, { from: 0, columns });
    count.places++;
    if (!reviewer || errors() <= goal) continue;

    const listed = relativesOf({ row, bases, source: rows[row] }, queue);
    if (listed.length === 0) continue;
    const relatives = listed.map((entry) => ({ ...entry, source: rows[entry.row] }));
    const answers = [
      ...reviewer.answer(relatives, [
        rows[row],
        ...settledRows(rows, rows[row], columnsOf(rows[row], bases)),
      ]),
    ];
    const carried = relatives.map((entry, at) => carry(entry, answers[at]));
    const before = errors();
    for (const one of carried) if (one) rows[one.entry.row] = one.result;
    queue = queue.filter((entry) => !carried[listed.indexOf(entry)]?.isSettled);
    count.previews += Number(carried.some(Boolean));
    count.carried += carried.filter(Boolean).length;
    count.mended += before - errors();
  }
  return count;
}
