import {
  AMBIGUOUS,
  COST_UNIT,
  EDGE_BACKGROUND,
  EDGE_PROBABILITY,
  EDGE_SHARE,
  EDGE_TARGET,
  EDGE_WORDS,
  FAMILY,
  GAP,
  NODE_COLUMN,
  NODE_COSTS,
  NODE_DECAY,
  NODE_EFFECTIVE,
  NODE_EXTEND,
  NODE_FIRST_OUT,
  NODE_LAND,
  NODE_LEAVE,
  NODE_ODDS,
  NODE_OPEN,
  NODE_PASS,
  NODE_PRESENT,
  NODE_SHARES,
  NODE_WORDS,
  NO_DATA,
} from '../../kernels/assembly/combined/layout.ts';
import type { CombinedKernel } from '../../kernels/combined.ts';
import type { Belief } from './belief.ts';
import type { Profile } from './profile.ts';
import type { Tuning } from './tuning.ts';
import type { Window } from './window.ts';

/** Gives a window's graph its probabilities, from the weighted family and the wider profile. */
export class WindowModel {
  private readonly kernel: CombinedKernel;
  private readonly realColumns: Int32Array;
  private readonly tuning: Tuning;

  constructor(kernel: CombinedKernel, realColumns: Int32Array, tuning: Tuning) {
    this.kernel = kernel;
    this.realColumns = realColumns;
    this.tuning = tuning;
  }

  fit(window: Window, belief: Belief, context: number, profile: Profile): void {
    const { kernel } = this;
    const first = window.nodes >> 2;
    const last = first + (window.nodeCount - 1) * NODE_WORDS;
    for (let node = first; node <= last; node += NODE_WORDS)
      this.setCosts(node, belief, profile, node === first || node === last);
    const scratch = kernel.allocate(2 * FAMILY * (window.nodeCount + 3));
    kernel.call.weigh(window.nodes, window.nodeCount, context, scratch);
    kernel.release(scratch);

    const { floats } = kernel;
    let expected = 0;
    for (let node = first + NODE_WORDS; node < last; node += NODE_WORDS)
      expected += floats[node + NODE_PRESENT];
    // An insertion or deletion that must be there is not charged by its length, or its paths would underflow.
    const surplus = window.freeStart || window.freeEnd ? 0 : window.end - window.start - expected;
    const extend = 1 - this.tuning.forced / Math.max(1, surplus);
    const pass = Math.max(this.tuning.pass, 1 - this.tuning.forced / Math.max(1, -surplus));
    for (let node = first; node <= last; node += NODE_WORDS) {
      const terminal = node === first || node === last;
      if (terminal) for (let base = 0; base < 4; base++) floats[node + NODE_ODDS + base] = 1;
      else this.setOdds(node, profile, belief.distance);
      if (node < last) this.setSteps(node, terminal, profile, extend, pass);
    }
    floats[last + NODE_OPEN] =
      floats[last + NODE_EXTEND] =
      floats[last + NODE_LEAVE] =
      floats[last + NODE_PASS] =
        0;
    floats[last + NODE_LAND] = 1 - this.tuning.pass;
    if (window.freeStart) this.freeStart(first, last, window);
    if (window.freeEnd) this.freeEnd(first, last, window);
  }

  /** What each state of a row costs its weight nearby: its expected difference from the query. */
  private setCosts(node: number, belief: Belief, profile: Profile, terminal: boolean): void {
    const { ints, bytes } = this.kernel;
    const { mismatch, gapShare, unknown, reach } = this.tuning;
    const gap = gapShare * mismatch;
    const column = ints[node + NODE_COLUMN];
    ints[node + NODE_COSTS] = ints[node + NODE_COSTS + 1] = 0;
    if (terminal || !belief.informed) {
      ints[node + NODE_DECAY] = 0x7fff * (1 - (terminal ? 0 : profile.occupancy[column]) / reach);
      return;
    }
    const { shares } = belief;
    const at = 4 * column;
    const occupied = Math.min(1, shares[at] + shares[at + 1] + shares[at + 2] + shares[at + 3]);
    const costs = 4 * (node + NODE_COSTS);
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
    ints[node + NODE_DECAY] = 0x7fff * (1 - occupied / reach);
  }

