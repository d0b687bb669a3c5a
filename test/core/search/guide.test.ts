import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lettersOf, masksOf } from '../../../core/model/bases.ts';
import { packRows } from '../../../core/model/packed-rows.ts';
import { Guide } from '../../../core/search/guide.ts';
import { alignmentOf } from '../../support/structures.ts';
import { randomBases } from '../../support/toy-run.ts';

const ROW = randomBases(1000, 3);
const guide = new Guide(packRows(alignmentOf([ROW]).rows), ROW.length);
const bandFor = (query: string) => guide.bandFor(masksOf(lettersOf(query)), [0]);

test('the band is narrow, and holds the true path across a long deletion', () => {
  fc.assert(
    fc.property(fc.nat(300), fc.integer({ min: 60, max: 200 }), fc.nat(200), (start, kept, deleted) => {
      const resumes = start + kept + deleted;
      const { from, to, low, high } = bandFor(
        ROW.slice(start, start + kept) + ROW.slice(resumes, resumes + kept),
      );
      expect(from).toBeLessThanOrEqual(start);
      expect(to).toBeGreaterThanOrEqual(resumes + kept);
      const strays = Array.from({ length: resumes + kept - start }, (_, at) => at).filter((at) => {
        const used = Math.min(at + 1, kept) + Math.max(0, at + 1 - kept - deleted);
        return used < low[start + at] || used > high[start + at] || high[start + at] - low[start + at] > 64;
      });
      expect(strays).toEqual([]);
    }),
  );
});

test('with no exact match, the band is the whole matrix', () => {
  const { from, to, low, high } = bandFor('N'.repeat(50));
  expect([from, to, new Set(low), new Set(high)]).toEqual([0, 1000, new Set([0]), new Set([50])]);
});
