import { expect, test } from 'vitest';
import type { Entry } from '../../../core/curate/review/queue.ts';
import { Walk } from '../../../renderer/review/walk.ts';

/** Walks queues that are given as their places' weights. */
function walker() {
  const walk = new Walk();
  return (weights: number[], count: number, complete = true) => {
    const entries = weights.map(
      (weight) => ({ weight, row: 0, source: { name: 'r' }, bases: { from: weight } }) as Entry,
    );
    walk.last = walk.step(entries, count, complete);
    return walk.last?.weight;
  };
}

test('goes down and up the queue, and wraps', () => {
  const step = walker();
  expect([1, 1, -1, -1, 1, 2].map((count) => step([9, 7, 5], count))).toEqual([9, 7, 9, 5, 9, 5]);
  expect(step([], 1)).toBeUndefined();
});

test('goes on from a place that has left the queue', () => {
  const step = walker();
  expect([step([9, 7, 5], 2), step([9, 5], 1), step([9], -1)]).toEqual([7, 5, 9]);
});

test('returns for worse places that turned up while rows were being examined', () => {
  const step = walker();
  expect([step([5, 3], 1, false), step([7, 5, 3], 1, false), step([7, 5, 3], 1, false)]).toEqual([5, 7, 3]);
  expect([step([9, 8, 7, 5, 3], 1), step([9, 8, 7, 5, 3], 1)]).toEqual([9, 8]);
});
