import type { Alignment } from '../../model/alignment.ts';
import { columnsOf } from '../shift.ts';
import { reviewedRows, settledRows } from './evidence.ts';
import { type Entry, compareEntries } from './groups.ts';
import { withAnswer } from './places.ts';
import { Reviewer } from './reviewer.ts';

/** The places of the rows at `indexes`, worst first, each with the suggestions that the app shows on going there. */
export function reviewAll(
  { rows }: Alignment,
  indexes: readonly number[],
  evidence: Alignment,
  onRow: (done: number) => void = () => undefined,
): Entry[] {
  const reviewer = new Reviewer(evidence);
  const reviewed = reviewedRows(rows, evidence);
  const inTurns = indexes.toSorted((a, b) => reviewer.turnOf(rows[a]) - reviewer.turnOf(rows[b]));
  const entries = inTurns.flatMap((row, done) => {
    onRow(done);
    return reviewer.examine(rows[row]).places.map((place): Entry => ({ ...place, row, source: rows[row] }));
  });

  // Setting the method up is slow, so the places that the same settled rows bear on are asked about together.
  const asks = entries.map((entry) => {
    const settled = entry.clip
      ? []
      : settledRows(reviewed, entry.source, columnsOf(entry.source, entry.bases));
    return { entry, settled, key: settled.map(({ name }) => name).join(' ') };
  });
  asks.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
  return asks
    .map(({ entry, settled }) =>
      settled.length > 0 ? withAnswer(entry, ...reviewer.answer([entry], settled)) : entry,
    )
    .sort(compareEntries);
}
