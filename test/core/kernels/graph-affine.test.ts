import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GraphAffineKernel, NONE } from '../../../core/kernels/graph-affine.ts';
import { traceBack } from '../../../core/methods/poa/traceback.ts';
import { fillGraphPlainly } from './plain/graph-affine.ts';

const node = fc.record({
  back: fc.uniqueArray(fc.integer({ min: 1, max: 5 }), { maxLength: 3 }),
  low: fc.nat(3),
  span: fc.integer({ min: 1, max: 12 }),
  room: fc.constantFrom(0, 1, 2, 7, 1000),
  scores: fc.array(fc.integer({ min: -300, max: 600 }), { minLength: 16, maxLength: 16 }),
});
const problems = fc
  .record({
    nodes: fc.array(node, { minLength: 1, maxLength: 40, size: 'max' }),
    masks: fc.uint8Array({ min: 1, max: 15, minLength: 12, maxLength: 40, size: 'max' }),
    extend: fc.integer({ min: 0, max: 200 }),
    surcharge: fc.integer({ min: 0, max: 300 }),
  })
  .map(({ nodes, masks, extend, surcharge }) => {
    const before = nodes.map(({ back }, at) => back.map((step) => at - step).filter((other) => other >= 0));
    return {
      edgeStarts: Int32Array.from({ length: nodes.length + 1 }, (_, at) => before.slice(0, at).flat().length),
      edges: Int32Array.from(before.flat()),
      lows: Int32Array.from(nodes, ({ low }) => 4 * low),
      highs: Int32Array.from(nodes, ({ low, span }) => 4 * (low + span)),
      rooms: Int32Array.from(nodes, ({ room }) => room),
      scores: Int16Array.from(nodes.flatMap(({ scores }) => scores)),
      lines: Int32Array.from(nodes, (_, at) => nodes.length - 1 - at),
      masks,
      open: extend + surcharge,
      extend,
    };
  });

test('the SIMD kernel fills the same scores as its plain twin, and gives the same path', () => {
  const kernel = new GraphAffineKernel();
  fc.assert(
    fc.property(problems, (problem) => {
      const [fast, plain] = [kernel.fill(problem), fillGraphPlainly(problem)];
      const reached = ({ origins, best }: typeof fast) =>
        Array.from(origins, (origin, at) =>
          Array.from(
            best.subarray(
              origin + problem.lows[at],
              origin + Math.min(problem.highs[at], problem.masks.length + 1),
            ),
            (score) => (score < NONE / 2 ? NONE : score),
          ),
        );
      expect(reached(fast)).toEqual(reached(plain));
      expect(traceBack(problem, fast, () => true)).toEqual(traceBack(problem, plain, () => true));
    }),
  );
});
