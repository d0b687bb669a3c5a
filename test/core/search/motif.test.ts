import { expect, test } from 'vitest';
import { lettersOf } from '../../../core/model/bases.ts';
import { Motif } from '../../../core/search/motif.ts';

const starts = (motif: string, bases: string, mismatches = 0, bothStrands = false) => [
  ...new Motif(motif, mismatches, bothStrands).startsIn(lettersOf(bases)),
];

test('case, T for U, and gaps in the motif make no difference; matches may overlap', () => {
  expect(starts('a-T a', 'AUAtaG')).toEqual([0, 2]);
});

test('a code matches each of its bases, but an unknown base matches only N', () => {
  expect(starts('GRA', 'GAAGGAGCAGNAGRA')).toEqual([0, 3, 12]);
  expect(starts('GNA', 'GNA')).toEqual([0]);
});

test('mismatches are allowed up to the limit', () => {
  expect([0, 1, 2].map((limit) => starts('GGGG', 'GGAGAA', limit))).toEqual([[], [0], [0, 1]]);
});

test('the reverse complement is found on request, and a palindrome only once', () => {
  expect([starts('GGA', 'AUCCA'), starts('GGA', 'AUCCA', 0, true)]).toEqual([[], [1]]);
  expect(starts('GAUC', 'GAUC', 0, true)).toEqual([0]);
});

test('a motif that means nothing is refused with the reason', () => {
  expect(() => new Motif('GAÉ', 0, false)).toThrow("'É' is not a base");
  expect(() => new Motif('G-A', 2, false)).toThrow('too short');
});
