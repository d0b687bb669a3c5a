import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  formatDotBracket,
  formatWuss,
  noPairs,
  parseWuss,
  withoutPseudoknots,
} from '../../../core/model/structure.ts';

const pairLists = fc
  .uniqueArray(fc.nat(23), { maxLength: 16 })
  .map((ends) =>
    Array.from({ length: ends.length >> 1 }, (_, at) => ends.slice(2 * at, 2 * at + 2).sort((a, b) => a - b)),
  );

function tableOf(pairs: number[][]) {
  const table = noPairs(24);
  for (const [five, three] of pairs) [table[five], table[three]] = [three, five];
  return table;
}

const crosses = (pairs: number[][]) =>
  pairs.some(([a, b]) => pairs.some(([c, d]) => a < c && c < b && b < d));

test('any pairs survive both bracket notations', () => {
  fc.assert(
    fc.property(pairLists.map(tableOf), (table) => {
      expect(parseWuss(formatWuss(table))).toEqual(table);
      expect(parseWuss(formatDotBracket(table))).toEqual(table);
    }),
  );
});

test('removing pseudoknots keeps as many pairs as can be kept', () => {
  fc.assert(
    fc.property(pairLists, (pairs) => {
      const nested = withoutPseudoknots(tableOf(pairs));
      const kept = pairs.filter(([five, three]) => nested[five] === three);
      const subsets = Array.from({ length: 1 << pairs.length }, (_, bits) =>
        pairs.filter((_, at) => (bits >> at) & 1),
      );
      expect(nested).toEqual(tableOf(kept));
      expect(crosses(kept)).toBe(false);
      expect(kept.length).toBe(
        Math.max(...subsets.filter((subset) => !crosses(subset)).map(({ length }) => length)),
      );
    }),
  );
});

test.each([
  ['<<..>', "'<' at position 1 has no partner"],
  ['(.)..a', "'a' at position 6 has no partner"],
])('%s is refused with the place', (text, message) => {
  expect(() => parseWuss(text)).toThrow(message);
});
