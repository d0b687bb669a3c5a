import { NO_SITE } from '../posterior.ts';
import { measureSimilarity } from '../similarity.ts';
import type { Slices } from '../slices.ts';
import type { Tuning } from '../tuning.ts';
import type { Window } from '../window.ts';
import { confidenceFeatures } from './confidence.ts';
import { Describer } from './describe.ts';
import type { Evidence, MeasuredWindow } from './evidence.ts';
import { creditMinority } from './minority.ts';
import type { Scorer } from './scores.ts';

/** The cost of a mismatch in the lenient similarity, as a share of its usual cost. */
const LENIENT = 0.4;

/** Lets the networks correct the scores of a query's lattice, and then judge the result. */
export class LearntStage {
  private readonly scorer: Scorer;
  private readonly lenientTuning: Tuning;
  private readonly evidence: Evidence;
  private readonly describer = new Describer();
  private windows: MeasuredWindow[] = [];

  constructor(scorer: Scorer, tuning: Tuning, evidence: Evidence) {
    this.scorer = scorer;
    this.lenientTuning = { ...tuning, similarityCost: LENIENT * tuning.similarityCost };
    this.evidence = evidence;
  }

  begin(): void {
    this.windows = [];
  }

  /** Notes a window that has just entered the lattice, while its relatives are still the chosen ones. */
  add(window: Window, strict: MeasuredWindow['strict']): void {
    const { kernel, posterior, relatives } = this.evidence;
    const lenient = strict && measureSimilarity(kernel, window, posterior, relatives, this.lenientTuning);
    this.windows.push({ window, strict, lenient });
  }

  correct(slices: Slices): void {
    this.scorer.correct(this.describer.describe(slices, this.evidence, this.windows));
    creditMinority(slices, this.evidence, this.windows);
  }

  /** For each base of the decoded query, the probability that it is in its curated column. */
  confidence(): Float32Array {
    const { likeliest } = this.evidence.posterior;
    return this.scorer
      .confidence(confidenceFeatures(this.evidence))
      .map((level, base) => (likeliest[base] === NO_SITE ? 0 : level));
  }
}
