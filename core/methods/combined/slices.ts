import { atLeast } from '../../model/buffers.ts';
import type { Chain } from './inside-outside.ts';
import { GATE, type Lattice } from './lattice.ts';

/** The state, and the link, of a move that leaves its slice empty. */
export const SKIP = -1;
/** The mate of a slice that is solved on its own. */
export const NO_MATE = -1;

/**
 * A lattice as a chain of sparse matrices. A slice is a site with open cells, or a gate. The cut
 * before each slice holds the states that a path may last have been in; a move takes one of them
 * across the slice, to a state of the next cut, by filling the slice or skipping it.
 */
export class Slices implements Chain {
  count = 0;
  /** By slice; −1 for a gate. `Chain` describes the fields that have no comment here. */
  site = new Int32Array(0);
  firstMove = new Int32Array(0);
  cutSize = new Int32Array(0);
  firstChoice = new Int32Array(0);
  mate = new Int32Array(0);
  firstFactor = new Int32Array(0);
  /** By choice: the lattice state that fills the slice. Each slice's first choice is `SKIP`. */
  state = new Int32Array(0);
  from = new Int32Array(0);
  to = new Int32Array(0);
  choice = new Int32Array(0);
  weight = new Float64Array(0);
  /** By move: the lattice's link that it takes. */
  link = new Int32Array(0);
  factors = new Float64Array(0);
  private moves = 0;
  /** By lattice state: the last state that it links to, and its place in the current cut or −1. */
  private lastTarget = new Int32Array(0);
  private place = new Int32Array(0);
  private cut = new Int32Array(0);

  read(lattice: Lattice): void {
    const { states, cell, site, firstLink, source, weight } = lattice;
    this.makeRoom(lattice);
    const { lastTarget, place, cut } = this;
    this.count = this.moves = 0;
    cut[0] = place[0] = 0;
    let size = 1;
    let choices = 0;
    for (let start = 1, end = 2; start < states; start = end++) {
      while (end < states && cell[start] !== GATE && site[end] === site[start]) end++;
      this.site[this.count] = site[start];
      this.cutSize[this.count] = size;
      this.firstChoice[this.count] = choices;
      this.mate[this.count] = NO_MATE;
      this.firstMove[this.count++] = this.moves;
      this.state[choices] = SKIP;
      let kept = 0;
      for (let at = 0; at < size; at++)
        if (lastTarget[cut[at]] >= end) this.addMove(at, kept++, choices, SKIP, 1);
      choices++;
      let grown = kept;
      for (let state = start; state < end; state++) {
        const movesBefore = this.moves;
        for (let link = firstLink[state]; link < firstLink[state + 1] && lastTarget[state] >= end; link++) {
          if (weight[link] > 0 && place[source[link]] >= 0)
            this.addMove(place[source[link]], grown, choices, link, weight[link]);
        }
        place[state] = this.moves > movesBefore ? grown++ : -1;
        if (place[state] >= 0) this.state[choices++] = state;
      }
      for (let at = 0, next = 0; at < size; at++) {
        if (lastTarget[cut[at]] < end) continue;
        place[cut[at]] = next;
        cut[next++] = cut[at];
      }
      for (let state = start; state < end; state++) if (place[state] >= 0) cut[place[state]] = state;
      size = grown;
    }
    this.cutSize[this.count] = size;
    this.firstMove[this.count] = this.moves;
    this.firstChoice[this.count] = choices;
  }

  private makeRoom({ states, firstLink, source, weight }: Lattice): void {
    this.site = atLeast(this.site, states);
    this.firstMove = atLeast(this.firstMove, states + 1);
    this.cutSize = atLeast(this.cutSize, states + 1);
    this.firstChoice = atLeast(this.firstChoice, states + 1);
    this.mate = atLeast(this.mate, states);
    this.firstFactor = atLeast(this.firstFactor, states + 1);
    this.state = atLeast(this.state, 2 * states);
    this.place = atLeast(this.place, states);
    this.cut = atLeast(this.cut, states);
    this.lastTarget = atLeast(this.lastTarget, states).fill(-1, 0, states);
    const { lastTarget } = this;
    lastTarget[states - 1] = states;
    for (let state = 1; state < states; state++) {
      for (let link = firstLink[state]; link < firstLink[state + 1]; link++)
        if (weight[link] > 0) lastTarget[source[link]] = state;
    }
  }

  private addMove(from: number, to: number, choice: number, link: number, weight: number): void {
    const move = this.moves++;
    if (move >= this.from.length) {
      this.from = atLeast(this.from, move + 1);
      this.to = atLeast(this.to, move + 1);
      this.choice = atLeast(this.choice, move + 1);
      this.link = atLeast(this.link, move + 1);
      this.weight = atLeast(this.weight, move + 1);
    }
    this.from[move] = from;
    this.to[move] = to;
    this.choice[move] = choice;
    this.link[move] = link;
    this.weight[move] = weight;
  }
}
