import { expect, test } from 'vitest';
import { place } from '../../../support/placing.ts';

const poa = (rows: string[], query: string, options = {}) =>
  place(rows, query, { method: 'poa', ...options });
const [LEFT, MIDDLE, RIGHT] = ['GCUAGCAUCG', 'UGCAUGACUG', 'CUGAUCGUAC'];

test('each part of a query follows the row that it resembles', async () => {
  const rows = [`${LEFT}AAA---${MIDDLE}CCC---${RIGHT}`, `${LEFT}---GGG${MIDDLE}---AAA${RIGHT}`];
  const chimera = `${LEFT}AAA---${MIDDLE}---AAA${RIGHT}`;
  expect(await poa(rows, chimera)).toMatchObject({ text: chimera, score: 1, inserted: 0 });
});

test('where rows disagree, the commoner placement wins', async () => {
  const [rare, common] = [`${LEFT}A-${RIGHT}`, `${LEFT}-A${RIGHT}`];
  expect((await poa([rare, common, common], rare)).text).toBe(common);
  expect((await poa([rare, rare, common], rare)).text).toBe(rare);
});

test('an IUPAC code matches any of its bases, and no other', async () => {
  const rows = [`${LEFT}A-${RIGHT}`, `${LEFT}-C${RIGHT}`];
  expect(await poa(rows, `${LEFT}R${RIGHT}`)).toMatchObject({ text: `${LEFT}R-${RIGHT}`, score: 1 });
  expect(await poa(rows, `${LEFT}Y${RIGHT}`)).toMatchObject({ text: `${LEFT}-Y${RIGHT}`, score: 1 });
  expect((await poa(rows, `${LEFT}K${RIGHT}`)).score).toBeLessThan(1);
});

test('a gap costs 5 and then 2 a base, and end gaps are free', async () => {
  // In a family of one, a match scores 2 × (0.5 + 1).
  const { score } = await poa([LEFT + MIDDLE + 'AAA' + RIGHT + LEFT], MIDDLE + RIGHT);
  expect(score).toBeCloseTo((20 * 3 - 5 - 2 * 2) / (20 * 3));
  expect(await poa([`---${LEFT}${MIDDLE}`], `AAA${LEFT}${MIDDLE}`)).toMatchObject({
    score: 1,
    overhang: [3, 0],
  });
});

test('forbid finds a path whose insertions have room, where shift moves bases aside', async () => {
  const rows = [`${LEFT}${MIDDLE}-AC${RIGHT}`];
  const query = `${LEFT}${MIDDLE}AUC${RIGHT}`;
  expect((await poa(rows, query)).shifted).toBe(1);
  expect(await poa(rows, query, { insertions: 'forbid' })).toMatchObject({ text: query, shifted: 0 });
});

test('the profile scores a column by the mean of its bases', async () => {
  const rows = [`${LEFT}A${RIGHT}`, `${LEFT}C${RIGHT}`];
  const { text, score } = await poa(rows, rows[0], { template: 'profile' });
  expect(text).toBe(rows[0]);
  expect(score).toBeCloseTo((20 * 2 + (2 - 1) / 2) / (21 * 2));
});

test('a matrix that favours transitions decides between two mismatches', async () => {
  const matrix =
    '# transitions\n  A  C  G  T  N\nA 2 -1 1 -1 0\nC -1 2 -1 1 0\nG 1 -1 2 -1 0\nT -1 1 -1 2 0\n';
  const rows = [`${LEFT}A-${RIGHT}`, `${LEFT}-C${RIGHT}`];
  expect((await poa(rows, `${LEFT}G${RIGHT}`, { matrix })).text).toBe(`${LEFT}G-${RIGHT}`);
  expect((await poa(rows, `${LEFT}U${RIGHT}`, { matrix })).text).toBe(`${LEFT}-U${RIGHT}`);
});

test('under column weights, a mismatch costs more where the column is conserved', async () => {
  const rows = Array.from('ACGACGACG', (base) => `${LEFT}A${base}${RIGHT}`);
  const scoreOf = async (bases: string) =>
    (await poa(rows, LEFT + bases + RIGHT, { columnWeights: 'all', fsWeight: 0 })).score;
  expect(await scoreOf('UA')).toBeLessThan(await scoreOf('AU'));
  expect((await poa(rows, rows[0], { columnWeights: 'all' })).notes[0]).toContain('has no tree');
});

test.each([
  [{ matrix: 'A C G U\nA 1 0 0\n' }, '--matrix, line 2: expected 4 scores, found 3'],
  [{ matrix: 'A C G U\nA 1 0 x 0\n' }, "line 2: 'x' cannot be a score"],
  [{ matrix: 'A C\nA 1 0\nC 0 1\n' }, 'the matrix lacks one of'],
  [{ kmerFrom: 9, kmerTo: 3 }, 'the k-mer search has no columns'],
  [{ gapOpen: 1 }, '--gap-extend is above --gap-open'],
])('refuses %j', async (options, message) => {
  await expect(poa([LEFT + RIGHT], LEFT + RIGHT, options)).rejects.toThrow(message);
});
