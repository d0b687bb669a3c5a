import { GraphAffineKernel, type GraphProblem } from '../../kernels/graph-affine.ts';
import { InputError } from '../../model/input-error.ts';
import { type Band, Guide } from '../guide.ts';
import { type Placer, UNPLACED } from '../method.ts';
import { type GivenSettings, resolveSettings } from '../parameters.ts';
import type { Reference } from '../reference.ts';
import { familySelector } from './family.ts';
import { type Graph, GraphBuilder } from './graph.ts';
import { POA_PARAMETERS, type PoaSettings } from './method.ts';
import { traceBack } from './traceback.ts';

/** The kernel's integers count in this fraction of a score. */
const SCALE = 64;
/** Neighbours whose exact matches set the band. */
const GUIDING_ROWS = 4;
/** Shorter queries fill the whole matrix. */
const BANDED_FROM_LENGTH = 200;
const ANY_LENGTH = 0x3fffffff;

export function createPoaPlacer(reference: Reference, given: GivenSettings): Placer {
  const settings = resolveSettings(POA_PARAMETERS, given);
  if (settings.gapExtend > settings.gapOpen)
    throw new InputError('--gap-extend is above --gap-open', 'lower it');
  const selectFamily = familySelector(reference, settings);
  const guide = new Guide(reference.rows, reference.frame.width);
  const builder = new GraphBuilder(reference.rows, reference.frame.width);
  const kernel = new GraphAffineKernel();
  return {
    place({ masks }) {
      const family = selectFamily(masks);
      const band = guide.bandFor(
        masks,
        masks.length < BANDED_FROM_LENGTH ? [] : family.slice(0, GUIDING_ROWS),
      );
      const graph = builder.build(family, band);
      const problem = poseProblem(graph, band, masks, settings, given.insertions === 'forbid');
      const { score, nodes } = traceBack(
        problem,
        kernel.fill(problem),
        (node) => graph.nextColumns[node] < 0,
      );
      // The paper's section 2.4: the score as a share of what matching every node on the path would give.
      const attainable = nodes.reduce(
        (sum, node) => (node < 0 ? sum : sum + problem.scores[16 * node + graph.masks[node]]),
        0,
      );
      return {
        columns: nodes.map((node) => (node < 0 ? UNPLACED : graph.columns[node])),
        score: score / Math.max(1, attainable),
        relatives: family,
      };
    },
  };
}

function poseProblem(
  graph: Graph,
  band: Band,
  masks: Uint8Array,
  settings: PoaSettings,
  forbid: boolean,
): GraphProblem {
  const { columns, nextColumns } = graph;
  const scores = new Int16Array(16 * columns.length);
  for (let node = 0; node < columns.length; node++) {
    const weight = SCALE * (1 / (1 + settings.fsWeight) + settings.fsWeight * graph.frequencies[node]);
    const [match, mismatch] = [Math.round(weight * settings.match), Math.round(weight * settings.mismatch)];
    for (let mask = 0; mask < 16; mask++)
      scores[16 * node + mask] = mask & graph.masks[node] ? match : mismatch;
  }
  return {
    edgeStarts: graph.edgeStarts,
    edges: graph.edges,
    lows: columns.map((column) => band.low[column] & ~3),
    highs: columns.map((column) => (band.high[column] + 4) & ~3),
    rooms: columns.map((column, node) => (forbid ? Math.max(0, nextColumns[node] - column - 1) : ANY_LENGTH)),
    scores,
    masks,
    open: Math.round(SCALE * settings.gapOpen),
    extend: Math.round(SCALE * settings.gapExtend),
  };
}