  private setOdds(node: number, { occupancy, frequencies }: Profile, distance: number): void {
    const { ints, floats } = this.kernel;
    const { backgroundBases, backgroundFar, priorRows, substitution } = this.tuning;
    const column = ints[node + NODE_COLUMN];
    const background = (backgroundBases + backgroundFar * distance) * occupancy[column];
    const prior = background + priorRows / (floats[node + NODE_EFFECTIVE] + 1);
    let total = prior;
    for (let base = 0; base < 4; base++) total += floats[node + NODE_SHARES + base];
    const scale = (4 * (1 - substitution)) / total;
    for (let base = 0; base < 4; base++) {
      const share = floats[node + NODE_SHARES + base] + prior * frequencies[4 * column + base];
      floats[node + NODE_ODDS + base] = scale * share + substitution;
    }
  }

  private setSteps(node: number, isStart: boolean, profile: Profile, extend: number, pass: number): void {
    const { ints, floats } = this.kernel;
    const { tuning, realColumns } = this;
    const column = ints[node + NODE_COLUMN];
    const usual = isStart ? 1 : profile.occupancy[column];
    const first = ints[node + NODE_FIRST_OUT] >> 2;
    const end = ints[node + NODE_WORDS + NODE_FIRST_OUT] >> 2;
    let total = 1e-12;
    let commonest = 0;
    for (let edge = first; edge < end; edge += EDGE_WORDS) {
      const weight = floats[edge + EDGE_SHARE] + tuning.backgroundEdges * floats[edge + EDGE_BACKGROUND];
      floats[edge + EDGE_PROBABILITY] = weight;
      total += weight;
      if (weight > commonest) commonest = weight;
    }
    const present = floats[node + NODE_PRESENT];
    const occupied = (present + tuning.backgroundEdges * usual) / (1 + tuning.backgroundEdges);
    const restless = 1 - (occupied * commonest) / total;
    const rare = 1 / (1 + usual * profile.rows);
    const next = ints[node + NODE_WORDS + NODE_COLUMN];
    const room = column < 0 || next >= realColumns.length ? 0 : realColumns[next] - realColumns[column] - 1;
    const open = Math.min(
      0.3,
      (tuning.open + tuning.openRestless * restless) * (room > 0 ? 1 : tuning.cramped),
    );
    const leave = Math.min(0.6, tuning.leave + tuning.leaveRestless * restless + tuning.leaveRare * rare);
    const scale = (1 - leave) / total;
    for (let edge = first; edge < end; edge += EDGE_WORDS) floats[edge + EDGE_PROBABILITY] *= scale;
    floats[node + NODE_OPEN] = open;
    floats[node + NODE_EXTEND] = Math.max(extend, room > 1 ? tuning.extend : tuning.extendCramped);
    floats[node + NODE_LEAVE] = leave;
    floats[node + NODE_PASS] = 1 - occupied * (1 - pass);
    floats[node + NODE_LAND] = occupied * (1 - tuning.pass) + tuning.landRare;
  }

  private allowFlank(node: number, window: Window): void {
    const { floats } = this.kernel;
    floats[node + NODE_OPEN] = this.tuning.flank;
    floats[node + NODE_EXTEND] = Math.max(
      this.tuning.flankExtend,
      1 - this.tuning.flankTotal / (window.end - window.start),
    );
  }

  /** The query may start where its relatives do, or less likely in any column. */
  private freeStart(first: number, last: number, window: Window): void {
    const { ints, floats } = this.kernel;
    this.allowFlank(first, window);
    floats[first + NODE_LEAVE] = 0;
    const end = ints[first + NODE_WORDS + NODE_FIRST_OUT] >> 2;
    for (let edge = ints[first + NODE_FIRST_OUT] >> 2; edge < end; edge += EDGE_WORDS) {
      const target = ints[edge + EDGE_TARGET] >> 2;
      floats[edge + EDGE_PROBABILITY] =
        floats[edge + EDGE_SHARE] + this.tuning.entry * (target === last ? 1 : floats[target + NODE_LAND]);
    }
  }

  private freeEnd(first: number, last: number, window: Window): void {
    const { ints, floats } = this.kernel;
    this.allowFlank(last, window);
    floats[last + NODE_LAND] = 0;
    // Each node's last edge leads to the end.
    for (let node = first + NODE_WORDS; node <= last; node += NODE_WORDS) {
      floats[(ints[node + NODE_FIRST_OUT] >> 2) - EDGE_WORDS + EDGE_PROBABILITY] += this.tuning.entry;
    }
  }
}
