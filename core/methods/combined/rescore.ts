import { AMBIGUOUS } from '../../kernels/assembly/combined/layout.ts';
import * as CELL from '../../kernels/assembly/combined/records/cell.ts';
import * as EDGE from '../../kernels/assembly/combined/records/edge.ts';
import * as NODE from '../../kernels/assembly/combined/records/node.ts';
import type { CombinedKernel } from '../../kernels/combined.ts';
import type { Address } from '../../kernels/kernel.ts';
import { atLeast } from '../../model/buffers.ts';
import type { Profile } from '../../reference/profiles.ts';
import { GATE, Lattice, isInRange } from './lattice.ts';
import type { PairMessages } from './pairing.ts';
import type { Posterior } from './posterior.ts';
import { type Power, powerOf } from './power.ts';
import type { Tuning } from './tuning.ts';
import type { Window } from './window.ts';

/** A window with more cells than `perBase` for each base, and `plus` more, is too vague to gain from rescoring. */
export const MOST_CELLS = { perBase: 16, plus: 60 };
/** So is one that needs more links than this. */
const MOST_LINKS = 150_000;
/** Keeps the product over a long window within a double's range. */
const SCALE_PER_BASE = 0.4;

/** Takes each window's posterior again over its open cells alone, now with their similarity, and keeps them as a lattice. */
export class Rescorer {
  readonly lattice = new Lattice();
  private readonly kernel: CombinedKernel;
  private readonly pairing: PairMessages | undefined;
  private readonly tuning: Tuning;
  private readonly stepPower: Power;
  /** By bases used: the newest state, and the sum of the cells' posteriors. */
  private newest = new Int32Array(0);
  private matched = new Float64Array(0);
  /** By state, counted from the window's gate: its node's index, the state before it with the same base, and its sums. */
  private nodeOf = new Int32Array(0);
  private sibling = new Int32Array(0);
  private forward = new Float64Array(0);
  private backward = new Float64Array(0);
  /** By node: the probability of its edge to the current one, and of passing over all nodes before it. */
  private edgeFrom = new Float64Array(0);
  private passed = new Float64Array(0);

  constructor(kernel: CombinedKernel, pairing: PairMessages | undefined, tuning: Tuning) {
    this.kernel = kernel;
    this.pairing = pairing;
    this.tuning = tuning;
    this.stepPower = powerOf(tuning.stepPower);
  }

  suits({ start, end, cellCount }: Window): boolean {
    return cellCount > 0 && cellCount <= MOST_CELLS.perBase * (end - start) + MOST_CELLS.plus;
  }

  /** Says whether the window could be added. */
  add(
    window: Window,
    posterior: Posterior,
    similarity: Address<'similarities'> | undefined,
    { occupancy }: Profile,
    mostLinks = MOST_LINKS,
  ): boolean {
    const { lattice } = this;
    const { ints, floats } = this.kernel;
    const { similarityPower, similarityFloor } = this.tuning;
    const oddsPower = this.tuning.oddsPower / (1 + this.tuning.oddsFar * posterior.distance);
    const gate = lattice.states - 1;
    const firstNode = window.nodes >> 2;
    const linkLimit = lattice.links + mostLinks;
    this.prepare(window);
    for (let index = window.cellCount - 1; index >= 0; index--) {
      if (lattice.links > linkLimit) {
        lattice.truncate(gate);
        return false;
      }
      const cell = (window.cells >> 2) + CELL.WORDS * index;
      const node = ints[cell + CELL.NODE] >> 2;
      const used = ints[cell + CELL.USED];
      const site = ints[node + NODE.SITE];
      const symbol = posterior.states[window.start + used - 1];
      const message = this.pairing?.messageTo(site, symbol) ?? 1;
      const odds = symbol === AMBIGUOUS ? 1 : floats[node + NODE.ODDS + symbol - 1] / message;
      const alike = similarity ? 1 + floats[(similarity >> 2) + index] / similarityFloor : 1;
      lattice.addState(cell, site, symbol, message);
      this.link(
        window,
        gate,
        (node - firstNode) / NODE.WORDS,
        used,
        message *
          (1 - this.tuning.shallowCost * (1 - occupancy[site])) *
          Math.exp(oddsPower * Math.log(odds) + similarityPower * Math.log(alike)),
      );
    }
    lattice.addState(GATE, -1, 0, 1);
    this.link(window, gate, window.nodeCount - 1, window.end - window.start + 1, 1);
    const total = this.forward[window.cellCount + 1];
    if (isInRange(total)) this.normalise(gate, total);
    else lattice.truncate(gate);
    return isInRange(total);
  }

