import { FREE_END, FREE_START, RELATIVES } from '../../kernels/assembly/combined/layout.ts';
import * as EDGE from '../../kernels/assembly/combined/records/edge.ts';
import * as NODE from '../../kernels/assembly/combined/records/node.ts';
import * as STEPS from '../../kernels/assembly/combined/records/steps.ts';
import type { CombinedKernel, DenseRowList } from '../../kernels/combined.ts';
import { type Address, Mirror, offset } from '../../kernels/kernel.ts';
import type { Steps } from '../../reference/counts.ts';
import type { Profile } from '../../reference/profiles.ts';
import type { Window } from './window.ts';

/** Has the kernel lay out a window's graph, from its relatives' steps and the background profile's. */
export class WindowGraphBuilder {
  private readonly kernel: CombinedKernel;
  private readonly starts: Int32Array;
  private readonly record: Address<'steps'>;
  private readonly occupancy: Mirror;
  private readonly stepShares: Mirror;

  constructor(kernel: CombinedKernel, { starts, targets }: Steps, rareSite: number) {
    const sites = starts.length - 1;
    this.kernel = kernel;
    this.starts = starts;
    this.occupancy = new Mirror(kernel, sites);
    this.stepShares = new Mirror(kernel, targets.length);
    const record = new Int32Array(STEPS.WORDS);
    record[STEPS.SITES] = sites;
    new Float32Array(record.buffer)[STEPS.RARE_SITE] = rareSite;
    record[STEPS.STARTS] = kernel.put(starts);
    record[STEPS.TARGETS] = kernel.put(targets);
    record[STEPS.OCCUPANCY] = this.occupancy.address;
    record[STEPS.SHARES] = this.stepShares.address;
    record[STEPS.NODE_OF_SITE] = kernel.allocate(4 * sites);
    this.record = kernel.put(record);
  }

  /** The nodes and edges stay allocated. */
  build(window: Window, chosen: DenseRowList, profile: Profile): void {
    const { kernel, starts, record } = this;
    const { from, to } = window;
    const freeEnds = (window.freeStart ? FREE_START : 0) | (window.freeEnd ? FREE_END : 0);
    this.occupancy.hold(profile.occupancy);
    this.stepShares.hold(profile.stepShares);
    window.nodes = kernel.allocate((to - from + 3) * NODE.BYTES);
    kernel.gather(chosen, from, to, offset(window.nodes, NODE.BYTES));
    window.nodeCount = kernel.call.keepUsedNodes(window.nodes, from, to, freeEnds, record);
    const mostEdges = window.nodeCount * (RELATIVES + 2) + starts[to] - starts[Math.max(0, from - 1)];
    const edges = kernel.allocate(4 * EDGE.WORDS * mostEdges);
    kernel.release(kernel.call.addEdges(window.nodes, window.nodeCount, freeEnds, record, edges));
  }
}
