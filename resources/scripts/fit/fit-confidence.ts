import type { Matrix } from '../../../core/kernels/combined-network.ts';
import { Features } from '../../../core/methods/combined/learnt/network.ts';
import { type Scorer, confidenceOf } from '../../../core/methods/combined/learnt/scores.ts';
import { UNPLACED } from '../../../core/methods/method.ts';
import { copyMatrix } from './examples.ts';
import type { Family } from './families.ts';
import { Learner } from './learner.ts';
import { randomFor, shuffled } from './random.ts';
import { placeAll, trialsOf } from './trials.ts';

/** Passes over the queries, the queries in a step, and the first step's size, which falls evenly to 0. */
const SCHEDULE = { epochs: 4, batch: 8, rate: 0.004 };

interface Judged {
  /** A row for each placed base, and whether it is in its curated column. */
  readonly features: Matrix;
  readonly right: readonly boolean[];
}

/** Fits the network that judges the placements which `correct` leads to. */
export function fitConfidence(families: readonly Family[], correct: Scorer['correct']): Float32Array {
  const random = randomFor('confidence');
  const queries = families.flatMap((family) => [...judge(family, correct)]);
  const learner = new Learner(
    queries.map(({ features }) => features),
    random,
  );
  for (const { features } of queries) learner.standardise(features);
  for (let epoch = 0; epoch < SCHEDULE.epochs; epoch++) {
    shuffled(queries, random).forEach(({ features, right }, at) => {
      const slopes = learner.network
        .score(features)
        .map((score, row) => confidenceOf(score) - Number(right[row]));
      learner.backPropagate(features, slopes, 1, 0);
      if ((at + 1) % SCHEDULE.batch === 0)
        learner.step(SCHEDULE.rate * (1 - (epoch + at / queries.length) / SCHEDULE.epochs));
    });
  }
  return learner.result();
}

function* judge(family: Family, correct: Scorer['correct']): Generator<Judged> {
  let all: Matrix = new Features();
  const confidence = (features: Matrix): Float32Array => new Float32Array((all = features).rows);
  for (const trial of trialsOf(family, true)) {
    for (const [query, { columns }] of placeAll(trial, { scorer: { correct, confidence } })) {
      // As in the benchmarks, a base that its curator put in an otherwise empty column is not judged.
      const bases = Array.from(columns.keys()).filter(
        (base) => columns[base] !== UNPLACED && trial.reference.depths[query.columns[base]] !== 0,
      );
      const features = new Features();
      for (const base of bases)
        features.add(all.values.subarray(base * all.columns, (base + 1) * all.columns));
      yield {
        features: copyMatrix(features),
        right: bases.map((base) => columns[base] === query.columns[base]),
      };
    }
  }
}
