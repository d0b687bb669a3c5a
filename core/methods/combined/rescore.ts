import {
  AMBIGUOUS,
  CELL_NODE,
  CELL_POSTERIOR,
  CELL_USED,
  CELL_WORDS,
  EDGE_NEXT_IN,
  EDGE_PROBABILITY,
  EDGE_SOURCE,
  NODE_COLUMN,
  NODE_EXTEND,
  NODE_FIRST_IN,
  NODE_LAND,
  NODE_LEAVE,
  NODE_ODDS,
  NODE_OPEN,
  NODE_PASS,
  NODE_WORDS,
} from '../../kernels/assembly/combined/layout.ts';
import type { CombinedKernel } from '../../kernels/combined.ts';
import { atLeast } from '../../model/buffers.ts';
import type { Belief } from './belief.ts';
import { GATE, Lattice } from './lattice.ts';
import type { Pairing } from './pairing.ts';
import type { Profile } from './profile.ts';
import type { Tuning } from './tuning.ts';
import type { Window } from './window.ts';

/** A window with more cells than this a base is too vague to gain from rescoring, and too slow. */
const MOST_CELLS = { aBase: 16, plus: 60 };
/** So is one that needs more links than this. */
const MOST_LINKS = 150_000;
/** Keeps the product over a long window within a double's range. */
const SCALE_A_BASE = 0.4;
/** Links that less of the posterior passes through are dropped. */
const LEAST_LINK = 3e-5;

/** Takes each window's posterior again over its open cells alone, now with their likeness, and keeps them as a lattice. */
export class Rescorer {
  readonly lattice = new Lattice();
  private readonly kernel: CombinedKernel;
  private readonly pairing: Pairing | undefined;
  private readonly tuning: Tuning;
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

  constructor(kernel: CombinedKernel, pairing: Pairing | undefined, tuning: Tuning) {
    this.kernel = kernel;
    this.pairing = pairing;
    this.tuning = tuning;
  }

  suits({ start, end, cellCount }: Window): boolean {
    return cellCount > 0 && cellCount <= MOST_CELLS.aBase * (end - start) + MOST_CELLS.plus;
  }

  /** `likeness` is the address of a float a cell, or 0 for none. */
  add(window: Window, belief: Belief, likeness: number, { occupancy }: Profile): void {
    const { lattice } = this;
    const { ints, floats } = this.kernel;
    const { likenessPower, likenessFloor } = this.tuning;
    const oddsPower = this.tuning.oddsPower / (1 + this.tuning.oddsFar * belief.distance);
    const gate = lattice.states - 1;
    const firstNode = window.nodes >> 2;
    const linkLimit = lattice.links + MOST_LINKS;
    this.prepare(window);
    for (let index = window.cellCount - 1; index >= 0; index--) {
      if (lattice.links > linkLimit) return lattice.truncate(gate);
      const cell = (window.cells >> 2) + CELL_WORDS * index;
      const node = ints[cell + CELL_NODE] >> 2;
      const used = ints[cell + CELL_USED];
      const column = ints[node + NODE_COLUMN];
      const symbol = belief.states[window.start + used - 1];
      const message = this.pairing?.messageTo(column, symbol) ?? 1;
      const odds = symbol === AMBIGUOUS ? 1 : floats[node + NODE_ODDS + symbol - 1] / message;
      const alike = likeness ? 1 + floats[(likeness >> 2) + index] / likenessFloor : 1;
      lattice.addState(cell, column, symbol, message);
      this.link(
        window,
        gate,
        (node - firstNode) / NODE_WORDS,
        used,
        message *
          (1 - this.tuning.shallowCost * (1 - occupancy[column])) *
          Math.exp(oddsPower * Math.log(odds) + likenessPower * Math.log(alike)),
      );
    }
    lattice.addState(GATE, -1, 0, 1);
    this.link(window, gate, window.nodeCount - 1, window.end - window.start + 1, 1);
    const total = this.forward[window.cellCount + 1];
    if (total > 1e-290 && total < 1e290) this.normalise(gate, total);
    else lattice.truncate(gate);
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
    for (let index = 0, cell = cells >> 2; index < cellCount; index++, cell += CELL_WORDS) {
      this.matched[ints[cell + CELL_USED]] += floats[cell + CELL_POSTERIOR];
    }
    this.passed[1] = 1;
    for (let index = 1; index < nodeCount; index++)
      this.passed[index + 1] = this.passed[index] * floats[(nodes >> 2) + NODE_WORDS * index + NODE_PASS];
    this.newest[0] = this.nodeOf[0] = 0;
    this.sibling[0] = -1;
    this.forward[0] = 1;
  }

  /** Links the newest state, which puts base `used` in node `target`, to each state that can come just before it. */
  private link(window: Window, gate: number, target: number, used: number, odds: number): void {
    const { lattice, newest, sibling, nodeOf, forward, edgeFrom, passed } = this;
    const { ints, floats } = this.kernel;
    const firstNode = window.nodes >> 2;
    const node = firstNode + NODE_WORDS * target;
    for (let edge = ints[node + NODE_FIRST_IN] >> 2; edge !== 0; edge = ints[edge + EDGE_NEXT_IN] >> 2) {
      edgeFrom[((ints[edge + EDGE_SOURCE] >> 2) - firstNode) / NODE_WORDS] = floats[edge + EDGE_PROBABILITY];
    }
    const landing = floats[node + NODE_LAND] * passed[target];
    const isEnd = target === window.nodeCount - 1;
    let sum = 0;
    for (
      let inserted = 0, doubt = 1, scale = SCALE_A_BASE * odds;
      inserted < used;
      inserted++, scale *= SCALE_A_BASE
    ) {
      const before = used - 1 - inserted;
      for (let state = newest[before]; state >= 0; state = sibling[state]) {
        const source = nodeOf[state];
        if (source === target) continue;
        const from = firstNode + NODE_WORDS * source;
        let weight =
          edgeFrom[source] + (landing > 0 ? (floats[from + NODE_LEAVE] * landing) / passed[source + 1] : 0);
        // After the last column, bases may also hang over the end.
        if (inserted > 0)
          weight *= insertion(floats, from, inserted) + (isEnd ? insertion(floats, node, inserted) : 0);
        weight = scale * weight ** this.tuning.stepPower;
        lattice.addLink(gate + state, weight);
        sum += forward[state] * weight;
      }
      doubt *= 1 - this.matched[before];
      if (doubt < 2 * this.tuning.listed) break;
    }
    for (let edge = ints[node + NODE_FIRST_IN] >> 2; edge !== 0; edge = ints[edge + EDGE_NEXT_IN] >> 2) {
      edgeFrom[((ints[edge + EDGE_SOURCE] >> 2) - firstNode) / NODE_WORDS] = 0;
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
      if (cell[state] !== GATE) floats[cell[state] + CELL_POSTERIOR] = forward[state - gate] * rest;
      for (let link = firstLink[state]; link < firstLink[state + 1]; link++)
        backward[source[link] - gate] += weight[link] *= rest;
    }
    for (let link = firstLink[gate + 1]; link < firstLink[states]; link++) {
      const from = source[link] - gate;
      weight[link] = forward[from] * weight[link] > LEAST_LINK ? weight[link] / backward[from] : 0;
    }
  }
}

function insertion(floats: Float32Array, node: number, length: number): number {
  return floats[node + NODE_OPEN] * floats[node + NODE_EXTEND] ** (length - 1);
}
