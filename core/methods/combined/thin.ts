import * as CELL from '../../kernels/assembly/combined/records/cell.ts';
import type { CombinedKernel } from '../../kernels/combined.ts';
import { MOST_CELLS } from './rescore.ts';
import type { Tuning } from './tuning.ts';
import type { Window } from './window.ts';

/** Links that a window may cost: `perBase` for each base, and `plus` more, but never more than `most`. */
const LINK_BUDGET = { perBase: 600, plus: 40_000, most: 1_500_000 };
/** The probability under which cells may be dropped. */
const THIN_UP_TO = 0.02;

/** Drops a vague window's least likely cells until rescoring can afford it, and returns the links that it may cost. */
export function thinCells(kernel: CombinedKernel, window: Window, { inLattice }: Tuning): number {
  const bases = window.end - window.start;
  const mostCells = MOST_CELLS.perBase * bases + MOST_CELLS.plus;
  const mostLinks = Math.min(LINK_BUDGET.most, LINK_BUDGET.perBase * bases + LINK_BUDGET.plus);
  for (let least = 2 * inLattice; least < THIN_UP_TO; least *= 2) {
    if (window.cellCount <= mostCells && linksNeeded(kernel, window, inLattice) <= mostLinks) break;
    dropCells(kernel, window, least);
  }
  return mostLinks;
}

/** At the most. `Rescorer` links a cell to those of each earlier base, until the bases between can hardly all be inserted. */
function linksNeeded({ ints, floats }: CombinedKernel, window: Window, inLattice: number): number {
  const uses = window.end - window.start + 2;
  const [cells, matched] = [new Int32Array(uses), new Float64Array(uses)];
  cells[0] = cells[uses - 1] = 1;
  for (let index = 0, cell = window.cells >> 2; index < window.cellCount; index++, cell += CELL.WORDS) {
    cells[ints[cell + CELL.USED]]++;
    matched[ints[cell + CELL.USED]] += floats[cell + CELL.POSTERIOR];
  }
  let links = 0;
  for (let used = 1; used < uses; used++) {
    for (
      let before = used - 1, doubt = 1;
      cells[used] > 0 && before >= 0 && doubt >= 2 * inLattice;
      before--
    ) {
      links += cells[used] * cells[before];
      doubt *= 1 - matched[before];
    }
  }
  return links;
}

function dropCells({ ints, floats }: CombinedKernel, window: Window, least: number): void {
  const first = window.cells >> 2;
  let kept = first;
  for (let cell = first; cell < first + CELL.WORDS * window.cellCount; cell += CELL.WORDS) {
    if (floats[cell + CELL.POSTERIOR] < least) continue;
    ints.copyWithin(kept, cell, cell + CELL.WORDS);
    kept += CELL.WORDS;
  }
  window.cellCount = (kept - first) / CELL.WORDS;
}
