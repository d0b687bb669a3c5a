import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NONE, ProfileViterbiKernel } from '../../../core/kernels/profile-viterbi.ts';
import { fillViterbiPlainly } from './plain/profile-viterbi.ts';

const NODES = 12;
/** Quarters add up without rounding, so the twins must agree exactly. */
const scores = (length: number, max = 0) =>
  fc
    .array(fc.integer({ min: -24, max }), { minLength: length, maxLength: length })
    .map((all) => Float32Array.from(all, (score) => score / 4));

const graphs = fc
  .tuple(
    ...Array.from({ length: NODES }, (_, node) =>
      fc.subarray([...Array(node).keys()], { maxLength: Math.min(3, node) }),
    ),
  )
  .chain((sources) =>
    fc.record({
      edgeStarts: fc.constant(
        Int32Array.from({ length: NODES + 1 }, (_, node) => sources.slice(0, node).flat().length),
      ),
      edgeSources: fc.constant(Int32Array.from(sources.flat())),
      edgeScores: scores(sources.flat().length),
      emissions: scores(16 * NODES, 8),
      deletions: scores(NODES),
      insertions: scores(NODES),
    }),
  );

const problems = fc.tuple(fc.nat(NODES - 1), fc.integer({ min: 1, max: 19 })).chain(([fromNode, length]) =>
  fc.record({
    graph: graphs,
    masks: fc.uint8Array({ min: 1, max: 15, minLength: length, maxLength: length }),
    fromNode: fc.constant(fromNode),
    entries: scores(NODES - fromNode).map((all) => all.map((score) => (score < -3 ? -Infinity : score))),
    leads: scores(length).map((all) => all.map((score) => (score < -3 ? NONE : score))),
    extend: fc.constantFrom(-0.25, -1),
  }),
);

test('the kernel agrees with its plain twin', () => {
  const kernel = new ProfileViterbiKernel();
  fc.assert(
    fc.property(problems, (problem) => {
      const [fast, plain] = [kernel.fill(problem), fillViterbiPlainly(problem)];
      const reached = (matrix: Float32Array) =>
        Array.from(matrix, (score, at) =>
          at % plain.stride > problem.masks.length || score < NONE / 2 ? 'none' : score + 0,
        );
      for (const key of ['matched', 'best', 'passing'] as const)
        expect(reached(fast[key])).toEqual(reached(plain[key]));
    }),
  );
});
