import { expect, test } from 'vitest';
import { groupEntries } from '../../../../core/curate/review/groups.ts';
import { ReviewQueue } from '../../../../core/curate/review/queue.ts';
import { Reviewer } from '../../../../core/curate/review/reviewer.ts';
import type { Alignment } from '../../../../core/model/alignment.ts';
import { QUERY, hairpins, slid } from '../../../support/curation.ts';

const start = await hairpins();
const two = { ...start, rows: [...start.rows, { ...start.rows[QUERY], name: 'other' }] };

function examined(alignment: Alignment) {
  const queue = new ReviewQueue();
  queue.follow(alignment, false);
  const reviewer = new Reviewer(queue.evidence);
  for (const index of queue.next(Infinity))
    queue.record(index, alignment.rows[index], queue.evidence, reviewer.examine(alignment.rows[index]));
  return queue;
}

test('examines again only the rows that an edit bears on', () => {
  const queue = examined(two);
  const { evidence } = queue;
  queue.follow({ ...slid(two, QUERY, 4, 10, 1), tags: [{ key: 'CC', value: 'a remark' }] }, false);
  expect(queue.next(Infinity)).toEqual([QUERY]);
  expect(queue.evidence).toBe(evidence);
  queue.follow(slid(two, 0, 4, 10, 1), false);
  expect(queue.progress).toEqual({ done: 0, total: 2 });
  expect(queue.next(Infinity, QUERY + 1)).toEqual([QUERY + 1]);
});

test('takes no finding about evidence that has changed since', () => {
  const queue = new ReviewQueue();
  queue.follow(two, false);
  const { evidence } = queue;
  queue.follow(slid(two, 0, 4, 10, 1), false);
  queue.record(QUERY, two.rows[QUERY], evidence, { places: [], relatives: [] });
  expect(queue.progress.done).toBe(0);
});

test('groups the same doubt in the same helix, and no other', () => {
  const rowsOf = (alignment: Alignment) =>
    groupEntries(examined(alignment).entries()).map((group) => group.map(({ row }) => row));
  const one = slid(two, QUERY, 4, 10, 1);
  expect(rowsOf(slid(one, QUERY + 1, 4, 10, 1))).toEqual([[QUERY, QUERY + 1]]);
  expect(rowsOf(slid(one, QUERY + 1, 35, 40, 1))).toEqual([[QUERY], [QUERY + 1]]);
});
