import { atLeast } from '../../model/buffers.ts';

/** The cell of a state that stands for the anchored bases between two windows. */
export const GATE = -1;

/** Whether a sum of paths is far enough inside the range of a double to be divided by. */
export function isInRange(total: number): boolean {
  return total > 1e-290 && total < 1e290;
}

/**
 * The placements that the posterior left open, as a small graph over all of a query's windows. A
 * state is one base in one site, or a gate; states are in site order, and state 0 is the first gate.
 */
export class Lattice {
  states = 0;
  /** The word of each state's cell in the kernel's memory, or `GATE`. */
  cell = new Int32Array(0);
  site = new Int32Array(0);
  /** The state of its base, as in a dense row. */
  symbol = new Uint8Array(0);
  /** The factor in its odds that came from the partner site. */
  message = new Float64Array(0);
  /** The links into state `s` are `firstLink[s]` up to `firstLink[s + 1]`. */
  firstLink = new Int32Array(0);
  links = 0;
  source = new Int32Array(0);
  /** The probability of taking a link from its source; 0 for one that was pruned. */
  weight = new Float64Array(0);

  clear(): void {
    this.states = this.links = 0;
    this.addState(GATE, -1, 0, 1);
  }

  addState(cell: number, site: number, symbol: number, message: number): number {
    const state = this.states++;
    if (state >= this.cell.length) {
      this.cell = atLeast(this.cell, state + 1);
      this.site = atLeast(this.site, state + 1);
      this.symbol = atLeast(this.symbol, state + 1);
      this.message = atLeast(this.message, state + 1);
      this.firstLink = atLeast(this.firstLink, this.cell.length + 1);
    }
    this.cell[state] = cell;
    this.site[state] = site;
    this.symbol[state] = symbol;
    this.message[state] = message;
    this.firstLink[state] = this.firstLink[state + 1] = this.links;
    return state;
  }

  /** Adds a link into the newest state. */
  addLink(source: number, weight: number): void {
    const link = this.links++;
    if (link >= this.source.length) {
      this.source = atLeast(this.source, link + 1);
      this.weight = atLeast(this.weight, link + 1);
    }
    this.source[link] = source;
    this.weight[link] = weight;
    this.firstLink[this.states] = this.links;
  }

  /** Forgets the states after `state`. */
  truncate(state: number): void {
    this.states = state + 1;
    this.links = this.firstLink[state + 1];
  }
}
