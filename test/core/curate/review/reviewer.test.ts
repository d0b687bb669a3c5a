import { describe, expect, test } from 'vitest';
import { LOCKED, REVIEWED, lockColumns, markSpan } from '../../../../core/curate/marks.ts';
import { clipBases } from '../../../../core/curate/review/clip.ts';
import { evidenceIn } from '../../../../core/curate/review/evidence.ts';
import { carry, relativesOf } from '../../../../core/curate/review/relatives.ts';
import { reviewAll } from '../../../../core/curate/review/review-all.ts';
import { Reviewer } from '../../../../core/curate/review/reviewer.ts';
import { acceptSuggestion, columnsAfter } from '../../../../core/curate/review/suggestions.ts';
import { changeRows } from '../../../../core/curate/rows.ts';
import type { Alignment } from '../../../../core/model/alignment.ts';
import { textOf } from '../../../../core/model/bases.ts';
import { clippedText, withClippedBases } from '../../../../core/model/clipped.ts';
import { type Row, parseRow, rowText } from '../../../../core/model/row.ts';
import { placeRecord } from '../../../../core/report/review-places.ts';
import { QUERY, hairpins, reopened, slid } from '../../../support/curation.ts';
import { alignmentOf } from '../../../support/structures.ts';

const start = await hairpins();
const STRAND = { from: 4, to: 10 };
const misplaced = slid(start, QUERY, STRAND.from, STRAND.to, 1);
const withQuery = (alignment: Alignment, change: (row: Row) => Row) => changeRows(alignment, [QUERY], change);
const placesIn = (alignment: Alignment) => reviewAll(alignment, [QUERY], evidenceIn(alignment));
const movedTo = (alignment: Alignment) =>
  placesIn(alignment).flatMap(({ source, suggestions }) =>
    suggestions.map((move) => columnsAfter(source, move)),
  );

describe('places', () => {
  test('a sound row has none, and one that is cut short has no broken pair', () => {
    expect(placesIn(start)).toEqual([]);
    const partial = parseRow('query', 'AUAC--GGCAUC--GAGA'.padEnd(start.width, '.'));
    expect(
      placesIn(withQuery(start, () => partial))
        .map(({ reason }) => reason)
        .join(),
    ).not.toMatch(/broken|misplaced/);
  });

  test.each([-2, -1, 1, 2])('a strand that is %i columns out is recommended back', (steps) => {
    const [place, ...others] = placesIn(slid(start, QUERY, STRAND.from, STRAND.to, steps));
    const [first, ...rest] = place.suggestions;
    expect(others).toEqual([]);
    expect(place.reason).toMatch(/probably misplaced; \d broken pairs/);
    expect(first.recommended).toBe(true);
    expect(first.probability).toBeGreaterThan(0.9);
    expect(first.description).toMatch(/^helix @7 .*(pairs|register)/);
    expect(columnsAfter(place.source, first)).toEqual(start.rows[QUERY].columns);
    expect(rest.some(({ recommended }) => recommended)).toBe(false);
    // No draw has it, and the aligner would have pruned it.
    expect(place.present.probability).toBeGreaterThan(0);
    expect(place.present.probability).toBeLessThan(1e-4);
    expect(acceptSuggestion(place.source, place.bases, first).tracks.map(({ key }) => key)).toEqual([
      REVIEWED.key,
    ]);
  });

  test('the files count from 1', () => {
    expect(placeRecord(placesIn(misplaced)[0], 1)).toMatchObject({
      row: 'query',
      from: 5,
      to: 20,
      suggestions: expect.arrayContaining([
        expect.objectContaining({ from: 5, columns: [7, 8, 9, 10, 11, 12] }),
      ]),
    });
  });

  test('broken pairs that no move would mend are listed, with nothing recommended', () => {
    const mutant = parseRow('query', 'AUAC--GGCAUC--GAGA--GCCCCC--UAAUCA--CAGGA--UUCG--UCCUG--ACUA');
    const places = placesIn(withQuery(start, () => mutant));
    expect(places[0].reason).toMatch(/3 broken pairs/);
    expect(places.flatMap(({ suggestions }) => suggestions).some(({ recommended }) => recommended)).toBe(
      false,
    );
  });

  test('what is reviewed is left out, also after saving, until it moves again', async () => {
    const reviewed = await reopened(withQuery(misplaced, (row) => markSpan(row, REVIEWED, STRAND, true)));
    expect(
      placesIn(reviewed).filter(({ bases }) => bases.from < STRAND.to && bases.to > STRAND.from),
    ).toEqual([]);
    expect(placesIn(slid(reviewed, QUERY, STRAND.from, STRAND.to, 1))[0].bases.from).toBe(STRAND.from);
  });

  test('no suggestion moves a locked base, or enters a locked column', () => {
    const locked = withQuery(misplaced, (row) => markSpan(row, LOCKED, { from: 9, to: 10 }, true));
    expect(new Set(movedTo(locked).map((columns) => columns[9]))).toEqual(new Set([12]));
    expect(movedTo(misplaced).some((columns) => columns.includes(6))).toBe(true);
    expect(
      movedTo(lockColumns(misplaced, { from: 6, to: 7 }, true)).some((columns) => columns.includes(6)),
    ).toBe(false);
  });

  test('a row is no part of its own evidence', () => {
    const unmarked = { ...misplaced, rows: misplaced.rows.map((row) => ({ ...row, tags: [] })) };
    expect(placesIn(unmarked)[0].suggestions).toEqual(placesIn(misplaced)[0].suggestions);
  });

  test.each([[['ACGU']], [['A-', '--']], [['NNNN-', '-NNNN']], [['A---', '---C', 'ACGU']]])(
    '%j does no harm',
    (rows) => {
      const alignment = alignmentOf(rows);
      for (const { present, suggestions } of reviewAll(alignment, [0], evidenceIn(alignment)))
        expect([present, ...suggestions].reduce((sum, { probability }) => sum + probability, 0)).toBeLessThan(
          1.01,
        );
    },
  );
});

