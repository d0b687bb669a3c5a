import binary from './generated/edge-costs.ts';
import { Kernel } from './kernel.ts';

/** The bit of a site's state that marks a consistent gap. Its four low bits are the bases allowed there. */
export const CGAP = 16;
const LANES = 8;
const NO_PATH = 0x3fffffff;

export interface EdgeCosts {
  readonly mismatch: number;
  readonly insertion: number;
  readonly cgap: number;
  readonly open: number;
  readonly extend: number;
}

/** A banded alignment of a whole query to ancestral states; assembly/edge-costs.ts has the recurrence. */
export interface EdgeProblem {
  readonly masks: Uint8Array;
  /** The least and most bases used on leaving each site. Neither ever falls. */
  readonly lows: Int32Array;
  readonly highs: Int32Array;
  readonly costs: EdgeCosts;
}

export class EdgeCostKernel {
  private readonly kernel = new Kernel<{ score(...values: number[]): void }>(binary);
  private readonly empty = this.kernel.mark();

  /** The least cost against each edge, which is given by one state a site. Costs stop rising at 65,535. */
  score({ masks, lows, highs, costs }: EdgeProblem, edges: readonly Uint8Array[]): Int32Array {
    const { kernel } = this;
    const { mismatch, insertion, cgap, open, extend } = costs;
    const sites = lows.length;
    kernel.release(this.empty);
    const band = [kernel.put(lows), kernel.put(highs)];
    const query = [kernel.put(Int16Array.from(masks)), masks.length, mismatch, insertion, cgap, open, extend];
    const rows = [kernel.allocate(16 * (masks.length + 1)), kernel.allocate(16 * (masks.length + 1))];
    const [states, result] = [kernel.allocate(LANES * sites), kernel.allocate(2 * LANES)];
    const { bytes } = kernel;
    const found = new Int32Array(edges.length);
    for (let first = 0; first < edges.length; first += LANES) {
      const lanes = Math.min(LANES, edges.length - first);
      for (let lane = 0; lane < lanes; lane++) {
        const edge = edges[first + lane];
        for (let site = 0; site < sites; site++) bytes[states + LANES * site + lane] = edge[site];
      }
      kernel.call.score(sites, states, ...band, ...query, ...rows, result);
      found.set(new Uint16Array(bytes.buffer, result, lanes), first);
    }
    return found;
  }
}

/** How a cell was reached; `EXTENDED` is added where its E continues a gap. */
const [MATCHED, SKIPPED, INSERTED, EXTENDED] = [0, 1, 2, 4];

/** The kernel's plain twin, for one edge. It also gives the site of each base, or −1 for an inserted one. */
export function alignToEdge(problem: EdgeProblem, states: Uint8Array): { cost: number; sites: Int32Array } {
  const { masks, lows, highs } = problem;
  const { mismatch, insertion, cgap, open, extend } = problem.costs;
  const origins = new Int32Array(lows.length);
  let cells = 0;
  for (let site = 0; site < lows.length; site++) {
    origins[site] = cells - lows[site];
    cells += highs[site] - lows[site] + 1;
  }
  const steps = new Uint8Array(cells);
  const d = new Int32Array(masks.length + 1).map((_, j) => (j <= highs[0] ? j * insertion : NO_PATH));
  const e = new Int32Array(masks.length + 1).fill(NO_PATH);
  let [cost, end] = [NO_PATH, -1];
  for (let site = 0; site < lows.length; site++) {
    const state = states[site];
    const [surcharge, opening, extension] = state & CGAP ? [cgap, 0, 0] : [0, open, extend];
    const first = Math.max(1, lows[site]);
    let diagonal = site === 0 || first > lows[site - 1] ? d[first - 1] : NO_PATH;
    let left = lows[site] === 0 ? 0 : NO_PATH;
    for (let j = first, high = highs[site], origin = origins[site]; j <= high; j++) {
      const matched = diagonal + surcharge + (state & masks[j - 1] ? 0 : mismatch);
      const extended = e[j] + extension < d[j] + opening;
      const skipped = extended ? e[j] + extension : d[j] + opening;
      e[j] = skipped;
      diagonal = d[j];
      left = d[j] = Math.min(matched, skipped, left + insertion);
      const step = left === matched ? MATCHED : left === skipped ? SKIPPED : INSERTED;
      steps[origin + j] = step | (extended ? EXTENDED : 0);
    }
    if (highs[site] === masks.length && left < cost) [cost, end] = [left, site];
  }

  const sites = new Int32Array(masks.length).fill(-1);
  for (let site = end, j = masks.length; site >= 0 && j > 0;) {
    const step = steps[origins[site] + j] & ~EXTENDED;
    if (step === MATCHED) sites[--j] = site--;
    else if (step === INSERTED) j--;
    else while (steps[origins[site--] + j] & EXTENDED);
  }
  return { cost, sites };
}