  private prepare({ start, end, cells, cellCount, nodes, nodeCount }: Window): void {
    const { ints, floats } = this.kernel;
    const uses = end - start + 2;
    this.newest = atLeast(this.newest, uses).fill(-1, 0, uses);
    this.matched = atLeast(this.matched, uses).fill(0, 0, uses);
    this.nodeOf = atLeast(this.nodeOf, cellCount + 2);
    this.sibling = atLeast(this.sibling, cellCount + 2);
    this.forward = atLeast(this.forward, cellCount + 2);
    this.backward = atLeast(this.backward, cellCount + 2).fill(0, 0, cellCount + 2);
    this.edgeFrom = atLeast(this.edgeFrom, nodeCount);
    this.passed = atLeast(this.passed, nodeCount + 1);
    for (let index = 0, cell = cells >> 2; index < cellCount; index++, cell += CELL.WORDS) {
      this.matched[ints[cell + CELL.USED]] += floats[cell + CELL.POSTERIOR];
    }
    this.passed[1] = 1;
    for (let index = 1; index < nodeCount; index++)
      this.passed[index + 1] = this.passed[index] * floats[(nodes >> 2) + NODE.WORDS * index + NODE.PASS];
    this.newest[0] = this.nodeOf[0] = 0;
    this.sibling[0] = -1;
    this.forward[0] = 1;
  }

  /** Links the newest state, which puts base `used` in node `target`, to each state that can come just before it. */
  private link(window: Window, gate: number, target: number, used: number, odds: number): void {
    const { lattice, newest, sibling, nodeOf, forward, edgeFrom, passed, stepPower } = this;
    const { ints, floats } = this.kernel;
    const firstNode = window.nodes >> 2;
    const node = firstNode + NODE.WORDS * target;
    for (let edge = ints[node + NODE.FIRST_IN] >> 2; edge !== 0; edge = ints[edge + EDGE.NEXT_IN] >> 2) {
      edgeFrom[((ints[edge + EDGE.SOURCE] >> 2) - firstNode) / NODE.WORDS] = floats[edge + EDGE.PROBABILITY];
    }
    const landing = floats[node + NODE.LAND] * passed[target];
    const isEnd = target === window.nodeCount - 1;
    let sum = 0;
    for (
      let inserted = 0, doubt = 1, scale = SCALE_PER_BASE * odds;
      inserted < used;
      inserted++, scale *= SCALE_PER_BASE
    ) {
      const before = used - 1 - inserted;
      for (let state = newest[before]; state >= 0; state = sibling[state]) {
        const source = nodeOf[state];
        if (source === target) continue;
        const from = firstNode + NODE.WORDS * source;
        let weight =
          edgeFrom[source] + (landing > 0 ? (floats[from + NODE.LEAVE] * landing) / passed[source + 1] : 0);
        // After the last site, bases may also hang over the end.
        if (inserted > 0)
          weight *= insertion(floats, from, inserted) + (isEnd ? insertion(floats, node, inserted) : 0);
        weight = scale * stepPower.of(weight);
        lattice.addLink(gate + state, weight);
        sum += forward[state] * weight;
      }
      doubt *= 1 - this.matched[before];
      if (doubt < 2 * this.tuning.inLattice) break;
    }
    for (let edge = ints[node + NODE.FIRST_IN] >> 2; edge !== 0; edge = ints[edge + EDGE.NEXT_IN] >> 2) {
      edgeFrom[((ints[edge + EDGE.SOURCE] >> 2) - firstNode) / NODE.WORDS] = 0;
    }
    const state = lattice.states - 1 - gate;
    forward[state] = sum;
    nodeOf[state] = target;
    sibling[state] = newest[used];
    newest[used] = state;
  }

  /** Writes the new posteriors into the cells, and turns the links' weights into probabilities. */
  private normalise(gate: number, total: number): void {
    const { forward, backward } = this;
    const { cell, firstLink, source, weight, states } = this.lattice;
    const { floats } = this.kernel;
    backward[states - 1 - gate] = 1 / total;
    for (let state = states - 1; state > gate; state--) {
      const rest = backward[state - gate];
      if (cell[state] !== GATE) floats[cell[state] + CELL.POSTERIOR] = forward[state - gate] * rest;
      for (let link = firstLink[state]; link < firstLink[state + 1]; link++) {
        weight[link] *= rest;
        backward[source[link] - gate] += weight[link];
      }
    }
    for (let link = firstLink[gate + 1]; link < firstLink[states]; link++) {
      const from = source[link] - gate;
      weight[link] = forward[from] * weight[link] > this.tuning.leastLink ? weight[link] / backward[from] : 0;
    }
  }
}

function insertion(floats: Float32Array, node: number, length: number): number {
  const open = floats[node + NODE.OPEN];
  if (length <= 2) return length === 1 ? open : open * floats[node + NODE.EXTEND];
  return open * floats[node + NODE.EXTEND] ** (length - 1);
}
