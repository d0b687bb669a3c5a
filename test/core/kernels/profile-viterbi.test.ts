import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  BLOCK_EDGE,
  PINNED,
  ProfileViterbiKernel,
  SEQUENCE_END,
  type Side,
} from '../../../core/kernels/profile-viterbi.ts';
import { bestScorePlainly } from './plain/profile-viterbi.ts';

const [NODES, BASES] = [12, 19];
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
      begins: scores(NODES),
      ends: scores(NODES),
      blockBegins: scores(NODES),
      blockEnds: scores(NODES),
      occupancy: scores(NODES).map((all) => all.map((score) => 1 + score / 6)),
    }),
  );

const GAPS = { extend: -0.5, overhang: { open: -2, extend: -0.25 } };
const sides = fc.constantFrom<Side>(PINNED, BLOCK_EDGE, SEQUENCE_END);
const span = (most: number) => fc.tuple(fc.nat(most), fc.nat(most)).map((ends) => ends.sort((a, b) => a - b));
const ranges = fc
  .tuple(span(BASES), span(NODES), sides, sides)
  .map(([[fromBase, toBase], [fromNode, toNode], left, right]) => ({
    fromBase,
    toBase,
    fromNode,
    toNode,
    left,
    right,
  }));
/** The kernel has a quicker way for a query without ambiguity codes. */
const queries = fc
  .constantFrom(fc.constantFrom(1, 2, 4, 8), fc.integer({ min: 1, max: 15 }))
  .chain((mask) => fc.array(mask, { minLength: BASES, maxLength: BASES }))
  .map((masks) => Uint8Array.from(masks));

test('the kernel agrees with its plain twin, and its path ascends within the range', () => {
  const kernel = new ProfileViterbiKernel(GAPS);
  fc.assert(
    fc.property(graphs, queries, ranges, (graph, masks, range) => {
      kernel.use(graph, masks);
      const fit = kernel.fit(range);
      expect(fit?.score ?? -Infinity).toBeCloseTo(bestScorePlainly(graph, masks, range, GAPS), 6);
      if (!fit) return;
      const matched = fit.nodes.filter((node) => node >= 0);
      const [bases, nodes] = [
        [range.fromBase - 1, fit.fromBase, fit.fromBase + fit.nodes.length, range.toBase + 1],
        [range.fromNode - 1, ...matched, range.toNode],
      ];
      for (const path of [bases, nodes]) expect(path).toEqual([...new Set(path)].sort((a, b) => a - b));
      if (range.left === PINNED) expect([fit.fromBase, matched[0]]).toEqual([range.fromBase, range.fromNode]);
      if (range.right === PINNED)
        expect([bases[2], matched.at(-1)]).toEqual([range.toBase, range.toNode - 1]);
    }),
    { numRuns: 300 },
  );
});

test('a scan finds the first start at which the usual nodes match best', () => {
  const kernel = new ProfileViterbiKernel(GAPS);
  fc.assert(
    fc.property(graphs, queries, ranges, (graph, masks, range) => {
      const usual = [...Array(NODES).keys()]
        .slice(range.fromNode, range.toNode)
        .filter((node) => graph.occupancy[node] > 0.5);
      const totals = Array.from({ length: range.toBase - range.fromBase - usual.length + 1 }, (_, start) =>
        usual.reduce(
          (sum, node, at) => sum + graph.emissions[16 * node + masks[range.fromBase + start + at]],
          0,
        ),
      );
      kernel.use(graph, masks);
      expect(kernel.scan(range, 0.5)).toBe(range.fromBase + Math.max(0, totals.indexOf(Math.max(...totals))));
    }),
  );
});
