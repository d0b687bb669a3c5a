import type { Matrix } from '../../../kernels/combined-network.ts';
import { logistic } from '../../../model/logistic.ts';
import { type ByPart, type DescribedChain, NO_ROW, byPart } from './describe.ts';
import { Network } from './network.ts';

/** Nats beyond which a score is not believed. No usual case comes near. */
const MOST_SCORE = 30;

/** The log odds of a base for which no unit of the confidence network speaks. A network has no bias in its output. */
const LEAST_LOG_ODDS = -3;

/** What is learnt. The fitting program gives the placer its own, to see what the networks are asked. */
export interface Scorer {
  /** Changes the chain's weights and factors. */
  correct(described: DescribedChain): void;
  /** For each row, the probability that a base is in its curated column. */
  confidence(features: Matrix): Float32Array;
}

export type Weights = ByPart<ArrayLike<number>> & { readonly confidence: ArrayLike<number> };

/** Leaves the scores as they are, and has no opinion of the result: what the networks are compared with. */
export const UNCORRECTED: Scorer = {
  correct: () => undefined,
  confidence: ({ rows }) => new Float32Array(rows),
};

export function scorerOf(weights: Weights): Scorer {
  const confidence = new Network(weights.confidence);
  return {
    correct: correctorOf(weights),
    confidence: (features) => confidence.score(features).map(confidenceOf),
  };
}

export function confidenceOf(score: number): number {
  return logistic(LEAST_LOG_ODDS + score);
}

export function correctorOf(weights: ByPart<ArrayLike<number>>): Scorer['correct'] {
  const networks = byPart((part) => new Network(weights[part]));
  return (described) =>
    applyScores(
      described,
      byPart((part) => networks[part].score(described.features[part])),
    );
}

/** Multiplies each weight and factor by e to the scores of its rows. */
export function applyScores({ chain, rows }: DescribedChain, scores: ByPart<Float32Array>): void {
  const { choice, weight, factors } = chain;
  const [cells, steps, pairs] = [scores.cells, scores.steps, scores.pairs].map(exponentials);
  for (let move = 0; move < rows.steps.length; move++) {
    if (rows.steps[move] === NO_ROW) continue;
    const cell = rows.cells[choice[move]];
    weight[move] *= steps[rows.steps[move]] * (cell === NO_ROW ? 1 : cells[cell]);
  }
  for (let factor = 0; factor < rows.pairs.length; factor++) factors[factor] *= pairs[rows.pairs[factor]];
}

function exponentials(scores: Float32Array): Float32Array {
  const values = new Float32Array(scores.length);
  for (let row = 0; row < scores.length; row++)
    values[row] = Math.exp(Math.max(-MOST_SCORE, Math.min(MOST_SCORE, scores[row])));
  return values;
}
