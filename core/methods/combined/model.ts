import * as EDGE from '../../kernels/assembly/combined/records/edge.ts';
import * as MODEL from '../../kernels/assembly/combined/records/model.ts';
import * as NODE from '../../kernels/assembly/combined/records/node.ts';
import type { CombinedKernel } from '../../kernels/combined.ts';
import { type Address, Mirror } from '../../kernels/kernel.ts';
import type { Profile } from '../../reference/profiles.ts';
import type { Posterior } from './posterior.ts';
import type { Tuning } from './tuning.ts';
import type { Window } from './window.ts';

/** The word of the kernel's record that holds each tuned number. */
const TUNED_WORDS = {
  mismatch: MODEL.MISMATCH,
  reach: MODEL.REACH,
  gapShare: MODEL.GAP_SHARE,
  unknown: MODEL.UNKNOWN,
  backgroundEdges: MODEL.BACKGROUND_EDGES,
  priorRows: MODEL.PRIOR_ROWS,
  substitution: MODEL.SUBSTITUTION,
  open: MODEL.OPEN,
  openIndelProne: MODEL.OPEN_INDEL_PRONE,
  mostOpen: MODEL.MOST_OPEN,
  extend: MODEL.EXTEND,
  openNoColumn: MODEL.OPEN_NO_COLUMN,
  extendNoColumn: MODEL.EXTEND_NO_COLUMN,
  leave: MODEL.LEAVE,
  leaveIndelProne: MODEL.LEAVE_INDEL_PRONE,
  leaveRare: MODEL.LEAVE_RARE,
  mostLeave: MODEL.MOST_LEAVE,
  pass: MODEL.PASS,
  landRare: MODEL.LAND_RARE,
  forced: MODEL.FORCED,
} satisfies Partial<Tuning>;

/** Gives a window's graph its probabilities: those inside it through the kernel, and those of its free ends here. */
export class WindowModel {
  private readonly kernel: CombinedKernel;
  private readonly tuning: Tuning;
  private readonly record: Address<'model'>;
  private readonly occupancy: Mirror;
  private readonly frequencies: Mirror;

  constructor(kernel: CombinedKernel, columnOf: Int32Array, tuning: Tuning) {
    this.kernel = kernel;
    this.tuning = tuning;
    this.occupancy = new Mirror(kernel, columnOf.length);
    this.frequencies = new Mirror(kernel, 4 * columnOf.length);
    const record = new Int32Array(MODEL.WORDS);
    record[MODEL.SITES] = columnOf.length;
    record[MODEL.COLUMNS] = kernel.put(columnOf);
    record[MODEL.OCCUPANCY] = this.occupancy.address;
    record[MODEL.FREQUENCIES] = this.frequencies.address;
    const floats = new Float32Array(record.buffer);
    for (const [name, word] of Object.entries(TUNED_WORDS)) floats[word] = tuning[name as keyof Tuning];
    this.record = kernel.put(record);
  }

  fit(window: Window, posterior: Posterior, costs: Address<'row costs'>, profile: Profile): void {
    const { kernel, record, tuning } = this;
    const { nodes, nodeCount, freeStart, freeEnd } = window;
    this.occupancy.hold(profile.occupancy);
    this.frequencies.hold(profile.frequencies);
    kernel.floats[(record >> 2) + MODEL.ROWS] = profile.rows;
    kernel.floats[(record >> 2) + MODEL.BACKGROUND_BASES] =
      tuning.backgroundBases + tuning.backgroundFar * posterior.distance;
    if (posterior.hasFirstPass) {
      const shares = kernel.allocate<'floats'>(16 * (window.to - window.from));
      kernel.floats.set(posterior.shares.subarray(4 * window.from, 4 * window.to), shares >> 2);
      kernel.call.setCosts(nodes, nodeCount, record, shares);
      kernel.release(shares);
    }
    kernel.weigh(window, costs, posterior.hasFirstPass);
    kernel.call.setProbabilities(
      nodes,
      nodeCount,
      record,
      freeStart || freeEnd ? 0 : window.end - window.start,
    );
    const first = nodes >> 2;
    const last = first + (nodeCount - 1) * NODE.WORDS;
    if (freeStart) this.freeStart(first, last, window);
    if (freeEnd) this.freeEnd(first, last, window);
  }

  private allowFlank(node: number, window: Window): void {
    const { floats } = this.kernel;
    floats[node + NODE.OPEN] = this.tuning.flank;
    floats[node + NODE.EXTEND] = Math.max(
      this.tuning.flankExtend,
      1 - this.tuning.flankTotal / (window.end - window.start),
    );
  }

  /** The query may start where its relatives do, or less likely in any site. */
  private freeStart(first: number, last: number, window: Window): void {
    const { ints, floats } = this.kernel;
    this.allowFlank(first, window);
    floats[first + NODE.LEAVE] = 0;
    const end = ints[first + NODE.WORDS + NODE.FIRST_OUT] >> 2;
    for (let edge = ints[first + NODE.FIRST_OUT] >> 2; edge < end; edge += EDGE.WORDS) {
      const target = ints[edge + EDGE.TARGET] >> 2;
      floats[edge + EDGE.PROBABILITY] =
        floats[edge + EDGE.SHARE] + this.tuning.entry * (target === last ? 1 : floats[target + NODE.LAND]);
    }
  }

  private freeEnd(first: number, last: number, window: Window): void {
    const { ints, floats } = this.kernel;
    this.allowFlank(last, window);
    floats[last + NODE.LAND] = 0;
    // Each node's last edge leads to the end.
    for (let node = first + NODE.WORDS; node <= last; node += NODE.WORDS) {
      floats[(ints[node + NODE.FIRST_OUT] >> 2) - EDGE.WORDS + EDGE.PROBABILITY] += this.tuning.entry;
    }
  }
}
