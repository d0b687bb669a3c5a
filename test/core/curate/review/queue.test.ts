import { describe, expect, test } from 'vitest';
import { LOCKED, REVIEWED, markSpan } from '../../../../core/curate/marks.ts';
import { withConfidence } from '../../../../core/curate/place-bases.ts';
import { reasonsFor } from '../../../../core/curate/review/places.ts';
import { ReviewQueue } from '../../../../core/curate/review/queue.ts';
import { acceptSuggestion } from '../../../../core/curate/review/suggestions.ts';
import { changeRows } from '../../../../core/curate/rows.ts';
import type { Alignment } from '../../../../core/model/alignment.ts';
import { type Row, parseRow } from '../../../../core/model/row.ts';
import { QUERY, hairpins, reopened, slid } from '../../../support/curation.ts';
import { alignmentOf } from '../../../support/structures.ts';

const start = await hairpins();
const STRAND = { from: 4, to: 10 };
const misplaced = slid(start, QUERY, STRAND.from, STRAND.to, 1);
const withQuery = (alignment: Alignment, change: (row: Row) => Row) => changeRows(alignment, [QUERY], change);

function examined(alignment: Alignment, queue = new ReviewQueue()) {
  queue.follow(alignment, false);
  while (queue.work(0));
  return queue;
}

describe('the queue', () => {
  test('is empty for a sound alignment', () => {
    expect(examined(start).entries()).toEqual([]);
  });

  test('finds a misplaced strand with no help from confidence, and says why', () => {
    const entries = examined(misplaced).entries();
    expect(entries).toMatchObject([{ row: QUERY, bases: STRAND }]);
    expect(reasonsFor(entries[0]).join()).toMatch(/broken pairs.*6 bases/);
  });

  test('lists low confidence, below a misplaced strand', () => {
    const levels = new Float32Array(start.rows[QUERY].bases.length).fill(1).fill(0.3, 31, 35);
    const entries = examined(
      withQuery(misplaced, (row) => withConfidence(row, levels, () => true)),
    ).entries();
    expect(entries.map(({ bases }) => bases)).toEqual([STRAND, { from: 31, to: 35 }]);
    expect(reasonsFor(entries[1])).toEqual(['low confidence']);
  });

  test('lists broken pairs that no other layout would mend', () => {
    const mutant = parseRow('query', 'AUAC--GGCAUC--GAGA--GCCCCC--UAAUCA--CAGGA--UUCG--UCCUG--ACUA');
    const entries = examined(withQuery(start, () => mutant)).entries();
    expect(entries[0]).toMatchObject({ brokenPairs: 3, misplaced: 0 });
  });

  test('does not miss the partners that a partial sequence never reached', () => {
    const partial = parseRow('query', 'AUAC--GGCAUC--GAGA'.padEnd(start.width, '.'));
    expect(examined(withQuery(start, () => partial)).entries()).toEqual([]);
  });

  test('leaves out what is reviewed, also after saving, until it moves again', async () => {
    const reviewed = await reopened(withQuery(misplaced, (row) => markSpan(row, REVIEWED, STRAND, true)));
    expect(
      examined(reviewed)
        .entries()
        .filter(({ bases }) => bases.from < STRAND.to),
    ).toEqual([]);
    expect(examined(slid(reviewed, QUERY, STRAND.from, STRAND.to, 1)).entries()[0].bases).toEqual(STRAND);
  });

  test('measures rows against each other where none is a reference', () => {
    const plain = { ...misplaced, rows: misplaced.rows.map((row) => ({ ...row, tags: [] })) };
    const queue = examined(plain);
    expect(queue.entries()[0]).toMatchObject({ row: QUERY, bases: STRAND });
  });

  test('examines again only the rows that an edit bears on', () => {
    const two = { ...start, rows: [...start.rows, { ...start.rows[QUERY], name: 'other' }] };
    const queue = examined(two);
    queue.follow(slid(two, QUERY, 4, 10, 1), false);
    expect(queue.progress).toEqual({ done: 1, total: 2 });
    queue.follow(slid(two, 0, 4, 10, 1), false);
    expect(queue.progress).toEqual({ done: 0, total: 2 });
  });

  test.each([[['ACGU']], [['A-', '--']], [['NNNN-', '-NNNN']]])('copes with %j', (rows) => {
    const queue = examined(alignmentOf(rows));
    expect(queue.progress.done).toBe(rows.filter((row) => /\w/.test(row)).length);
    for (const { gain } of queue.suggest(0, { from: 0, to: 1 })) expect(gain).not.toBeNaN();
  });
});

describe('suggestions', () => {
  test.each([-2, -1, 1, 2])('put a strand that is %i columns out back first', (steps) => {
    const queue = examined(slid(start, QUERY, STRAND.from, STRAND.to, steps));
    const [{ source, bases }] = queue.entries();
    const [first, ...others] = queue.suggest(QUERY, bases);
    expect(first.columns).toEqual(start.rows[QUERY].columns);
    expect(first.gained).toEqual([4, 5, 6, 7, 8, 9].map((five) => [five, 23 - five]));
    expect(others.length).toBeGreaterThan(0);
    expect(others.map(({ gained }) => gained)).not.toContainEqual(first.gained);
    expect(others.every(({ gain }) => gain < first.gain)).toBe(true);
    expect(acceptSuggestion(source, bases, first).tracks.map(({ key }) => key)).toEqual([REVIEWED.key]);
  });

  test('say which pairs a worse layout loses', () => {
    const [first] = examined(start).suggest(QUERY, STRAND);
    expect(first.gain).toBeLessThan(0);
    expect(first.lost.length).toBeGreaterThan(first.gained.length);
  });

  test('never move a locked base', () => {
    const locked = withQuery(misplaced, (row) => markSpan(row, LOCKED, { from: 9, to: 10 }, true));
    const suggestions = examined(locked).suggest(QUERY, STRAND);
    expect(new Set(suggestions.map(({ columns }) => columns[9]))).toEqual(
      new Set([misplaced.rows[QUERY].columns[9]]),
    );
  });
});
