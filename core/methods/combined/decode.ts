import * as CELL from '../../kernels/assembly/combined/records/cell.ts';
import * as NODE from '../../kernels/assembly/combined/records/node.ts';
import type { CombinedKernel } from '../../kernels/combined.ts';
import { atLeast } from '../../model/buffers.ts';
import { NO_SITE, type Posterior } from './posterior.ts';
import type { Window } from './window.ts';

/** Gives a window's bases the ascending sites whose posteriors, each times its site's worth, sum highest. */
export class Decoder {
  private readonly kernel: CombinedKernel;
  private readonly worth: Float32Array;
  private gains = new Float32Array(0);
  private following = new Int32Array(0);
  /** A Fenwick tree over the bases, from the last: the cell that starts the best chain. */
  private tree = new Int32Array(0);

  constructor(kernel: CombinedKernel, worth: Float32Array) {
    this.kernel = kernel;
    this.worth = worth;
  }

  decode(window: Window, { likeliest, confidence }: Posterior): void {
    const { ints, floats } = this.kernel;
    const { cellCount, start } = window;
    const bases = window.end - start;
    const first = window.cells >> 2;
    this.gains = atLeast(this.gains, cellCount + 1);
    this.following = atLeast(this.following, cellCount + 1);
    this.tree = atLeast(this.tree, bases + 1);
    // Cells count from 1 here, so that 0 is the empty chain.
    const { gains, following, tree } = this;
    tree.fill(0, 0, bases + 1);
    for (let from = 0, to = 0; from < cellCount; from = to) {
      const node = ints[first + CELL.WORDS * from + CELL.NODE];
      const worth = this.worth[ints[(node >> 2) + NODE.SITE]];
      while (to < cellCount && ints[first + CELL.WORDS * to + CELL.NODE] === node) to++;
      // Taking a site's earliest base first keeps two of its cells out of one chain.
      for (let index = to; index > from; index--) {
        const cell = first + CELL.WORDS * (index - 1);
        const later = bases - ints[cell + CELL.USED];
        following[index] = this.bestAmongLast(later);
        gains[index] = gains[following[index]] + worth * floats[cell + CELL.POSTERIOR];
        for (let at = later + 1; at <= bases; at += at & -at)
          if (gains[index] > gains[tree[at]]) tree[at] = index;
      }
    }
    likeliest.fill(NO_SITE, start, window.end);
    confidence.fill(0, start, window.end);
    for (let index = this.bestAmongLast(bases); index > 0; index = following[index]) {
      const cell = first + CELL.WORDS * (index - 1);
      const base = start + ints[cell + CELL.USED] - 1;
      likeliest[base] = ints[(ints[cell + CELL.NODE] >> 2) + NODE.SITE];
      confidence[base] = Math.min(1, floats[cell + CELL.POSTERIOR]);
    }
  }

  private bestAmongLast(bases: number): number {
    const { gains, tree } = this;
    let best = 0;
    for (let at = bases; at > 0; at -= at & -at) if (gains[tree[at]] > gains[best]) best = tree[at];
    return best;
  }
}
