import * as CELL from '../../../kernels/assembly/combined/records/cell.ts';
import { SKIP, type Slices } from '../slices.ts';
import type { Evidence, MeasuredWindow } from './evidence.ts';

/** The share of rows under which those that fill a site are a minority. */
const MINORITY = 0.1;
/** The power on a cell's similarity there, and the similarity under which it stops mattering. */
const CREDIT = { power: 1, floor: 0.1 };

/**
 * Credits a base for a rare site where the few rows that fill it have the query's own surroundings. Rfam's
 * seeds seldom give a small group columns of its own, so the networks alone would side with the majority.
 */
export function creditMinority(slices: Slices, evidence: Evidence, windows: readonly MeasuredWindow[]): void {
  const { kernel, lattice, rowShares } = evidence;
  const { site, firstMove, choice, state, weight } = slices;
  // A gate ends each window.
  for (let slice = 0, passed = 0; slice < slices.count; slice++) {
    if (site[slice] < 0) passed++;
    if (site[slice] < 0 || rowShares[site[slice]] >= MINORITY) continue;
    const { window, strict } = windows[passed];
    if (strict === undefined) continue;
    for (let move = firstMove[slice]; move < firstMove[slice + 1]; move++) {
      if (state[choice[move]] === SKIP) continue;
      const index = (lattice.cell[state[choice[move]]] - (window.cells >> 2)) / CELL.WORDS;
      weight[move] *= (1 + kernel.floats[(strict >> 2) + index] / CREDIT.floor) ** CREDIT.power;
    }
  }
}
