import {
  EDGE_BACKGROUND,
  EDGE_NEXT_IN,
  EDGE_ROWS,
  EDGE_SOURCE,
  EDGE_TARGET,
  EDGE_WORDS,
  FAMILY,
  NODE_COLUMN,
  NODE_COVERED,
  NODE_FIRST_IN,
  NODE_FIRST_OUT,
  NODE_ROWS,
  NODE_STATES,
  NODE_WORDS,
} from '../../kernels/assembly/combined/layout.ts';
import type { CombinedKernel } from '../../kernels/combined.ts';
import type { Profile, Steps } from './profile.ts';
import type { Window } from './window.ts';

const NODE_BYTES = 4 * NODE_WORDS;

/**
 * Lays out a window's graph in the kernel's memory: a node for each column that its family or the
 * wider profile uses, between a start and an end node, and an edge for each step that either takes.
 */
export class GraphBuilder {
  private readonly kernel: CombinedKernel;
  private readonly steps: Steps;
  private readonly rareColumn: number;
  private readonly scratch: number;
  /** The word at which the next edge goes. */
  private edge = 0;
  /** By column of the window: its node's word, or 0. */
  private readonly nodeIn: Int32Array;

  constructor(kernel: CombinedKernel, steps: Steps, rareColumn: number) {
    this.kernel = kernel;
    this.steps = steps;
    this.nodeIn = new Int32Array(steps.starts.length);
    this.rareColumn = rareColumn;
    this.scratch = kernel.allocate(512);
  }

  build(window: Window, family: number, profile: Profile): void {
    const { kernel, steps } = this;
    const { from, to } = window;
    window.nodes = kernel.allocate((to - from + 3) * NODE_BYTES);
    kernel.call.gather(family, from, to, window.nodes + NODE_BYTES, this.scratch);
    const last = this.keepUsedNodes(window, profile);
    const mostEdges =
      window.nodeCount * (FAMILY + 2) + steps.starts[to] - steps.starts[Math.max(0, from - 1)];
    const edges = kernel.allocate(4 * EDGE_WORDS * mostEdges);
    const { ints } = kernel;
    this.edge = edges >> 2;
    for (let node = window.nodes >> 2; node < last; node += NODE_WORDS) {
      ints[node + NODE_FIRST_OUT] = this.edge << 2;
      this.addEdges(window, node, last, profile);
    }
    ints[last + NODE_FIRST_OUT] = ints[last + NODE_WORDS + NODE_FIRST_OUT] = this.edge << 2;
    kernel.release(this.edge << 2);
  }

  /** Closes up the gathered nodes, adds the start and the end, and returns the end's word. */
  private keepUsedNodes(window: Window, { occupancy }: Profile): number {
    const { ints } = this.kernel;
    const first = window.nodes >> 2;
    let kept = first + NODE_WORDS;
    for (let column = window.from, node = kept; column < window.to; column++, node += NODE_WORDS) {
      const isUsed =
        (ints[node + NODE_ROWS] | ints[node + NODE_ROWS + 1]) !== 0 || occupancy[column] >= this.rareColumn;
      this.nodeIn[column] = isUsed ? kept : 0;
      if (!isUsed) continue;
      if (kept !== node) {
        ints[kept + NODE_COLUMN] = column;
        ints.copyWithin(kept + NODE_ROWS, node + NODE_ROWS, node + NODE_WORDS);
      }
      ints[kept + NODE_FIRST_IN] = 0;
      kept += NODE_WORDS;
    }
    window.nodeCount = (kept - first) / NODE_WORDS + 1;
    this.makeTerminal(first, window.from - 1, first + NODE_WORDS, window.freeStart, window);
    this.makeTerminal(kept, window.to, kept - NODE_WORDS, window.freeEnd, window);
    return kept;
  }

  /**
   * A start or end node holds the rows that pass through it: those with data in the node beside it.
   * At a free end it holds the rows that have their own end in the window.
   */
  private makeTerminal(node: number, column: number, beside: number, free: boolean, window: Window): void {
    const { ints } = this.kernel;
    const holdsAll = window.nodeCount === 2 || column < 0 || column === this.steps.starts.length - 1;
    for (let word = 0; word < 2; word++) {
      const covered = ints[beside + NODE_COVERED + word];
      ints[node + NODE_ROWS + word] = holdsAll ? -1 : free ? ~covered : covered;
      ints[node + NODE_COVERED + word] = holdsAll || free ? -1 : covered;
    }
    for (let word = NODE_STATES; word < NODE_WORDS; word++) ints[node + word] = 0;
    ints[node + NODE_COLUMN] = column;
    ints[node + NODE_FIRST_IN] = 0;
  }

  /** Walks right from a node until each of its rows has found its next base; the profile's longer steps follow. */
  private addEdges(window: Window, source: number, last: number, { stepShares }: Profile): void {
    const { ints } = this.kernel;
    const { starts, targets } = this.steps;
    const column = ints[source + NODE_COLUMN];
    const entering = window.freeStart && source === window.nodes >> 2;
    let step = entering ? 0 : starts[column];
    const stepEnd = entering ? 0 : starts[column + 1];
    let low = ints[source + NODE_ROWS];
    let high = ints[source + NODE_ROWS + 1];
    for (
      let target = source + NODE_WORDS;
      target < last && (entering || (low | high) !== 0);
      target += NODE_WORDS
    ) {
      const targetColumn = ints[target + NODE_COLUMN];
      while (step < stepEnd && targets[step] < targetColumn) step++;
      const background = step < stepEnd && targets[step] === targetColumn ? stepShares[step++] : 0;
      const takingLow = low & ints[target + NODE_ROWS];
      const takingHigh = high & ints[target + NODE_ROWS + 1];
      if (entering || (takingLow | takingHigh) !== 0 || background > 0)
        this.addEdge(source, target, takingLow, takingHigh, background);
      low ^= takingLow;
      high ^= takingHigh;
    }
    let background = 0;
    for (; step < stepEnd; step++) {
      if (targets[step] >= window.to) background += window.freeEnd ? 0 : stepShares[step];
      else if (this.nodeIn[targets[step]] !== 0)
        this.addEdge(source, this.nodeIn[targets[step]], 0, 0, stepShares[step]);
    }
    low &= ints[last + NODE_ROWS];
    high &= ints[last + NODE_ROWS + 1];
    if (window.freeEnd || entering || (low | high) !== 0 || background > 0)
      this.addEdge(source, last, low, high, background);
  }

  private addEdge(source: number, target: number, low: number, high: number, background: number): void {
    const { ints, floats } = this.kernel;
    const { edge } = this;
    ints[edge + EDGE_SOURCE] = source << 2;
    ints[edge + EDGE_TARGET] = target << 2;
    ints[edge + EDGE_ROWS] = low;
    ints[edge + EDGE_ROWS + 1] = high;
    floats[edge + EDGE_BACKGROUND] = background;
    ints[edge + EDGE_NEXT_IN] = ints[target + NODE_FIRST_IN];
    ints[target + NODE_FIRST_IN] = edge << 2;
    this.edge += EDGE_WORDS;
  }
}
