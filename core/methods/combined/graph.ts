import { RELATIVES } from '../../kernels/assembly/combined/layout.ts';
import * as EDGE from '../../kernels/assembly/combined/records/edge.ts';
import * as NODE from '../../kernels/assembly/combined/records/node.ts';
import type { CombinedKernel, DenseRowList } from '../../kernels/combined.ts';
import { offset } from '../../kernels/kernel.ts';
import type { Steps } from '../../reference/counts.ts';
import type { Profile } from '../../reference/profiles.ts';
import type { Window } from './window.ts';

/**
 * Lays out a window's graph in the kernel's memory: a node for each site that its relatives or the
 * background profile uses, between a start and an end node, and an edge for each step that either takes.
 */
export class WindowGraphBuilder {
  private readonly kernel: CombinedKernel;
  private readonly steps: Steps;
  private readonly rareSite: number;
  /** The word at which the next edge goes. */
  private edge = 0;
  /** By site of the window: its node's word, or 0. */
  private readonly nodeIn: Int32Array;

  constructor(kernel: CombinedKernel, steps: Steps, rareSite: number) {
    this.kernel = kernel;
    this.steps = steps;
    this.nodeIn = new Int32Array(steps.starts.length);
    this.rareSite = rareSite;
  }

  build(window: Window, chosen: DenseRowList, profile: Profile): void {
    const { kernel, steps } = this;
    const { from, to } = window;
    window.nodes = kernel.allocate((to - from + 3) * NODE.BYTES);
    kernel.gather(chosen, from, to, offset(window.nodes, NODE.BYTES));
    const last = this.keepUsedNodes(window, profile);
    const mostEdges =
      window.nodeCount * (RELATIVES + 2) + steps.starts[to] - steps.starts[Math.max(0, from - 1)];
    const edges = kernel.allocate(4 * EDGE.WORDS * mostEdges);
    const { ints } = kernel;
    this.edge = edges >> 2;
    for (let node = window.nodes >> 2; node < last; node += NODE.WORDS) {
      ints[node + NODE.FIRST_OUT] = this.edge << 2;
      this.addEdges(window, node, last, profile);
    }
    ints[last + NODE.FIRST_OUT] = ints[last + NODE.WORDS + NODE.FIRST_OUT] = this.edge << 2;
    kernel.release(this.edge << 2);
  }

  /** Closes up the gathered nodes, adds the start and the end, and returns the end's word. */
  private keepUsedNodes(window: Window, { occupancy }: Profile): number {
    const { ints } = this.kernel;
    const first = window.nodes >> 2;
    let kept = first + NODE.WORDS;
    for (let site = window.from, node = kept; site < window.to; site++, node += NODE.WORDS) {
      const isUsed =
        (ints[node + NODE.ROWS] | ints[node + NODE.ROWS + 1]) !== 0 || occupancy[site] >= this.rareSite;
      this.nodeIn[site] = isUsed ? kept : 0;
      if (!isUsed) continue;
      if (kept !== node) {
        ints[kept + NODE.SITE] = site;
        ints.copyWithin(kept + NODE.ROWS, node + NODE.ROWS, node + NODE.WORDS);
      }
      ints[kept + NODE.FIRST_IN] = 0;
      kept += NODE.WORDS;
    }
    window.nodeCount = (kept - first) / NODE.WORDS + 1;
    this.makeTerminal(first, window.from - 1, first + NODE.WORDS, window.freeStart, window);
    this.makeTerminal(kept, window.to, kept - NODE.WORDS, window.freeEnd, window);
    return kept;
  }

  /**
   * A start or end node holds the rows that pass through it: those with data in the node beside it.
   * At a free end it holds the rows that have their own end in the window.
   */
  private makeTerminal(node: number, site: number, beside: number, free: boolean, window: Window): void {
    const { ints } = this.kernel;
    const holdsAll = window.nodeCount === 2 || site < 0 || site === this.steps.starts.length - 1;
    for (let word = 0; word < 2; word++) {
      const covered = ints[beside + NODE.COVERED + word];
      ints[node + NODE.ROWS + word] = holdsAll ? -1 : free ? ~covered : covered;
      ints[node + NODE.COVERED + word] = holdsAll || free ? -1 : covered;
    }
    for (let word = NODE.STATES; word < NODE.WORDS; word++) ints[node + word] = 0;
    ints[node + NODE.SITE] = site;
    ints[node + NODE.FIRST_IN] = 0;
  }

  /** Walks right from a node until each of its rows has found its next base; the profile's longer steps follow. */
  private addEdges(window: Window, source: number, last: number, { stepShares }: Profile): void {
    const { ints } = this.kernel;
    const { starts, targets } = this.steps;
    const site = ints[source + NODE.SITE];
    const entering = window.freeStart && source === window.nodes >> 2;
    let step = entering ? 0 : starts[site];
    const stepEnd = entering ? 0 : starts[site + 1];
    let low = ints[source + NODE.ROWS];
    let high = ints[source + NODE.ROWS + 1];
    for (
      let target = source + NODE.WORDS;
      target < last && (entering || (low | high) !== 0);
      target += NODE.WORDS
    ) {
      const targetSite = ints[target + NODE.SITE];
      while (step < stepEnd && targets[step] < targetSite) step++;
      const background = step < stepEnd && targets[step] === targetSite ? stepShares[step++] : 0;
      const takingLow = low & ints[target + NODE.ROWS];
      const takingHigh = high & ints[target + NODE.ROWS + 1];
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
    low &= ints[last + NODE.ROWS];
    high &= ints[last + NODE.ROWS + 1];
    if (window.freeEnd || entering || (low | high) !== 0 || background > 0)
      this.addEdge(source, last, low, high, background);
  }

  private addEdge(source: number, target: number, low: number, high: number, background: number): void {
    const { ints, floats } = this.kernel;
    const { edge } = this;
    ints[edge + EDGE.SOURCE] = source << 2;
    ints[edge + EDGE.TARGET] = target << 2;
    ints[edge + EDGE.ROWS] = low;
    ints[edge + EDGE.ROWS + 1] = high;
    floats[edge + EDGE.BACKGROUND] = background;
    ints[edge + EDGE.NEXT_IN] = ints[target + NODE.FIRST_IN];
    ints[target + NODE.FIRST_IN] = edge << 2;
    this.edge += EDGE.WORDS;
  }
}
