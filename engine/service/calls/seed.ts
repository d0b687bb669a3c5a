import { type FilterRules, type Removal, findingRemovals } from '../../../core/curate/filter.ts';
import type { Alignment } from '../../../core/model/alignment.ts';
import { countPairTypes, covariationOf } from '../../../core/reference/pair-types.ts';
import { type PairEvidence, significantPairs } from '../../../core/structure/covariation/evidence.ts';
import {
  type CovariationTest,
  testingCovariation,
} from '../../../core/structure/covariation/significance.ts';
import type { Job } from '../protocol.ts';

export interface SignificantPair extends PairEvidence {
  /** The share of the rows' pairs there that are A·U, G·C or G·U. */
  readonly canonical: number;
}

export interface Tested {
  readonly test: CovariationTest;
  readonly significant: readonly SignificantPair[];
}

export async function testCovariation(job: Job, alignment: Alignment): Promise<Tested> {
  const test = await follow(job, testingCovariation(alignment));
  const significant: SignificantPair[] = [];
  for (const pair of significantPairs(test)) {
    const { canonical } = covariationOf(countPairTypes(alignment.rows, pair.five, pair.three));
    significant.push({ ...pair, canonical });
    await job.breathe();
  }
  return { test, significant };
}

export function findRemovals(job: Job, alignment: Alignment, rules: FilterRules): Promise<Removal[]> {
  return follow(job, findingRemovals(alignment, rules));
}

async function follow<Result>(job: Job, steps: Generator<number, Result>): Promise<Result> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    job.progress(step.value);
    await job.breathe();
  }
}
