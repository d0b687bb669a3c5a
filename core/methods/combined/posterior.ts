import {
  AMBIGUOUS,
  CELL_NODE,
  CELL_POSTERIOR,
  CELL_USED,
  CELL_WORDS,
  NODE_COLUMN,
  NODE_HIGH,
  NODE_LIVE_HIGH,
  NODE_LIVE_LOW,
  NODE_LOW,
  NODE_ORIGIN,
  NODE_WORDS,
} from '../../kernels/assembly/combined/layout.ts';
import type { CombinedKernel } from '../../kernels/combined.ts';
import { type Belief, OPEN } from './belief.ts';
import type { Tuning } from './tuning.ts';
import type { Window } from './window.ts';

/** Cells listed for a base, on average, before the list is cut short. */
const CELLS_A_BASE = 200;
/** A larger window, which only a long sequence with no likeness to the reference has, is left unplaced. */
const MOST_CELLS = 15e6;

/** Runs forward and backward over a window, lists its open cells, and narrows its bands. */
export function takePosterior(kernel: CombinedKernel, window: Window, belief: Belief, tuning: Tuning): void {
  const bases = window.end - window.start;
  const cells = layOutBands(kernel.ints, window, belief);
  window.cellCount = 0;
  if (cells > MOST_CELLS) return;
  const most = Math.min(cells, CELLS_A_BASE * bases);
  window.cells = kernel.allocate(4 * CELL_WORDS * most);
  const m = kernel.allocate(4 * cells);
  const t = kernel.allocate(4 * cells);
  const skips = kernel.allocate(4 * (bases + 16));
  const sums = kernel.allocate(4 * (bases + 16));
  // Cell j takes base j − 1 of the window.
  const query = belief.picks + 4 * (window.start - 1);
  const { nodes, nodeCount } = window;
  kernel.call.forward(nodes, nodeCount, query, bases, m, t, skips);
  window.cellCount = kernel.call.backward(
    nodes,
    nodeCount,
    query,
    bases,
    m,
    t,
    skips,
    sums,
    tuning.live,
    tuning.listed,
    window.cells,
    most,
  );
  kernel.release(window.cells + 16 * Math.ceil((CELL_WORDS * window.cellCount) / 4));
  narrowBands(kernel.ints, window, belief);
}

/** Gives each node its band and its place in the matrices, and returns their size in cells. */
function layOutBands(ints: Int32Array, window: Window, belief: Belief): number {
  const { start, nodeCount } = window;
  const bases = window.end - start;
  let cells = 0;
  for (let index = 0, node = window.nodes >> 2; index < nodeCount; index++, node += NODE_WORDS) {
    let [low, high] = [0, bases + 1];
    if (belief.informed && window.from < window.to) {
      const column = Math.max(window.from, Math.min(window.to - 1, ints[node + NODE_COLUMN]));
      if (index > 0) low = Math.max(0, Math.min(bases, belief.low[column] - start));
      high = Math.max(low + 1, Math.min(high, belief.high[column] - start));
    }
    if (index === nodeCount - 1) high = bases + 2;
    ints[node + NODE_LOW] = low &= ~3;
    ints[node + NODE_HIGH] = high = (high + 3) & ~3;
    ints[node + NODE_ORIGIN] = cells + 4 - low;
    cells += high - low + 4;
  }
  return cells + 8;
}

/** The next round looks only between the first cell live at or after a column and the last live at or before it. */
function narrowBands(ints: Int32Array, window: Window, { low, high }: Belief): void {
  const { start, from, to } = window;
  const first = window.nodes >> 2;
  for (let column = from, node = first, most = 0; column < to; column++) {
    for (; ints[node + NODE_COLUMN] <= column; node += NODE_WORDS)
      most = Math.max(most, ints[node + NODE_LIVE_HIGH]);
    high[column] = start + most + 1;
  }
  for (
    let column = to - 1, node = first + (window.nodeCount - 1) * NODE_WORDS, least = window.end;
    column >= from;
    column--
  ) {
    for (; ints[node + NODE_COLUMN] >= column; node -= NODE_WORDS)
      if (ints[node + NODE_LIVE_HIGH] > 0) least = Math.min(least, ints[node + NODE_LIVE_LOW]);
    low[column] = start + least - 2;
  }
}

/** Takes a window's cells into the belief. */
export function absorbPosterior({ ints, floats }: CombinedKernel, window: Window, belief: Belief): void {
  const { shares, states, likeliest, confidence } = belief;
  for (let at = 4 * window.from; at < 4 * window.to; at++) shares[at] = 0;
  for (let base = window.start; base < window.end; base++) {
    likeliest[base] = OPEN;
    confidence[base] = 0;
  }
  for (let index = 0, cell = window.cells >> 2; index < window.cellCount; index++, cell += CELL_WORDS) {
    const column = ints[(ints[cell + CELL_NODE] >> 2) + NODE_COLUMN];
    const base = window.start + ints[cell + CELL_USED] - 1;
    const posterior = floats[cell + CELL_POSTERIOR];
    if (states[base] !== AMBIGUOUS) shares[4 * column + states[base] - 1] += posterior;
    else for (let any = 0; any < 4; any++) shares[4 * column + any] += posterior / 4;
    if (posterior <= confidence[base]) continue;
    confidence[base] = Math.min(1, posterior);
    likeliest[base] = posterior > 0.3 ? column : OPEN;
  }
}
