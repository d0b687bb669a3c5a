import { expect, test } from 'vitest';
import { insertColumns } from '../../../core/curate/columns.ts';
import { cutColumns } from '../../../core/curate/cut/cut.ts';
import { parseNameTable } from '../../../core/curate/name-table.ts';
import { nameByPosition, nameHelix, nameRegion } from '../../../core/curate/naming.ts';
import { makeConsensusPair } from '../../../core/curate/pairs.ts';
import type { Alignment } from '../../../core/model/alignment.ts';
import { Statistics } from '../../../core/reference/statistics.ts';
import { columnPairTable } from '../../../core/report/column-pairs.ts';
import { consensusHelices, regionsOf } from '../../../core/structure/names.ts';
import { alignmentOf } from '../../support/structures.ts';

const PLAIN = alignmentOf(['GAAAC-AGGAGGAAACCCCAA'], '.......<<.<<...>>>>..');
const NAMED = nameRegion(nameHelix(PLAIN, 17, 'h9'), { from: 6, to: 12 }, 'V2');
const labels = (alignment: Alignment) => consensusHelices(alignment)!.list.map(({ label }) => label);

test('a new pair changes no other label, and a pair that lengthens a helix takes its name', () => {
  expect([labels(PLAIN), labels(makeConsensusPair(PLAIN, 0, 4))]).toEqual([['@8'], ['@1', '@8']]);
  expect(labels(makeConsensusPair(NAMED, 6, 19))).toEqual(['h9']);
});

test('names follow their columns, and go with the last of them', () => {
  const wider = insertColumns(NAMED, 2, 10).alignment;
  expect([labels(wider), regionsOf(wider)]).toEqual([['h9'], [{ from: 16, to: 22, name: 'V2' }]]);
  const keeping = (from: number, to: number) =>
    cutColumns(NAMED, new Uint8Array(NAMED.width).fill(1, from, to));
  expect([labels(keeping(9, 21)), regionsOf(keeping(9, 21))]).toEqual([
    ['h9'],
    [{ from: 0, to: 3, name: 'V2' }],
  ]);
  expect(keeping(0, 5).tags).toEqual([]);
});

test('names are not used after another program has changed the columns', () => {
  const stale = { ...insertColumns(PLAIN, 0, 1).alignment, tags: NAMED.tags };
  expect([labels(stale), regionsOf(stale)]).toEqual([['@9'], []]);
  expect(regionsOf(nameHelix(stale, 8, 'P1'))).toEqual([]);
});

test('an empty name takes the old one away, and none may look automatic', () => {
  expect(nameRegion(nameHelix(NAMED, 7, ' '), { from: 6, to: 12 }, '').tags).toEqual([]);
  expect(() => nameHelix(PLAIN, 7, '@3')).toThrow('without a name');
  expect(() => nameHelix(PLAIN, 0, 'h1')).toThrow('column 1 is in no helix');
});

test("a table names by a row's positions, and may part a helix in two", () => {
  const table = 'kind,name,first,last\nhelix,P5,7,8\nhelix\tP7\t10\t11\nregion,tip,12,14\n';
  const named = nameByPosition(PLAIN, PLAIN.rows[0], parseNameTable(table));
  expect([labels(named), regionsOf(named)]).toEqual([['P5', 'P7'], [{ from: 12, to: 15, name: 'tip' }]]);
  expect(() => parseNameTable('helix,P1,1,2\nhelix,P2,9\n')).toThrow(/line 2/);
  expect(() => nameByPosition(PLAIN, PLAIN.rows[0], parseNameTable('region,x,1,99'))).toThrow('has 20 bases');
});

test('the table of column pairs ends with the names', () => {
  const [header, first] = columnPairTable(NAMED, new Statistics(NAMED));
  expect([header, first]).toEqual([
    expect.stringMatching(/\thelix_name\tregions\n$/),
    expect.stringMatching(/^1\t.*\th9\tV2\n$/),
  ]);
});

test('a table may have a line for each base, whose letters must be those of the row', () => {
  const tableOf = (letters: string) =>
    [
      'Position,base,helix',
      ...Array.from(letters, (base, at) => `${at + 1},${base},${at < 5 ? '' : at < 9 ? 'P5' : 'P7'}`),
    ].join('\n');
  const named = (table: string) => labels(nameByPosition(PLAIN, PLAIN.rows[0], parseNameTable(table)));
  expect(named(tableOf('GAAACAGGAGGAAACCCCAA'))).toEqual(['P5', 'P7']);
  expect(() => named(tableOf('AAACAGGAGGAAACCCCAA'))).toThrow("not those of 'r1'");
  expect(() => named('position,helix\n1,h1\ntwo,h1')).toThrow(/line 3/);
});

test.each([
  ['semicolons', 'kind;name;first;last\nhelix;P1, outer;1;4\n'],
  ['its columns in another order', 'Last\tName\tFirst\tKind\n4\tP1, outer\t1\thelix\n'],
  ['a column of row numbers', ';kind;name;first;last\n0;helix;P1, outer;1;4\n'],
])('a table of names may have %s', (_, table) => {
  expect(parseNameTable(table)).toEqual([{ kind: 'helix', name: 'P1, outer', first: 1, last: 4 }]);
});

test('a name without its kind is refused, and not skipped', () => {
  expect(() => parseNameTable('helix,P1,1,4\n,P2,9,11\n')).toThrow(/line 2/);
});
