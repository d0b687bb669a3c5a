import { AMBIGUOUS, COST_UNIT, GAP, NO_DATA } from '../../kernels/assembly/combined/layout.ts';
import * as EDGE from '../../kernels/assembly/combined/records/edge.ts';
import * as NODE from '../../kernels/assembly/combined/records/node.ts';
import type { CombinedKernel } from '../../kernels/combined.ts';
import type { Address } from '../../kernels/kernel.ts';
import type { Profile } from '../../reference/profiles.ts';
import type { Posterior } from './posterior.ts';
import type { Tuning } from './tuning.ts';
import type { Window } from './window.ts';

/** Keeps a sum of weights above 0. */
const TINY = 1e-12;

/** Gives a window's graph its probabilities, from the weighted relatives and the background profile. */
export class WindowModel {
  private readonly kernel: CombinedKernel;
  private readonly columnOf: Int32Array;
  private readonly tuning: Tuning;

  constructor(kernel: CombinedKernel, columnOf: Int32Array, tuning: Tuning) {
    this.kernel = kernel;
    this.columnOf = columnOf;
    this.tuning = tuning;
  }

  fit(window: Window, posterior: Posterior, costs: Address<'row costs'>, profile: Profile): void {
    const { kernel } = this;
    const first = window.nodes >> 2;
    const last = first + (window.nodeCount - 1) * NODE.WORDS;
    for (let node = first; node <= last; node += NODE.WORDS)
      this.setCosts(node, posterior, profile, node === first || node === last);
    kernel.weigh(window, costs);

    const { floats } = kernel;
    let expected = 0;
    for (let node = first + NODE.WORDS; node < last; node += NODE.WORDS)
      expected += floats[node + NODE.PRESENT];
    // An insertion or deletion that must be there is not charged by its length, or its paths would underflow.
    const surplus = window.freeStart || window.freeEnd ? 0 : window.end - window.start - expected;
    const extend = 1 - this.tuning.forced / Math.max(1, surplus);
    const pass = Math.max(this.tuning.pass, 1 - this.tuning.forced / Math.max(1, -surplus));
    for (let node = first; node <= last; node += NODE.WORDS) {
      const terminal = node === first || node === last;
      if (terminal) for (let base = 0; base < 4; base++) floats[node + NODE.ODDS + base] = 1;
      else this.setOdds(node, profile, posterior.distance);
      if (node < last) this.setSteps(node, terminal, profile, extend, pass);
    }
    for (const word of [NODE.OPEN, NODE.EXTEND, NODE.LEAVE, NODE.PASS]) floats[last + word] = 0;
    floats[last + NODE.LAND] = 1 - this.tuning.pass;
    if (window.freeStart) this.freeStart(first, last, window);
    if (window.freeEnd) this.freeEnd(first, last, window);
  }

  /** What each state of a row costs its weight nearby: its expected difference from the query. */
  private setCosts(node: number, posterior: Posterior, profile: Profile, terminal: boolean): void {
    const { ints, bytes } = this.kernel;
    const { mismatch, gapShare, unknown, reach } = this.tuning;
    const gap = gapShare * mismatch;
    const site = ints[node + NODE.SITE];
    ints[node + NODE.COSTS] = ints[node + NODE.COSTS + 1] = 0;
    if (terminal || !posterior.hasFirstPass) {
      ints[node + NODE.DECAY] = 0x7fff * (1 - (terminal ? 0 : profile.occupancy[site]) / reach);
      return;
    }
    const { shares } = posterior;
    const at = 4 * site;
    const occupied = Math.min(1, shares[at] + shares[at + 1] + shares[at + 2] + shares[at + 3]);
    const costs = 4 * (node + NODE.COSTS);
    const absent = gap * (1 - occupied);
    for (let base = 0; base < 4; base++) {
      bytes[costs + 1 + base] = Math.min(
        255,
        COST_UNIT * (absent + mismatch * Math.max(0, occupied - shares[at + base])),
      );
    }
    bytes[costs + GAP] = Math.min(255, COST_UNIT * gap * occupied);
    bytes[costs + AMBIGUOUS] = Math.min(255, COST_UNIT * (absent + mismatch * unknown * occupied));
    bytes[costs + NO_DATA] = Math.min(255, COST_UNIT * mismatch * unknown * occupied);
    ints[node + NODE.DECAY] = 0x7fff * (1 - occupied / reach);
  }

  private setOdds(node: number, { occupancy, frequencies }: Profile, distance: number): void {
    const { ints, floats } = this.kernel;
    const { backgroundBases, backgroundFar, priorRows, substitution } = this.tuning;
    const site = ints[node + NODE.SITE];
    const background = (backgroundBases + backgroundFar * distance) * occupancy[site];
    const prior = background + priorRows / (floats[node + NODE.EFFECTIVE] + 1);
    let total = prior;
    for (let base = 0; base < 4; base++) total += floats[node + NODE.SHARES + base];
    const scale = (4 * (1 - substitution)) / total;
    for (let base = 0; base < 4; base++) {
      const share = floats[node + NODE.SHARES + base] + prior * frequencies[4 * site + base];
      floats[node + NODE.ODDS + base] = scale * share + substitution;
    }
  }

  private setSteps(node: number, isStart: boolean, profile: Profile, extend: number, pass: number): void {
    const { ints, floats } = this.kernel;
    const { tuning, columnOf } = this;
    const site = ints[node + NODE.SITE];
    const usual = isStart ? 1 : profile.occupancy[site];
    const first = ints[node + NODE.FIRST_OUT] >> 2;
    const end = ints[node + NODE.WORDS + NODE.FIRST_OUT] >> 2;
    let total = TINY;
    let commonest = 0;
    for (let edge = first; edge < end; edge += EDGE.WORDS) {
      const weight = floats[edge + EDGE.SHARE] + tuning.backgroundEdges * floats[edge + EDGE.BACKGROUND];
      floats[edge + EDGE.PROBABILITY] = weight;
      total += weight;
      if (weight > commonest) commonest = weight;
    }
    const present = floats[node + NODE.PRESENT];
    const occupied = (present + tuning.backgroundEdges * usual) / (1 + tuning.backgroundEdges);
    // From 0, where all rows take the same step from here, towards 1.
    const indelProneness = 1 - (occupied * commonest) / total;
    const rare = 1 / (1 + usual * profile.rows);
    const next = ints[node + NODE.WORDS + NODE.SITE];
    const room = site < 0 || next >= columnOf.length ? 0 : columnOf[next] - columnOf[site] - 1;
    const open = Math.min(
      tuning.mostOpen,
      (tuning.open + tuning.openIndelProne * indelProneness) * (room > 0 ? 1 : tuning.openNoColumn),
    );
    const leave = Math.min(
      tuning.mostLeave,
      tuning.leave + tuning.leaveIndelProne * indelProneness + tuning.leaveRare * rare,
    );
    const scale = (1 - leave) / total;
    for (let edge = first; edge < end; edge += EDGE.WORDS) floats[edge + EDGE.PROBABILITY] *= scale;
    floats[node + NODE.OPEN] = open;
    floats[node + NODE.EXTEND] = Math.max(extend, room > 1 ? tuning.extend : tuning.extendNoColumn);
    floats[node + NODE.LEAVE] = leave;
    floats[node + NODE.PASS] = 1 - occupied * (1 - pass);
    floats[node + NODE.LAND] = occupied * (1 - tuning.pass) + tuning.landRare;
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
