import { AMBIGUOUS } from '../../kernels/assembly/combined/layout.ts';
import * as AROUND from '../../kernels/assembly/combined/records/around.ts';
import type { CombinedKernel } from '../../kernels/combined.ts';
import type { Address } from '../../kernels/kernel.ts';
import type { Posterior } from './posterior.ts';
import type { Relatives } from './relatives.ts';
import type { Tuning } from './tuning.ts';
import type { Window } from './window.ts';

/** Bases compared on either side. */
const REACH = 16;

/**
 * For each of a window's cells, how like its base's surroundings are to those of the relatives' bases
 * in its site. Gaps are ignored, so a relative with the query's sequence speaks for its own
 * sites even where the posterior had chosen others.
 */
export function measureSimilarity(
  kernel: CombinedKernel,
  window: Window,
  posterior: Posterior,
  relatives: Relatives,
  tuning: Tuning,
): Address<'similarities'> {
  const surroundings = kernel.allocate<'surroundings'>(4 * AROUND.WORDS * (window.end - window.start + 1));
  describeSurroundings(
    kernel.ints,
    (surroundings >> 2) + AROUND.WORDS * (1 - window.start),
    window,
    posterior,
  );
  return kernel.similarity(window, {
    relatives: relatives.chosen,
    costs: relatives.costs,
    before: { from: posterior.siteBefore(window, REACH), to: window.from },
    after: { from: window.to, to: posterior.siteAfter(window, REACH) },
    surroundings,
    mismatchCost: tuning.similarityCost,
    fade: tuning.similarityFade,
  });
}

/** `records` is the word at which base 0's record would be. */
function describeSurroundings(
  ints: Int32Array,
  records: number,
  { start, end }: Window,
  { states, length }: Posterior,
): void {
  for (let base = Math.max(0, start - REACH), bases = 0, known = 0; base < end; base++) {
    if (base >= start) {
      ints[records + AROUND.WORDS * base + AROUND.LEFT] = bases;
      ints[records + AROUND.WORDS * base + AROUND.LEFT_KNOWN] = known;
      ints[records + AROUND.WORDS * base + AROUND.STATE] = states[base];
    }
    bases = (bases << 2) | ((states[base] - 1) & 3);
    known = (known << 2) | Number(states[base] !== AMBIGUOUS);
  }
  for (let base = Math.min(length, end + REACH) - 1, bases = 0, known = 0; base >= start; base--) {
    if (base < end) {
      ints[records + AROUND.WORDS * base + AROUND.RIGHT] = bases;
      ints[records + AROUND.WORDS * base + AROUND.RIGHT_KNOWN] = known;
    }
    bases = (bases << 2) | ((states[base] - 1) & 3);
    known = (known << 2) | Number(states[base] !== AMBIGUOUS);
  }
}
