import { expect, test } from 'vitest';
import type { SetAside } from '../../../core/align/outcome.ts';
import { addQueries } from '../../../core/curate/document/add-queries.ts';
import { referencePart } from '../../../core/curate/document/reference-rows.ts';
import { rowBatches } from '../../../core/curate/document/row-batches.ts';
import { setAsideOf } from '../../../core/curate/document/set-aside.ts';
import { readAlignment } from '../../../core/formats/read.ts';
import { textSource } from '../../../core/formats/text.ts';
import { writeAlignment } from '../../../core/formats/write.ts';
import { makeAlignment } from '../../../core/model/alignment.ts';
import { parseRow, rowText } from '../../../core/model/row.ts';

const base = makeAlignment([parseRow('r1', 'ACGU'), parseRow('r2', 'AC-U')], 4);
const names = ({ rows }: typeof base) => rows.map(({ name }) => name);

test('queries go on top, and never become the reference of the next run', () => {
  const first = addQueries(base, [parseRow('q1', 'A-GU')], []).alignment;
  const second = addQueries(first, [parseRow('q2', '-CGU')], []).alignment;
  expect(names(second)).toEqual(['q2', 'q1', 'r1', 'r2']);
  expect(names(referencePart(second))).toEqual(['r1', 'r2']);
  expect(second.tags).toEqual([{ key: 'STEMWISE', value: '1' }]);
});

test('a row that needs more columns widens the document', () => {
  const crowded = { ...parseRow('q', 'ACAAGU'), columns: Int32Array.of(0, 1, 1, 1, 2, 3) };
  const { alignment, move } = addQueries(base, [crowded], []);
  expect(alignment.rows.map((row) => rowText(row, alignment.width))).toEqual(['ACAAGU', 'AC--GU', 'AC---U']);
  expect(move).toEqual(Int32Array.of(0, 1, 4, 5, 6));
});

test('a query that was set aside survives saving, whatever its name', async () => {
  const query = { name: 'a "b"\t//', description: 'Café  au lait', bases: new TextEncoder().encode('acgtN') };
  const aside: SetAside = { status: 'set-aside', query, reason: 'too short' };
  const text = [...writeAlignment(addQueries(base, [], [aside]).alignment, 'sto')].join('');
  expect(setAsideOf(await readAlignment(textSource(text)))).toEqual([aside]);
  expect(setAsideOf({ tags: [{ key: 'SETASIDE', value: '[cut sho' }] })).toEqual([]);
});

test('batches hold every row once, in order', () => {
  const rows = [200_000, 200_000, 0, 5].map((length, at) => parseRow(`r${at}`, 'A'.repeat(length)));
  expect(Array.from(rowBatches(rows), (batch) => batch.map(({ name }) => name))).toEqual([
    ['r0', 'r1'],
    ['r2', 'r3'],
  ]);
});
