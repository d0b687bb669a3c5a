import type { Span } from '../../model/span.ts';
import type { BlockStatistics } from './statistics.ts';

/** Bases by which a block may lie outside the place that the length ranges leave for it. */
export const RANGE_SLACK = 6;

/** The fewest and the most bases in all the blocks before each one, and at the end in all of them. */
export interface LengthSums {
  readonly shortest: readonly number[];
  readonly longest: readonly number[];
}

export function lengthSumsOf(blocks: readonly BlockStatistics[]): LengthSums {
  const sums = { shortest: [0], longest: [0] };
  blocks.forEach(({ shortest, longest }, block) => {
    sums.shortest.push(sums.shortest[block] + shortest);
    sums.longest.push(sums.longest[block] + longest);
  });
  return sums;
}

/** For each block, the bases that the nearest placed blocks and the length ranges of those between leave to it. */
export class Windows {
  private readonly sums: LengthSums;
  private readonly isPlaced: boolean[];
  /** What the nearest placed block on the 5′ side allows, and the one on the 3′ side. */
  private readonly byFivePrime: { from: number[]; to: number[] };
  private readonly byThreePrime: { from: number[]; to: number[] };
  private readonly baseCount: number;

  constructor(sums: LengthSums, baseCount: number) {
    const forAll = <Value>(value: Value): Value[] => new Array<Value>(sums.longest.length - 1).fill(value);
    this.sums = sums;
    this.baseCount = baseCount;
    this.isPlaced = forAll(false);
    this.byFivePrime = { from: forAll(0), to: forAll(baseCount) };
    this.byThreePrime = { from: forAll(0), to: forAll(baseCount) };
  }

  of(block: number): Span {
    const { byFivePrime, byThreePrime } = this;
    return {
      from: Math.max(byFivePrime.from[block], byThreePrime.from[block]),
      to: Math.min(byFivePrime.to[block], byThreePrime.to[block]),
    };
  }

  /** Takes account of a block that was placed from `start` up to `end`. */
  anchor(placed: number, start: number, end: number): void {
    const { byFivePrime, byThreePrime, isPlaced } = this;
    const { shortest, longest } = this.sums;
    isPlaced[placed] = true;
    for (let block = placed + 1; block < isPlaced.length && !isPlaced[block]; block++) {
      byFivePrime.from[block] = end + Math.max(0, shortest[block] - shortest[placed + 1] - RANGE_SLACK);
      byFivePrime.to[block] = Math.min(
        this.baseCount,
        end + longest[block + 1] - longest[placed + 1] + RANGE_SLACK,
      );
    }
    for (let block = placed - 1; block >= 0 && !isPlaced[block]; block--) {
      byThreePrime.from[block] = Math.max(0, start - (longest[placed] - longest[block]) - RANGE_SLACK);
      byThreePrime.to[block] = start - Math.max(0, shortest[placed] - shortest[block + 1] - RANGE_SLACK);
    }
  }
}
