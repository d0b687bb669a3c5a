import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packRows } from '../../../core/model/packed-rows.ts';
import { parseRow } from '../../../core/model/row.ts';
import { buildTaxonomy, findTaxon, lineageOfTaxon, withEnoughRows } from '../../../core/model/taxonomy.ts';
import { deriveLineages, taxonomyOf } from '../../../core/reference/taxa.ts';
import { changedAt } from '../../support/taxa.ts';

const split = (text: string) => (text ? text.split(';') : []);
const taxonomy = buildTaxonomy(
  [
    'Bacteria;Firmicutes;Bacillaceae;Bacillus a',
    'Bacteria;Firmicutes;Bacillaceae;Bacillus g',
    'Bacteria;Firmicutes;Listeriaceae;Listeria',
    'Bacteria;Aquificae;Aquificae;Aquifex',
    'Bacteria;Firmicutes;Incertae',
    'Bacteria;Aquificae;Incertae',
    '',
  ].map(split),
);

test('each taxon holds exactly the rows whose lineage passes through it', () => {
  const lineages = fc.array(fc.array(fc.constantFrom('a', 'b', 'c'), { maxLength: 4 }), { maxLength: 30 });
  fc.assert(
    fc.property(lineages, (given) => {
      const { taxa, taxonOfRow } = buildTaxonomy(given);
      expect(taxonOfRow.map(lineageOfTaxon)).toEqual(given);
      for (const taxon of taxa) {
        const inside = (row: number) =>
          lineageOfTaxon(taxon).every((name, rank) => given[row][rank] === name);
        expect([...taxon.rows.toSorted()]).toEqual([...given.keys()].filter(inside));
      }
    }),
  );
});

test.each([
  ['a bare genus', 'Listeria', 'Bacteria;Firmicutes;Listeriaceae;Listeria'],
  [
    "another taxonomy's ranks",
    'Bacteria;Bacillota;Bacilli;listeria;monocytogenes',
    'Bacteria;Firmicutes;Listeriaceae;Listeria',
  ],
  [
    'an unknown genus of a known family',
    'Bacteria;Listeriaceae;Brochothrix',
    'Bacteria;Firmicutes;Listeriaceae',
  ],
  ['a split genus', 'Bacillus', 'Bacteria;Firmicutes;Bacillaceae'],
  ['a name that two ranks share', 'Bacteria;Aquificae;Aquificae', 'Bacteria;Aquificae;Aquificae'],
  ['a name that two taxa share', 'Incertae', 'Bacteria'],
  ['the same, told apart from above', 'Firmicutes;Incertae', 'Bacteria;Firmicutes;Incertae'],
  ['nothing known', 'Homo', ''],
])('finds the taxon for %s', (_, lineage, expected) => {
  expect(lineageOfTaxon(findTaxon(taxonomy, split(lineage)))).toEqual(split(expected));
});

test('climbs to a taxon with enough rows', () => {
  const names = [1, 2, 3, 100].map((fewest) => withEnoughRows(taxonomy.taxonOfRow[0], fewest).name);
  expect(names).toEqual(['Bacillus a', 'Bacillaceae', 'Firmicutes', 'All rows']);
});

const kinds = ['ACGU', 'GGCA', 'UUAG'].map((unit) => unit.repeat(16));
const packed = (texts: string[]) => packRows(texts.map((text) => parseRow('row', text)));

test('derived groups gather like rows, partial ones too', () => {
  const texts = Array.from({ length: 15 }, (_, at) => changedAt(kinds[at % 3], [at]));
  texts[3] = texts[3].slice(32).padStart(64, '-');
  texts[4] = texts[4].slice(32).padStart(64, '-');
  const tops = deriveLineages(packed(texts)).map(([top]) => top);
  expect(new Set(tops).size).toBe(3);
  expect(tops).toEqual(texts.map((_, at) => tops[at % 3]));
});

test('identical rows stay in one group', () => {
  expect(deriveLineages(packed(new Array(20).fill('ACGU'))).flat()).toEqual([]);
});

test('groups are derived only where no row has a lineage', () => {
  const rows = packed(kinds);
  expect(taxonomyOf({ rows, lineages: [[], [], []] }).derived).toBe(true);
  expect(taxonomyOf({ rows, lineages: [[], ['Bacteria'], []] })).toMatchObject({
    derived: false,
    taxa: { length: 2 },
  });
});
