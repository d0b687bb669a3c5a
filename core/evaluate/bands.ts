import type { Cell } from '../formats/table.ts';
import { packRows } from '../model/packed-rows.ts';
import { percentage } from '../model/wording.ts';
import { SpreadRow } from '../reference/identity.ts';
import { type Trace, pairwiseAccuracy } from './accuracy.ts';
import type { TrialQuery } from './trials.ts';

/** The CRWAlign paper's bands, in percent identity. */
export const BANDS = [0, 50, 60, 70, 80, 90].map((from, at, all) => ({
  from,
  label: from === 0 ? `under ${all[1]}` : `${from}-${all[at + 1] ?? 100}`,
}));
/** Each query is paired with at most this many of those after it, which is plenty for a mean. */
const MOST_PARTNERS = 250;

export interface QueryScore extends TrialQuery {
  readonly trace: Trace;
  readonly q: number;
  readonly columnScore: number;
  /** Why it counts as wholly wrong, if it does. */
  readonly failure?: string;
}

/** Means from 0 to 1; NaN where there is nothing to average. */
export interface Scores {
  readonly queries: number;
  readonly failed: number;
  readonly q: number;
  readonly columnScore: number;
  readonly pairs: number;
  readonly pairwiseAccuracy: number;
}

export interface MethodScores {
  readonly method: string;
  readonly overall: Scores;
  /** One for each of `BANDS`. A query falls in that of its nearest reference row, and a pair in that of its own identity. */
  readonly bands: readonly Scores[];
  /** Worst first. */
  readonly queries: readonly (Omit<QueryScore, 'row' | 'trace'> & { readonly name: string })[];
}

const bandOf = (identity: number): number => BANDS.findLastIndex(({ from }) => identity >= from / 100);

export function summarise(method: string, scores: readonly QueryScore[], width: number): MethodScores {
  const accuracies = BANDS.map((): number[] => []);
  const packed = packRows(scores.map(({ row }) => row));
  scores.forEach(({ row, trace }, at) => {
    const [spread, accuracyWith] = [SpreadRow.of(row), pairwiseAccuracy(trace, width)];
    for (let other = at + 1; other < scores.length && other <= at + MOST_PARTNERS; other++)
      accuracies[bandOf(spread.identityWith(packed, other))].push(accuracyWith(scores[other].trace));
  });
  const inBand = (band: number): QueryScore[] => scores.filter(({ identity }) => bandOf(identity) === band);
  return {
    method,
    overall: average(scores, accuracies.flat()),
    bands: accuracies.map((pairs, band) => average(inBand(band), pairs)),
    queries: scores
      .map(({ row, identity, q, columnScore, failure }) => ({
        name: row.name,
        identity,
        q,
        columnScore,
        failure,
      }))
      .sort((a, b) => a.q - b.q),
  };
}

function average(scores: readonly QueryScore[], pairs: readonly number[]): Scores {
  const mean = (values: readonly number[]): number =>
    values.reduce((sum, value) => sum + value, 0) / values.length;
  return {
    queries: scores.length,
    failed: scores.filter(({ failure }) => failure !== undefined).length,
    q: mean(scores.map(({ q }) => q)),
    columnScore: mean(scores.map(({ columnScore }) => columnScore)),
    pairs: pairs.length,
    pairwiseAccuracy: mean(pairs),
  };
}

const score = (share: number): number => percentage(share, 3);

/** A header, then for each method a line for all queries and one for each band that holds anything. */
export function scoreTable(results: readonly MethodScores[]): Cell[][] {
  const line = (method: string, band: string, scores: Scores): Cell[] => [
    method,
    band,
    scores.queries,
    scores.failed,
    score(scores.q),
    score(1 - scores.q),
    score(scores.columnScore),
    scores.pairs,
    score(scores.pairwiseAccuracy),
  ];
  return [
    [
      'method',
      'identity',
      'queries',
      'failed',
      'q_score',
      'q_error',
      'column_score',
      'pairs',
      'pairwise_accuracy',
    ],
    ...results.flatMap(({ method, overall, bands }) => [
      line(method, 'all', overall),
      ...bands.flatMap((scores, band) =>
        scores.queries + scores.pairs > 0 ? [line(method, BANDS[band].label, scores)] : [],
      ),
    ]),
  ];
}

export function queryTable(results: readonly MethodScores[]): Cell[][] {
  return [
    ['method', 'name', 'identity', 'q_score', 'column_score', 'failure'],
    ...results.flatMap(({ method, queries }) =>
      queries.map(({ name, identity, q, columnScore, failure }) => [
        method,
        name,
        ...[identity, q, columnScore].map(score),
        failure,
      ]),
    ),
  ];
}
