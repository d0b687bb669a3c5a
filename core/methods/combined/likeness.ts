import {
  AMBIGUOUS,
  AROUND_LEFT,
  AROUND_LEFT_KNOWN,
  AROUND_RIGHT,
  AROUND_RIGHT_KNOWN,
  AROUND_STATE,
  AROUND_WORDS,
  FAMILY,
  NODE_WORDS,
} from '../../kernels/assembly/combined/layout.ts';
import type { CombinedKernel } from '../../kernels/combined.ts';
import type { Belief } from './belief.ts';
import type { Relatives } from './relatives.ts';
import type { Tuning } from './tuning.ts';
import type { Window } from './window.ts';

/** Bases compared on either side. */
const REACH = 16;
const NODE_BYTES = 4 * NODE_WORDS;

/**
 * For each of a window's cells, how like its base's surroundings are to those of the family's bases
 * in its column. Gaps are ignored, so a relative with the query's sequence speaks for its own
 * columns even where the posterior had chosen others. Returns the address of a float a cell.
 */
export function measureLikeness(
  kernel: CombinedKernel,
  window: Window,
  belief: Belief,
  relatives: Relatives,
  tuning: Tuning,
): number {
  const { from, to, nodeCount, cellCount } = window;
  const into = kernel.allocate(4 * cellCount);
  const before = from - belief.columnBefore(window, REACH);
  const after = belief.columnAfter(window, REACH) - to;
  const margins = kernel.allocate((before + after) * NODE_BYTES);
  const scratch = kernel.allocate(4 * FAMILY * (nodeCount + 2));
  const around = kernel.allocate(4 * AROUND_WORDS * (window.end - window.start + 1));
  kernel.call.gather(relatives.family, from - before, from, margins, scratch);
  kernel.call.gather(relatives.family, to, to + after, margins + before * NODE_BYTES, scratch);
  describeSurroundings(kernel.ints, (around >> 2) + AROUND_WORDS * (1 - window.start), window, belief);

  let costs = 0;
  for (let group = 0, cost = 8 * tuning.likenessCost; group < 4; group++, cost *= tuning.likenessFade)
    costs = (costs << 8) | Math.round(cost);
  const ownCost = Math.round(8 * tuning.likenessCost);
  kernel.call.likeness(
    window.nodes,
    nodeCount,
    margins,
    before,
    after,
    relatives.context,
    around,
    costs,
    ownCost,
    window.cells,
    cellCount,
    scratch,
    into,
  );
  return into;
}

/** `records` is the word at which base 0's record would be. */
function describeSurroundings(
  ints: Int32Array,
  records: number,
  { start, end }: Window,
  { states, length }: Belief,
): void {
  for (let base = Math.max(0, start - REACH), bases = 0, known = 0; base < end; base++) {
    if (base >= start) {
      ints[records + AROUND_WORDS * base + AROUND_LEFT] = bases;
      ints[records + AROUND_WORDS * base + AROUND_LEFT_KNOWN] = known;
      ints[records + AROUND_WORDS * base + AROUND_STATE] = states[base];
    }
    bases = (bases << 2) | ((states[base] - 1) & 3);
    known = (known << 2) | Number(states[base] !== AMBIGUOUS);
  }
  for (let base = Math.min(length, end + REACH) - 1, bases = 0, known = 0; base >= start; base--) {
    if (base < end) {
      ints[records + AROUND_WORDS * base + AROUND_RIGHT] = bases;
      ints[records + AROUND_WORDS * base + AROUND_RIGHT_KNOWN] = known;
    }
    bases = (bases << 2) | ((states[base] - 1) & 3);
    known = (known << 2) | Number(states[base] !== AMBIGUOUS);
  }
}
