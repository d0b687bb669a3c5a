import binary from './generated/profile-viterbi.ts';
import { Kernel } from './kernel.ts';

/** The score of a cell that no path reaches is this or lower. */
export const NONE = -1e30;

export interface WeightedGraph {
  /** The edges into node `n`, all from earlier nodes, are `edgeStarts[n]` up to `edgeStarts[n + 1]`. */
  readonly edgeStarts: Int32Array;
  readonly edgeSources: Int32Array;
  readonly edgeScores: Float32Array;
  /** Sixteen a node, by the query base's mask. */
  readonly emissions: Float32Array;
  /** The scores of opening a deletion or an insertion after each node. */
  readonly deletions: Float32Array;
  readonly insertions: Float32Array;
}

/** Some bases against a range of a graph's nodes; assembly/profile-viterbi.ts has the recurrence. */
export interface ViterbiProblem {
  readonly graph: WeightedGraph;
  readonly masks: Uint8Array;
  readonly fromNode: number;
  /** For each node from `fromNode` on, the score of a path beginning there. */
  readonly entries: Float32Array;
  /** For each base, the score of a path beginning with it. */
  readonly leads: Float32Array;
  /** The score of each further base or node of a gap. */
  readonly extend: number;
}

/** The cell of a node with `j` bases used is at `(node − fromNode) · stride + j`. */
export interface ViterbiMatrices {
  readonly stride: number;
  readonly matched: Float32Array;
  readonly best: Float32Array;
  readonly passing: Float32Array;
}

export const strideFor = ({ masks }: ViterbiProblem): number => (masks.length + 4) & ~3;

export class ProfileViterbiKernel {
  private readonly kernel = new Kernel<{ fill(...values: number[]): void }>(binary);
  private readonly empty = this.kernel.mark();
  private loaded?: { graph: WeightedGraph; addresses: number[]; end: number };

  /** The matrices are overwritten by the next call. The graph is copied only when it is another one. */
  fill(problem: ViterbiProblem): ViterbiMatrices {
    const { kernel } = this;
    const { graph, masks, fromNode, entries, leads, extend } = problem;
    if (this.loaded?.graph !== graph) {
      kernel.release(this.empty);
      const { edgeStarts, edgeSources, edgeScores, emissions, deletions, insertions } = graph;
      const arrays = [edgeStarts, edgeSources, edgeScores, emissions, deletions, insertions];
      this.loaded = { graph, addresses: arrays.map((values) => kernel.put(values)), end: kernel.mark() };
    }
    kernel.release(this.loaded.end);
    const stride = strideFor(problem);
    const cells = stride * entries.length;
    const inputs = [kernel.put(entries), kernel.put(leads), kernel.put(masks)];
    const outputs = [kernel.allocate(4 * cells), kernel.allocate(4 * cells), kernel.allocate(4 * cells)];
    kernel.call.fill(
      fromNode,
      fromNode + entries.length,
      stride,
      extend,
      ...this.loaded.addresses,
      ...inputs,
      ...outputs,
    );
    const [matched, best, passing] = outputs.map((at) => kernel.floats.subarray(at / 4, at / 4 + cells));
    return { stride, matched, best, passing };
  }
}
