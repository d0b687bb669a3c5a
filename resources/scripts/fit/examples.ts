import type { Matrix } from '../../../core/kernels/combined-network.ts';
import type { DescribedChain } from '../../../core/methods/combined/learnt/describe.ts';
import { type Scorer, UNCORRECTED } from '../../../core/methods/combined/learnt/scores.ts';
import { UNPLACED } from '../../../core/methods/method.ts';
import { siteAt } from '../../../core/reference/sites.ts';
import type { Family } from './families.ts';
import { type HeldOut, type Trial, placeAll, trialsOf } from './trials.ts';

/** What a base counts for beside its column's share of rows, which is all that the Q score counts. */
const LEAST_WORTH = 0.15;
/** The few lattices with more moves than this would take most of the time. */
const MOST_MOVES = 10_000;

/** A query's lattice with its features, so that fitting need not align again; and the curated answer. */
export interface Example extends DescribedChain {
  readonly depth: Trial['depth'];
  /** By base: its curated site, or −1 if its column is empty in the reference; and what it counts for. */
  readonly truth: Int32Array;
  readonly worth: Float32Array;
}

export function* examplesOf(family: Family, varied: boolean): Generator<Example> {
  let seen: DescribedChain[] = [];
  const scorer: Scorer = {
    ...UNCORRECTED,
    correct: (described) => seen.push(copyOf(described)),
  };
  for (const trial of trialsOf(family, varied)) {
    for (const [query] of placeAll(trial, { scorer })) {
      for (const described of seen)
        if (described.rows.steps.length <= MOST_MOVES)
          yield { ...described, depth: trial.depth, ...answerOf(trial, query) };
      seen = [];
    }
  }
}

function answerOf({ reference }: Trial, { columns }: HeldOut): Pick<Example, 'truth' | 'worth'> {
  const { sites, depths, rows } = reference;
  return {
    truth: columns.map((column) => (column === UNPLACED ? -1 : siteAt(sites, column))),
    worth: Float32Array.from(
      columns,
      (column) => LEAST_WORTH + (column === UNPLACED ? 0 : depths[column] / rows.count),
    ),
  };
}

export function copyMatrix({ values, rows, columns }: Matrix): Matrix {
  return { values: values.slice(0, rows * columns), rows, columns };
}

/** The placer reuses its buffers. */
function copyOf({ chain, features, ...rest }: DescribedChain): DescribedChain {
  const { count } = chain;
  const moves = chain.firstMove[count];
  return {
    ...rest,
    features: {
      cells: copyMatrix(features.cells),
      steps: copyMatrix(features.steps),
      pairs: copyMatrix(features.pairs),
    },
    chain: {
      count,
      firstMove: chain.firstMove.slice(0, count + 1),
      firstChoice: chain.firstChoice.slice(0, count + 1),
      firstFactor: chain.firstFactor.slice(0, count + 1),
      cutSize: chain.cutSize.slice(0, count + 1),
      mate: chain.mate.slice(0, count),
      from: chain.from.slice(0, moves),
      to: chain.to.slice(0, moves),
      choice: chain.choice.slice(0, moves),
      weight: chain.weight.slice(0, moves),
      factors: chain.factors.slice(0, chain.firstFactor[count]),
    },
  };
}
