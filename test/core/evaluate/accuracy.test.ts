import fc from 'fast-check';
import { expect, test } from 'vitest';
import { columnScore, pairwiseAccuracy, qScore } from '../../../core/evaluate/accuracy.ts';

test('Q weighs a misplaced base by the reference bases that it loses; the column score counts columns', () => {
  const trace = { truth: Int32Array.of(0, 1, 3), found: Int32Array.of(0, 2, 3) };
  expect(qScore(trace, Int32Array.of(4, 1, 9, 5))).toBe(0.9);
  expect(columnScore(trace)).toBe(2 / 4);
});

test('a failed query scores nothing', () => {
  const [failed, right] = [undefined, Int32Array.of(0)].map((found) => ({ truth: Int32Array.of(0), found }));
  expect([qScore(failed, Int32Array.of(1)), columnScore(failed), pairwiseAccuracy(right, 1)(failed)]).toEqual(
    [0, 0, 0],
  );
});

test('pairwise accuracy is the share of true stacks that are found again', () => {
  const all = Array.from({ length: 12 }, (_, column) => column);
  const columns = (length: number) =>
    fc.subarray(all, { minLength: length, maxLength: length }).map((kept) => Int32Array.from(kept));
  const trace = fc
    .integer({ min: 1, max: 12 })
    .chain((length) => fc.record({ truth: columns(length), found: columns(length) }));
  const stacks = (a: Int32Array, b: Int32Array) =>
    all.map((column) => `${a.indexOf(column)} ${b.indexOf(column)}`).filter((stack) => stack !== '-1 -1');
  fc.assert(
    fc.property(trace, trace, (a, b) => {
      const [truth, found] = [stacks(a.truth, b.truth), stacks(a.found, b.found)];
      expect(pairwiseAccuracy(a, 12)(b)).toBe(
        truth.filter((stack) => found.includes(stack)).length / truth.length,
      );
    }),
  );
});
