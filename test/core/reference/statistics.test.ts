import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Statistics } from '../../../core/reference/statistics.ts';
import { alignmentOf } from '../../support/structures.ts';

test('counts bases, and leaves partial rows out of conservation', () => {
  const statistics = new Statistics(alignmentOf(['AAcG', 'A-TG', 'ANCG', '..CG']));
  expect([...statistics.baseCounts(2)]).toEqual([0, 3, 0, 1, 0]);
  expect([0, 1, 2].map((column) => statistics.conservation(column))).toEqual([1, 0.5, 0.75]);
  expect([statistics.depth(1), statistics.coverage(1)]).toEqual([2, 3]);
});

test('four pair types in equal shares carry two bits', () => {
  const statistics = new Statistics(alignmentOf(['GAC', 'CAG', 'AAU', 'UAA'], '<.>'));
  expect(statistics.covariation(2)).toMatchObject({ mutualInformation: 2, canonical: 1, compensatory: 3 });
  expect(statistics.covariation(1)).toBeUndefined();
});

test('tells compensatory changes from consistent ones', () => {
  const statistics = new Statistics(alignmentOf(['GAC', 'GAC', 'GAU', 'AAU', 'AAA', 'GA-', 'NAC'], '<.>'));
  expect(statistics.covariation(0)).toMatchObject({
    total: 5,
    canonical: 0.8,
    compensatory: 1,
    consistent: 1,
  });
});

test('updating by difference equals counting afresh', () => {
  const width = 60;
  const text = fc.string({ unit: fc.constantFrom(...'ACGUN-'), minLength: width, maxLength: width });
  const structure = fc.constantFrom(
    undefined,
    ...['<<..>>', '<.<.>>', '<A.>.a'].map((s) => s.padEnd(width, '.')),
  );
  const step = fc.tuple(fc.array(fc.nat(5), { maxLength: 8 }), structure);
  const figures = (statistics: Statistics) =>
    Array.from({ length: 8 }, (_, at) => [
      statistics.baseCounts(at),
      statistics.coverage(at),
      statistics.covariation(at),
    ]);
  fc.assert(
    fc.property(fc.array(text, { minLength: 6, maxLength: 6 }), fc.array(step), (texts, steps) => {
      const { rows } = alignmentOf(texts);
      const followed = new Statistics();
      for (const [picks, line] of steps) {
        const alignment = { ...alignmentOf(texts, line), rows: picks.map((pick) => rows[pick]) };
        expect(figures(followed.update(alignment))).toEqual(figures(new Statistics(alignment)));
      }
    }),
    { numRuns: 40 },
  );
});
