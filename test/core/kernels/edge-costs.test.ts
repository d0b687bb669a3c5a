import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CGAP, EdgeCostKernel, type EdgeProblem, alignToEdge } from '../../../core/kernels/edge-costs.ts';

const cost = fc.nat(20);
const cases = fc
  .record({
    masks: fc.uint8Array({ min: 1, max: 15, minLength: 1, maxLength: 30, size: 'max' }),
    steps: fc.array(fc.tuple(fc.nat(2), fc.nat(3)), { minLength: 1, maxLength: 30, size: 'max' }),
    states: fc.array(fc.uint8Array({ min: 1, max: 127, minLength: 30, maxLength: 30 }), {
      minLength: 1,
      maxLength: 11,
    }),
    costs: fc.record({ mismatch: cost, insertion: cost, cgap: cost, open: cost, extend: cost }),
  })
  .map(({ masks, steps, states, costs }) => {
    const [lows, highs] = [new Int32Array(steps.length), new Int32Array(steps.length)];
    steps.forEach(([rise, reach], site) => {
      if (site > 0) lows[site] = Math.min(highs[site - 1], lows[site - 1] + rise);
      highs[site] =
        site === steps.length - 1 ? masks.length : Math.min(masks.length, (highs[site - 1] ?? 1) + reach);
    });
    return {
      problem: { masks, lows, highs, costs },
      edges: states.map((edge) => edge.subarray(0, steps.length)),
    };
  });

test('the SIMD kernel gives each edge the cost that its plain twin does', () => {
  const kernel = new EdgeCostKernel();
  fc.assert(
    fc.property(cases, ({ problem, edges }) => {
      expect(Array.from(kernel.score(problem, edges))).toEqual(
        edges.map((edge) => alignToEdge(problem, edge).cost),
      );
    }),
  );
});

const PAPER = { mismatch: 3, insertion: 3, cgap: 10, open: 2, extend: 1 };
const unbanded = (masks: number[], sites: number): EdgeProblem => ({
  masks: Uint8Array.from(masks),
  lows: new Int32Array(sites),
  highs: new Int32Array(sites).fill(masks.length),
  costs: PAPER,
});

test.each([
  ['free ends', [2, 4], [1, 2, 4 | 1, 8], 0, [1, 2]],
  ['a mismatch', [1, 2, 4], [1, 8, 4], 3, [0, 1, 2]],
  ['an affine deletion', [1, 1, 2, 2], [1, 1, 8, 8, 2, 2], 3, [0, 1, 4, 5]],
  ['a free consistent gap', [1, 2], [1, CGAP | 15, CGAP | 15, 2], 0, [0, 3]],
  ['an insertion, which is cheaper than a consistent gap', [1, 4, 2], [1, CGAP | 15, 2], 3, [0, -1, 2]],
])('equation 1 and its traceback: %s', (_, masks, states, cost, sites) => {
  const found = alignToEdge(unbanded(masks, states.length), Uint8Array.from(states));
  expect([found.cost, Array.from(found.sites)]).toEqual([cost, sites]);
});
