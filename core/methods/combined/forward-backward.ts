import { AMBIGUOUS } from '../../kernels/assembly/combined/layout.ts';
import * as CELL from '../../kernels/assembly/combined/records/cell.ts';
import * as NODE from '../../kernels/assembly/combined/records/node.ts';
import type { CombinedKernel } from '../../kernels/combined.ts';
import { offset } from '../../kernels/kernel.ts';
import { NO_SITE, type Posterior } from './posterior.ts';
import type { Tuning } from './tuning.ts';
import type { Window } from './window.ts';

/** Cells listed for a base, on average, before the list is cut short. */
const CELLS_PER_BASE = 200;
/** A larger window, which only a long sequence with no similarity to the reference has, is left unplaced. */
const MOST_CELLS = 15e6;

/** The probability from which a base's best cell is taken as its site, until it is decoded properly. */
const LIKELY = 0.3;

/** Runs forward and backward over a window, lists its open cells, and narrows its bands. */
export function takePosterior(
  kernel: CombinedKernel,
  window: Window,
  posterior: Posterior,
  tuning: Tuning,
): void {
  const bases = window.end - window.start;
  const cells = layOutBands(kernel.ints, window, posterior);
  window.cellCount = 0;
  if (cells > MOST_CELLS) return;
  // Cell j takes base j − 1 of the window.
  const picks = offset(posterior.picks, 4 * (window.start - 1));
  const { inBand, inLattice } = tuning;
  const mostListed = Math.min(cells, CELLS_PER_BASE * bases);
  kernel.forwardBackward(window, { picks, bases, matrixCells: cells, inBand, inLattice, mostListed });
  narrowBands(kernel.ints, window, posterior);
}

/** Gives each node its band and its place in the matrices, and returns their size in cells. */
function layOutBands(ints: Int32Array, window: Window, posterior: Posterior): number {
  const { start, nodeCount } = window;
  const bases = window.end - start;
  let cells = 0;
  for (let index = 0, node = window.nodes >> 2; index < nodeCount; index++, node += NODE.WORDS) {
    let [low, high] = [0, bases + 1];
    if (posterior.hasFirstPass && window.from < window.to) {
      const site = Math.max(window.from, Math.min(window.to - 1, ints[node + NODE.SITE]));
      if (index > 0) low = Math.max(0, Math.min(bases, posterior.low[site] - start));
      high = Math.max(low + 1, Math.min(high, posterior.high[site] - start));
    }
    if (index === nodeCount - 1) high = bases + 2;
    // Out to whole vectors of four.
    low &= ~3;
    high = (high + 3) & ~3;
    ints[node + NODE.LOW] = low;
    ints[node + NODE.HIGH] = high;
    ints[node + NODE.ORIGIN] = cells + 4 - low;
    cells += high - low + 4;
  }
  return cells + 8;
}

/** The next round looks only between the first cell live at or after a site and the last live at or before it. */
function narrowBands(ints: Int32Array, window: Window, { low, high }: Posterior): void {
  const { start, from, to } = window;
  const first = window.nodes >> 2;
  for (let site = from, node = first, most = 0; site < to; site++) {
    for (; ints[node + NODE.SITE] <= site; node += NODE.WORDS)
      most = Math.max(most, ints[node + NODE.LIVE_HIGH]);
    high[site] = start + most + 1;
  }
  for (
    let site = to - 1, node = first + (window.nodeCount - 1) * NODE.WORDS, least = window.end;
    site >= from;
    site--
  ) {
    for (; ints[node + NODE.SITE] >= site; node -= NODE.WORDS)
      if (ints[node + NODE.LIVE_HIGH] > 0) least = Math.min(least, ints[node + NODE.LIVE_LOW]);
    low[site] = start + least - 2;
  }
}

/** Takes a window's cells into the query's posterior. */
export function absorbPosterior(
  { ints, floats }: CombinedKernel,
  window: Window,
  posterior: Posterior,
): void {
  const { shares, states, likeliest, confidence } = posterior;
  for (let at = 4 * window.from; at < 4 * window.to; at++) shares[at] = 0;
  for (let base = window.start; base < window.end; base++) {
    likeliest[base] = NO_SITE;
    confidence[base] = 0;
  }
  for (let index = 0, cell = window.cells >> 2; index < window.cellCount; index++, cell += CELL.WORDS) {
    const site = ints[(ints[cell + CELL.NODE] >> 2) + NODE.SITE];
    const base = window.start + ints[cell + CELL.USED] - 1;
    const probability = floats[cell + CELL.POSTERIOR];
    if (states[base] !== AMBIGUOUS) shares[4 * site + states[base] - 1] += probability;
    else for (let any = 0; any < 4; any++) shares[4 * site + any] += probability / 4;
    if (probability <= confidence[base]) continue;
    confidence[base] = Math.min(1, probability);
    likeliest[base] = probability > LIKELY ? site : NO_SITE;
  }
}
