import { Scratch } from '../model/buffers.ts';
import binary from './generated/graph-affine.ts';
import { Kernel } from './kernel.ts';

/** The score of a cell that no path reaches is near this. */
export const NONE = -0x20000000;

/** A banded alignment of a query to a graph; assembly/graph-affine.ts has the recurrence. */
export interface GraphProblem {
  /** Node `i`'s predecessors, all before it, are `edges[edgeStarts[i]]` up to `edges[edgeStarts[i + 1]]`. */
  readonly edgeStarts: Int32Array;
  readonly edges: Int32Array;
  /** Node `i` holds the cells from `lows[i]` up to `highs[i]`, both multiples of four. */
  readonly lows: Int32Array;
  readonly highs: Int32Array;
  /** The longest insertion allowed after each node. */
  readonly rooms: Int32Array;
  /** Lines of sixteen, by the query base's mask; and the line that each node uses. */
  readonly scores: Int16Array;
  readonly lines: Int32Array;
  readonly masks: Uint8Array;
  /** The cost of a gap's first base, and of each further one, which is no greater. */
  readonly open: number;
  readonly extend: number;
}

/** Cell `j` of node `i` is at `origins[i] + j`. */
export interface GraphMatrices {
  readonly origins: Int32Array;
  readonly best: Int32Array;
  readonly skipped: Int32Array;
}

/** Fills in `origins`, and returns the number of cells. */
export function layOutCells({ lows, highs }: GraphProblem, origins: Int32Array): number {
  let cells = 0;
  for (let node = 0; node < lows.length; node++) {
    origins[node] = cells + 4 - lows[node];
    cells += highs[node] - lows[node] + 8;
  }
  return cells;
}

export class GraphAffineKernel {
  private readonly kernel = new Kernel<{ fill(...values: number[]): void }>(binary);
  private readonly empty = this.kernel.mark();
  private readonly scratch = new Scratch();

  /** The matrices are overwritten by the next call. */
  fill(problem: GraphProblem): GraphMatrices {
    const { kernel } = this;
    const { edgeStarts, edges, lows, highs, rooms, scores, lines, masks, open, extend } = problem;
    const [origins] = this.scratch.take(lows.length, 1);
    const cells = layOutCells(problem, origins);
    kernel.release(this.empty);
    const graph = [edgeStarts, edges, lows, highs, origins, rooms, scores, lines].map((values) =>
      kernel.put(values),
    );
    // Cell j scores base j − 1.
    const query = kernel.put(masks) - 1;
    const [best, skipped] = [kernel.allocate(4 * cells), kernel.allocate(4 * cells)];
    kernel.call.fill(lows.length, ...graph, query, open, extend, best, skipped);
    const view = (address: number): Int32Array => kernel.ints.subarray(address / 4, address / 4 + cells);
    return { origins, best: view(best), skipped: view(skipped) };
  }
}
