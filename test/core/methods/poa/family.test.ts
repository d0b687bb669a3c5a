import { expect, test } from 'vitest';
import { familySelector } from '../../../../core/methods/poa/family.ts';
import { POA_PARAMETERS } from '../../../../core/methods/poa/method.ts';
import { lettersOf, masksOf } from '../../../../core/model/bases.ts';
import { resolveSettings } from '../../../../core/model/settings.ts';
import { prepareReference } from '../../../../core/reference/reference.ts';
import { alignmentOf } from '../../../support/structures.ts';
import { randomBases } from '../../../support/toy-run.ts';

const [QUERY, OTHER] = [randomBases(100, 1), randomBases(100, 2)];
/** The query's bases `from` up to `to`, within gaps or unrelated bases. */
const part = (from: number, to: number, rest = '-'.repeat(100)) =>
  rest.slice(0, from) + QUERY.slice(from, to) + rest.slice(to);

function family(rows: string[], given: object, query = QUERY) {
  const reference = prepareReference(alignmentOf(rows));
  const settings = resolveSettings(POA_PARAMETERS, { fsMin: 1, fsMax: 1, fsReqFull: 0, ...given });
  return familySelector(
    reference,
    settings,
  )(masksOf(lettersOf(query)))
    .map((row) => reference.names[row])
    .join();
}

const ROWS = [part(10, 90), part(20, 80), part(0, 30), part(80, 100), part(40, 55, OTHER)];

test('the first fs-min rows are always kept, and up to fs-max if they are similar enough', () => {
  expect(family(ROWS, { fsMin: 3, fsMsc: 1 })).toBe('r1,r2,r3');
  expect(family(ROWS, { fsMax: 5, fsMsc: 0.8 })).toBe('r1,r2');
  expect(family(ROWS, { fsMax: 3, fsMsc: 0 })).toBe('r1,r2,r3');
});

test('the search goes on for full-length rows, and for rows that cover each end of the gene', () => {
  expect(family(ROWS, { fsReqFull: 1, fsFullLen: 100 })).toBe('r1,r5');
  expect(family(ROWS, { fsCoverGene: 1, geneStart: 1, geneEnd: 100 })).toBe('r1,r3,r4');
});

test('the relative mode lets a short row that matches throughout come first', () => {
  const rows = [part(0, 60, OTHER), part(0, 30)];
  expect([family(rows, {}), family(rows, { kmerRelative: true })]).toEqual(['r1', 'r2']);
});

test('a range of columns limits the search', () => {
  expect(family(ROWS, { kmerFrom: 86 })).toBe('r4');
  expect(family(ROWS, { kmerTo: 15 })).toBe('r3');
});

test('mismatches find a row that shares no whole k-mer', () => {
  const speckled = QUERY.replace(/(.{7})(.)/g, (_, kept, base) => kept + (base === 'A' ? 'C' : 'A'));
  const rows = [part(0, 20, OTHER), speckled];
  expect([family(rows, {}), family(rows, { kmerMismatches: 1 })]).toEqual(['r1', 'r2']);
});

test('the fast mode sees only k-mers that begin with A', () => {
  const [without, withA] = ['CGUCCGGUUGCUGGCCUUCG', 'AAGAUACAGA'];
  const rows = [without, withA.padEnd(20, '-')];
  expect([{}, { kmerFast: true }].map((given) => family(rows, given, without + withA))).toEqual(['r1', 'r2']);
});
