import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SuffixAutomaton } from '../../../../core/methods/nast/suffix-search.ts';
import { lettersOf, masksOf } from '../../../../core/model/bases.ts';
import { place } from '../../../support/placing.ts';

const nast = (rows: string[], query: string, options = {}) =>
  place(rows, query, { method: 'nast', ...options });
const [LEFT, MIDDLE, RIGHT] = ['GCUAGCAUCGGAUUCAGC', 'UGCAUGACUGCCAUAGGU', 'CUGAUCGUACUUGACCGA'];

test('the query takes the gaps of its one template, even where another row fits a part better', async () => {
  const rows = [`${LEFT}AAA---${MIDDLE}C-${RIGHT}`, `${LEFT}---GGG${MIDDLE}-A${RIGHT.slice(0, 8)}----------`];
  expect(await nast(rows, `${LEFT}AAA${MIDDLE}A${RIGHT}`)).toMatchObject({
    nearest: 'r1',
    text: `${LEFT}AAA---${MIDDLE}A-${RIGHT}`,
    score: 57 - 1,
  });
});

test('an insertion closes the nearest gap', async () => {
  const { text, shifted } = await nast([`-${LEFT}CG-${MIDDLE}`], `${LEFT}ACG${MIDDLE}`);
  expect([text, shifted]).toEqual([`-${LEFT}ACG${MIDDLE}`, 2]);
});

test('Needleman-Wunsch charges each base of a gap alike, and Gotoh less after the first', async () => {
  const scoreBy = async (pairwise: string) =>
    (await nast([`${LEFT}AAA${MIDDLE}`], LEFT + MIDDLE, { pairwise })).score;
  expect([await scoreBy('needleman'), await scoreBy('gotoh')]).toEqual([36 - 15, 36 - 9]);
});

test('k and the suffix search choose the template', async () => {
  const query = LEFT + MIDDLE;
  const speckled = query.replace(/(.{8})./g, '$1N');
  const rows = [
    speckled,
    query.slice(0, 14).padEnd(36, '-'),
    MIDDLE.slice(0, 9) + LEFT.slice(9) + MIDDLE.slice(9) + LEFT.slice(0, 9),
  ];
  expect((await nast(rows.slice(0, 2), query, { kmer: 5 })).nearest).toBe('r1');
  expect((await nast(rows.slice(0, 2), query, { kmer: 10 })).nearest).toBe('r2');
  expect((await nast(rows, query, { kmer: 10, templateSearch: 'suffix' })).nearest).toBe('r3');
});

test('the automaton counts the same pieces as taking the longest match again and again', () => {
  const bases = fc.string({ unit: fc.constantFrom(...'AACGU'), minLength: 1, maxLength: 60, size: 'max' });
  fc.assert(
    fc.property(bases, fc.array(bases, { minLength: 2, maxLength: 2 }), (query, templates) => {
      const automaton = new SuffixAutomaton(masksOf(lettersOf(query)));
      for (const template of templates) {
        let pieces = 0;
        for (let start = 0, end = 1; start < query.length; start = end++, pieces++)
          while (end < query.length && template.includes(query.slice(start, end + 1))) end++;
        expect(automaton.piecesIn(masksOf(lettersOf(template)))).toBe(pieces);
      }
    }),
  );
});
