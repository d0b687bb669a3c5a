import fc from 'fast-check';
import { expect, test } from 'vitest';
import { masksOf } from '../../../core/model/bases.ts';
import { packRows } from '../../../core/model/packed-rows.ts';
import { parseRow } from '../../../core/model/row.ts';
import { buildKmerIndex } from '../../../core/search/kmer-index.ts';
import { NeighbourSearch } from '../../../core/search/neighbours.ts';
import { makeFamily, sequenceOf } from '../../support/families.ts';

const bases = fc.string({ unit: fc.constantFrom(...'AACCGUN'), minLength: 1, maxLength: 40, size: 'max' });
const kmersOf = (text: string) =>
  new Set(Array.from(text, (_, at) => text.slice(at, at + 3)).filter((kmer) => /^[ACGU]{3}$/.test(kmer)));

test('ranks rows by their shared k-mers, and ties by their order', () => {
  fc.assert(
    fc.property(
      fc.array(bases, { minLength: 1, maxLength: 30 }),
      fc.array(bases, { minLength: 2, maxLength: 2 }),
      fc.integer({ min: 1, max: 12 }),
      (rows, queries, count) => {
        const search = new NeighbourSearch(
          buildKmerIndex(packRows(rows.map((text) => parseRow('', text))), 3),
        );
        for (const query of queries) {
          const expected = rows
            .map((text, row) => ({
              row,
              shared: [...kmersOf(query)].filter((kmer) => kmersOf(text).has(kmer)).length,
            }))
            .sort((a, b) => b.shared - a.shared);
          expect(search.nearest(masksOf(sequenceOf(query).bases), count)).toMatchObject(
            expected.slice(0, count),
          );
        }
      },
    ),
  );
});

test.each([
  [8, 1],
  [11, 4],
])('a small budget still finds the row that a query came from (k %i, one in %i)', (k, oneIn) => {
  const { texts, alignment } = makeFamily(1, { hairpins: 10, rows: 300 });
  const search = new NeighbourSearch(buildKmerIndex(packRows(alignment.rows), k, { oneIn }));
  for (const row of [0, 150, 299]) {
    const masks = masksOf(sequenceOf(texts[row].replace(/(.{60})./g, '$1A')).bases);
    const [best] = search.nearest(masks, 5, 500);
    expect(best.row).toBe(row);
    expect(best.shared).toBeLessThan(search.nearest(masks, 5)[0].shared);
  }
});
