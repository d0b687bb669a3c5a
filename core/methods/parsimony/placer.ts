import { edgeNumbers } from '../../formats/jplace.ts';
import { EdgeCostKernel, type EdgeProblem, alignToEdge } from '../../kernels/edge-costs.ts';
import { baseAtOrAfter } from '../../model/row.ts';
import { type GivenSettings, resolveSettings } from '../../model/settings.ts';
import { rounded } from '../../model/wording.ts';
import { jukesCantor } from '../../reference/distances.ts';
import type { Reference } from '../../reference/reference.ts';
import { referenceTree } from '../../reference/tree.ts';
import { Guide } from '../../search/guide.ts';
import { type Placement, type Placer, UNPLACED } from '../method.ts';
import { edgeStates } from './ancestors.ts';
import { EdgeSearch } from './edge-search.ts';
import { PARSIMONY_PARAMETERS, USUAL_COSTS } from './method.ts';

const LENGTH_DIGITS = 5;

/** Berger and Stamatakis 2011: the query takes the columns of its cheapest alignment to the ancestor on any edge. */
export function createParsimonyPlacer(reference: Reference, given: GivenSettings): Placer {
  const settings = resolveSettings(PARSIMONY_PARAMETERS, given);
  const usual = USUAL_COSTS[settings.scoring];
  const costs = {
    mismatch: -(settings.mismatch ?? usual.mismatch),
    insertion: settings.insertionCost ?? usual.insertionCost,
    cgap: settings.cgapCost ?? usual.cgapCost,
    open: settings.gapOpen ?? usual.gapOpen,
    extend: settings.gapExtend ?? usual.gapExtend,
  };
  const { rows, frame } = reference;
  const tree = referenceTree(reference);
  const columns = reference.sites.columnOf;
  const states = edgeStates(tree, rows, reference.sites, settings.scoring);
  const search = new EdgeSearch(tree);
  const numbers = edgeNumbers(tree.tree);
  const guide = new Guide(rows, frame.width);
  const kernel = new EdgeCostKernel();
  const describe = (node: number, cost: number, different: number): Placement['details'] => [
    numbers[node],
    search.cladeName(node),
    cost,
    rounded(jukesCantor(different), LENGTH_DIGITS),
  ];

  return {
    notes: tree.notes,
    describeCopy: (row) => ({ details: describe(search.leafOf(row), 0, 0) }),
    place({ masks, neighbours }) {
      const near = neighbours.slice(0, settings.edgeNeighbours).map(({ row }) => row);
      const band = guide.bandFor(masks, near);
      const [from, to] = [baseAtOrAfter(columns, band.from), baseAtOrAfter(columns, band.to)];
      const window = columns.subarray(from, to);
      const [lows, highs] = [band.low, band.high].map((bounds) => window.map((column) => bounds[column]));
      const problem: EdgeProblem = { masks, lows, highs, costs };
      const statesOf = (node: number): Uint8Array => states[node].subarray(from, to);
      const node = search.best(near, settings.exhaustive, (nodes) =>
        kernel.score(problem, nodes.map(statesOf)),
      );

      const ancestor = statesOf(node);
      const { cost, sites } = alignToEdge(problem, ancestor);
      const matches = masks.filter((mask, base) => sites[base] >= 0 && mask & ancestor[sites[base]]).length;
      const stacked = sites.filter((site) => site >= 0).length;
      return {
        columns: sites.map((site) => (site < 0 ? UNPLACED : window[site])),
        score: -cost,
        details: describe(node, cost, 1 - matches / Math.max(1, stacked)),
      };
    },
  };
}
