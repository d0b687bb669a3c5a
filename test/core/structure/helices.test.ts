import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseWuss } from '../../../core/model/structure.ts';
import { helicesOf, stacksOf } from '../../../core/structure/helices.ts';
import { arbitraryPairs } from '../../support/structures.ts';

const numbers = (text: string) =>
  Array.from(helicesOf(parseWuss(text)).indexAt, (index) => (index < 0 ? '.' : index + 1)).join('');

test('a helix runs through gaps and bulges, and ends at a junction', () => {
  expect(numbers('<.<<<<...>.>.<<...>>>>>')).toBe('1.1122...2.2.33...33111');
});

test('a pseudoknot has its own number and does not split the helix that it starts in', () => {
  const text = '<<AA<<<.aa.>>>>>';
  expect(numbers(text)).toBe('1122111.22.11111');
  expect(helicesOf(parseWuss(text)).list.map(({ pseudoknot }) => pseudoknot)).toEqual([false, true]);
});

test('stacks break at a bulge unless its column is skipped', () => {
  const pairs = parseWuss('<<.<<...>>>>');
  expect(stacksOf(pairs).map(({ five }) => five)).toEqual([
    [0, 1],
    [3, 4],
  ]);
  expect(stacksOf(pairs, (at) => at === 2)).toEqual([{ five: [0, 1, 3, 4], three: [11, 10, 9, 8] }]);
});

test('every pair is in exactly one helix', () => {
  fc.assert(
    fc.property(arbitraryPairs(120), (pairs) => {
      const listed = helicesOf(pairs).list.flatMap(({ five, three }) => five.map((at, k) => [at, three[k]]));
      const all = Array.from(pairs, (partner, at) => [at, partner]).filter(([at, partner]) => partner > at);
      expect(listed.sort((a, b) => a[0] - b[0])).toEqual(all);
    }),
  );
});
