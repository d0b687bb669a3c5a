import * as CHAIN from '../../kernels/assembly/inside-outside/chain.ts';
import { insideOutsideKernel } from '../../kernels/inside-outside.ts';
import { isInRange } from './lattice.ts';

/** A query's possible placements, as `Slices` lays them out. A path takes one move across each slice. */
export interface Chain {
  readonly count: number;
  /** By slice, with one entry more: its first move, choice and factor, and the size of the cut before it. */
  readonly firstMove: Int32Array;
  readonly firstChoice: Int32Array;
  readonly firstFactor: Int32Array;
  readonly cutSize: Int32Array;
  /** By slice: the slice that it pairs with, or −1. */
  readonly mate: Int32Array;
  /** By move: its places in the cuts before and after, what it puts in the slice, and its weight. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly choice: Int32Array;
  readonly weight: Float64Array;
  /** For the 5′ slice of each pair, a table: the factor on each of its choices with each of its mate's. */
  readonly factors: Float64Array;
}

/** Add one of the mate's choices to this, for the index of its factor with `choice` in the 5′ slice. */
export function factorsWith(
  { firstChoice, firstFactor, mate }: Chain,
  slice: number,
  choice: number,
): number {
  const first = firstChoice[mate[slice]];
  return firstFactor[slice] + (choice - firstChoice[slice]) * (firstChoice[mate[slice] + 1] - first) - first;
}

/** The entries of all the matrices that summing over a chain makes, on the way in and on the way out. */
export function matrixEntries({ count, cutSize, mate }: Chain): number {
  const rows = [cutSize[0]];
  let total = cutSize[0] ** 2 + 1;
  for (let slice = 0; slice < count; slice++) {
    if (mate[slice] >= 0 && mate[slice] < slice) {
      rows.pop();
      continue;
    }
    const last = Math.max(slice, mate[slice]);
    total += rows[rows.length - 1] * (cutSize[slice] + cutSize[last + 1]);
    if (last === slice) continue;
    total +=
      2 * cutSize[slice] * cutSize[last + 1] + cutSize[slice + 1] * (cutSize[slice + 1] + cutSize[last]);
    rows.push(cutSize[slice + 1]);
  }
  return total;
}

/** Has the kernel sum over a chain's paths, with both strands of each helix together. */
export class InsideOutside {
  /** The posterior of each move, choice and factor. They last until any chain is solved again. */
  through = new Float64Array(0);
  throughChoice = new Float64Array(0);
  throughFactor = new Float64Array(0);

  /** Takes the posteriors, unless no path has any weight. */
  solve(chain: Chain): boolean {
    const { count } = chain;
    const [moves, choices, factors] = [
      chain.firstMove[count],
      chain.firstChoice[count],
      chain.firstFactor[count],
    ];
    const kernel = insideOutsideKernel();
    const mark = kernel.mark();
    const record = new Int32Array(CHAIN.WORDS);
    record[CHAIN.FIRST_MOVE] = kernel.put(chain.firstMove, count + 1);
    record[CHAIN.FIRST_CHOICE] = kernel.put(chain.firstChoice, count + 1);
    record[CHAIN.FIRST_FACTOR] = kernel.put(chain.firstFactor, count + 1);
    record[CHAIN.CUT_SIZE] = kernel.put(chain.cutSize, count + 1);
    record[CHAIN.MATE] = kernel.put(chain.mate, count);
    record[CHAIN.FROM] = kernel.put(chain.from, moves);
    record[CHAIN.TO] = kernel.put(chain.to, moves);
    record[CHAIN.CHOICE] = kernel.put(chain.choice, moves);
    record[CHAIN.WEIGHT] = kernel.put(chain.weight, moves);
    record[CHAIN.FACTORS] = kernel.put(chain.factors, factors);
    const posteriors = kernel.allocate(8 * (moves + choices + factors));
    kernel.bytes.fill(0, posteriors, kernel.mark());
    record[CHAIN.THROUGH] = posteriors;
    record[CHAIN.THROUGH_CHOICE] = posteriors + 8 * moves;
    record[CHAIN.THROUGH_FACTOR] = posteriors + 8 * (moves + choices);
    record[CHAIN.MATRICES] = kernel.allocate(4 * 3 * count);
    const total = kernel.call.sumInside(kernel.put(record), count, kernel.allocate(8 * matrixEntries(chain)));
    if (isInRange(total)) kernel.call.sumOutside(count, total);
    const { buffer } = kernel.bytes;
    this.through = new Float64Array(buffer, record[CHAIN.THROUGH], moves);
    this.throughChoice = new Float64Array(buffer, record[CHAIN.THROUGH_CHOICE], choices);
    this.throughFactor = new Float64Array(buffer, record[CHAIN.THROUGH_FACTOR], factors);
    kernel.release(mark);
    return isInRange(total);
  }
}
