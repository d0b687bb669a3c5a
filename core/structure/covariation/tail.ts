/** Steps of the histogram, which are even in the square root of the score. */
const STEPS = 1024;
/** The highest null scores, to which the exponential tail is fitted. */
const FITTED = 100;

/** How often null pairs reach each score. Plain data. */
export interface Tail {
  /** Steps for each unit of the score's square root. */
  readonly resolution: number;
  /** The share of the null pairs in each step or above it, up to the step where the fit takes over. */
  readonly shares: Float64Array;
  /** From there on, the share falls by a factor of e with each such rise of the score. */
  readonly decay: number;
}

/** The chance that a null pair scores as much or more. */
export function chanceOf({ resolution, shares, decay }: Tail, score: number): number {
  const step = score > 0 ? Math.floor(resolution * Math.sqrt(score)) : 0;
  const last = shares.length - 1;
  if (step <= last) return shares[step];
  return shares[last] * Math.exp((((last + 1) / resolution) ** 2 - score) / decay);
}

/** Gathers the scores of null pairs. */
export class NullScores {
  private readonly counts = new Float64Array(STEPS + 1);
  private readonly resolution: number;

  constructor(highestPossible: number) {
    this.resolution = STEPS / Math.sqrt(highestPossible);
  }

  add(score: number): void {
    this.counts[score > 0 ? Math.min(STEPS, Math.floor(this.resolution * Math.sqrt(score))) : 0]++;
  }

  /** A score counts as tied with all of its step, so that rounding errs on the side of chance. */
  fit(): Tail {
    const { counts, resolution } = this;
    const scoreOf = (step: number): number => (step / resolution) ** 2;
    let start = STEPS;
    let fitted = counts[start];
    while (start > 0 && fitted < FITTED) fitted += counts[--start];
    let excess = 0;
    for (let step = start; step <= STEPS; step++)
      excess += counts[step] * (scoreOf(step + 1) - scoreOf(start));

    const total = counts.reduce((sum, count) => sum + count, 0);
    const decay = fitted > 0 ? excess / fitted : Infinity;
    // The fit is for scores that too few null pairs reach. It must not make light of those that many do.
    const shares: number[] = [];
    for (let step = 0, above = total; step <= start || above > 0; above -= counts[step++]) {
      const expected = step > start ? fitted * Math.exp((scoreOf(start) - scoreOf(step)) / decay) : 0;
      shares.push(total > 0 ? Math.max(above, expected) / total : 1);
    }
    return { resolution, shares: Float64Array.from(shares), decay };
  }
}