describe('junk', () => {
  const TAIL = 'AGAUCGGAAGAGCACACG';
  const wide: Alignment = {
    ...start,
    width: start.width + TAIL.length,
    tracks: start.tracks.map((track) => ({ ...track, symbols: track.symbols + '.'.repeat(TAIL.length) })),
  };
  const tailed = withQuery(wide, (row) => parseRow('query', rowText(row, start.width) + TAIL));

  test('an adapter is named, and clipping it loses no base', () => {
    const [{ reason, clip, source }] = placesIn(tailed);
    expect([reason, clip]).toEqual(['Illumina adapter at the 3′ end', { from: 44, to: 62 }]);
    const twice = clipBases(clipBases(source, clip!), { from: 0, to: 2 });
    expect(clippedText(twice)).toBe(`1:AU 45:${TAIL}`);
    expect(textOf(withClippedBases(twice).bases)).toBe(textOf(source.bases));
  });

  test('a run of N is named', () => {
    const unread = parseRow('query', 'AUAC--GGCAUC--GAGA--GAUGCC-NNNNNNNN-CAGGA--UUCG--UCCUG--ACUA');
    expect(placesIn(withQuery(start, () => unread))).toMatchObject([
      { reason: 'run of 8 N', clip: { from: 20, to: 28 } },
    ]);
  });
});

test('a settled row decides for its relative, which the references alone would place otherwise', () => {
  const [usual, chosen] = ['--GAA---', '---GAA--'].map(
    (loop) => `AUAC--GGCAUC${loop}GAUGCC--UAAUCA--CAGGA--UUCG--UCCUG--ACUA`,
  );
  const reviewer = new Reviewer(evidenceIn(start));
  const source = parseRow('relative', usual);
  const entries = reviewer.examine(source).places.map((place) => ({ ...place, row: 1, source }));
  expect(entries[0].present.probability).toBeLessThan(0.75);
  const settled = parseRow('query', chosen);
  const [entry] = relativesOf({ row: 0, source: settled, bases: entries[0].bases }, entries);
  for (const row of [settled, parseRow('query', usual)]) {
    const [answer] = reviewer.answer([entry], [row]);
    expect(carry(entry, answer)?.result.columns).toEqual(row.columns);
  }
});
