import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createAligner } from '../../../core/align/aligner.ts';
import { rowParcels, unpackParcel } from '../../../core/curate/document/row-parcels.ts';
import { METHODS } from '../../../core/methods/methods.ts';
import { masksOf } from '../../../core/model/bases.ts';
import { compactRows } from '../../../core/model/compact-rows.ts';
import { rowColumns, rowMasks } from '../../../core/model/packed-rows.ts';
import { RowCompactor } from '../../../core/model/row-records.ts';
import { type Row, parseRow, rowText } from '../../../core/model/row.ts';
import { StoredRow } from '../../../core/model/stored-row.ts';
import { makeFamily, sequenceOf } from '../../support/families.ts';

const texts = fc.string({ unit: fc.constantFrom(...'ACGUACGUTacgutNRy---..'), maxLength: 200, size: 'max' });

test('a stored row gives back its letters, case and gaps as they were written', () => {
  const compactor = new RowCompactor();
  fc.assert(
    fc.property(texts, (text) => {
      expect(rowText(new StoredRow(parseRow('row', text), compactor), text.length)).toBe(text);
    }),
  );
});

test('rows keep their bases and columns across pieces, and in runs longer than a record can hold', () => {
  const { member } = makeFamily(3, { hairpins: 30 });
  const ungapped = parseRow('long', 'ACGUN'.repeat(1500));
  const rows = Array.from({ length: 400 }, (_, at) => (at % 50 === 7 ? ungapped : parseRow('row', member())));
  const compact = compactRows(rows);
  expect(compact.pieces.length).toBeGreaterThan(2);
  rows.forEach(({ bases, columns }, at) => {
    expect(rowMasks(compact, at).join()).toBe(masksOf(bases).join());
    expect(rowColumns(compact, at).join()).toBe(columns.join());
  });
});

test('a large document arrives whole and in order from its parcels', () => {
  const { texts: family } = makeFamily(4, { hairpins: 30 });
  const rows = Array.from({ length: 800 }, (_, at) => parseRow(`row${at}`, family[at % family.length]));
  const parcels = rowParcels(rows, family[0].length);
  expect(parcels.some(Array.isArray)).toBe(false);
  const arrived: Row[] = [];
  for (const parcel of parcels) unpackParcel(structuredClone(parcel), arrived);
  const spelt = (row: Row) => `${row.name} ${rowText(row, family[0].length)}`;
  expect(arrived.map(spelt)).toEqual(rows.map(spelt));
});

test.each(METHODS.map(({ name }) => name))('%s aligns to compact rows as to flat ones', async (method) => {
  const { alignment, reference, member } = makeFamily(5);
  const rows = compactRows(Array.from(reference.sourceRows, (index) => alignment.rows[index]));
  const [flat, compact] = await Promise.all(
    [reference, { ...reference, rows }].map((each) => createAligner(each, { method })),
  );
  for (let count = 0; count < 8; count++) {
    const query = sequenceOf(member().replaceAll('-', ''));
    const outcome = compact.align(query);
    expect(outcome.status).toBe('aligned');
    expect(outcome).toEqual(flat.align(query));
  }
});
