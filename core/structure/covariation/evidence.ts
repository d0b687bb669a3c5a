import { baseAtOrAfter } from '../../model/row.ts';
import { counted, grouped } from '../../model/wording.ts';
import type { Strands } from '../helices.ts';
import { MOST_ROWS } from './sample.ts';
import { pairIndex } from './scores.ts';
import { type CovariationTest, TOO_SPARSE, rateClass } from './significance.ts';
import { chanceOf } from './tail.ts';

/** A pair covaries significantly if its E-value is under this. */
export const SIGNIFICANT = 0.05;
/**
 * The null takes the tree for true, though it comes from the same rows. In simulations with gaps or
 * fragments that made chances up to half again too small, so they are multiplied by this.
 */
const TREE_ALLOWANCE = 2;
/**
 * The share of true pairs that are significant is a logistic curve in the logarithm of the slower column's
 * substitutions. The numbers describe the consensus pairs of the bundled 16S (CRW Site) and RNase P (RNase P
 * Database), and of Rfam seeds outside the benchmark.
 */
const POWER = {
  slope: 3,
  /** The substitutions at which half are significant, in a small alignment. */
  leastHalf: 10,
  /** The same in a large one, as a multiple of the square root of its rows. */
  halfPerRoot: 1.15,
};
/** A pair that is not significant counts against the structure if its power is at least this. */
const TELLING_POWER = 0.9;
/** The same for a helix, if the chance that a true one would have no significant pair is at most this. */
const TELLING_MISS = 0.05;
/** A whole alignment varies too little if its columns, paired off, would give fewer significant pairs than this. */
const FEWEST_EXPECTED = 2;
/** Far past what the null alignments can vouch for. Smaller chances are given as this. */
const LEAST_CHANCE = 1e-30;

export const VERDICTS = {
  covaries: 'Covaries significantly',
  unsupported: 'Varies, but does not covary',
  unknown: 'Varies too little to tell',
  sparse: 'Too few bases to test',
} as const;

export type Verdict = keyof typeof VERDICTS;

/** What the test says of two columns. */
export interface PairEvidence {
  readonly five: number;
  readonly three: number;
  readonly verdict: Verdict;
  /** NaN unless both columns vary. */
  readonly score: number;
  /** The chance that two such columns score as much by ancestry alone. */
  readonly pValue: number;
  /** That chance times the number of pairs that were tested. */
  readonly eValue: number;
  /** Of each column; undefined if either is too sparse. */
  readonly substitutions: readonly [number, number] | undefined;
  /** The share of true pairs with so many substitutions that are significant. */
  readonly power: number;
}

export function pairEvidence(test: CovariationTest, a: number, b: number): PairEvidence {
  const [five, three] = a < b ? [a, b] : [b, a];
  const substitutions = [test.substitutions[five], test.substitutions[three]] as const;
  const fewest = Math.min(...substitutions);
  const [one, other] = [five, three].map((column) => baseAtOrAfter(test.columns, column));
  const isScored = five < three && test.columns[one] === five && test.columns[other] === three;
  const score = isScored ? test.scores[pairIndex(one, other)] : NaN;
  const pValue = isScored ? pValueOf(test, rateClass(fewest), score) : 1;
  const eValue = pValue * Math.max(1, test.scores.length);
  const measures = { five, three, score, pValue, eValue };
  if (!(fewest > TOO_SPARSE)) return { ...measures, verdict: 'sparse', substitutions: undefined, power: 0 };
  const power = powerOf(fewest, test.rows);
  const verdict = eValue < SIGNIFICANT ? 'covaries' : power >= TELLING_POWER ? 'unsupported' : 'unknown';
  return { ...measures, verdict, substitutions, power };
}

function pValueOf({ tails }: CovariationTest, rate: number, score: number): number {
  return Math.max(LEAST_CHANCE, Math.min(1, TREE_ALLOWANCE * chanceOf(tails[rate], score)));
}

function powerOf(substitutions: number, rows: number): number {
  const half = Math.max(POWER.leastHalf, POWER.halfPerRoot * Math.sqrt(rows));
  return substitutions > 0 ? 1 / (1 + (half / substitutions) ** POWER.slope) : 0;
}

/** The pairs of columns with an E-value under `limit`, the strongest first. */
export function significantPairs(test: CovariationTest, limit = SIGNIFICANT): PairEvidence[] {
  const { columns, scores, substitutions } = test;
  const rates = Uint8Array.from(columns, (column) => rateClass(substitutions[column]));
  const found: PairEvidence[] = [];
  for (let three = 1, at = 0; three < columns.length; three++) {
    for (let five = 0; five < three; five++, at++) {
      const pValue = pValueOf(test, Math.min(rates[five], rates[three]), scores[at]);
      if (pValue * scores.length < limit) found.push(pairEvidence(test, columns[five], columns[three]));
    }
  }
  return found.sort((a, b) => a.eValue - b.eValue || b.score - a.score);
}

/** Tells whether two columns covary significantly. */
export function covariesIn(test: CovariationTest): (five: number, three: number) => boolean {
  return (five, three) => pairEvidence(test, five, three).verdict === 'covaries';
}

/** What the test says of some pairs together. */
export interface Support {
  readonly pairs: number;
  readonly significant: number;
  /** How many would be significant if all were true pairs. */
  readonly expected: number;
  readonly verdict: Exclude<Verdict, 'sparse'>;
}

export function helixSupport(test: CovariationTest, { five, three }: Strands): Support {
  const evidence = five.map((column, at) => pairEvidence(test, column, three[at]));
  const significant = evidence.filter(({ verdict }) => verdict === 'covaries').length;
  const miss = evidence.reduce((product, { power }) => product * (1 - power), 1);
  return {
    pairs: five.length,
    significant,
    expected: evidence.reduce((sum, { power }) => sum + power, 0),
    verdict: significant > 0 ? 'covaries' : miss <= TELLING_MISS ? 'unsupported' : 'unknown',
  };
}

export function describeSupport({ pairs, significant, expected, verdict }: Support): string {
  const found = `${grouped(significant)} of ${counted(pairs, 'pair')} ${significant === 1 ? 'covaries' : 'covary'} significantly`;
  return verdict === 'unknown'
    ? `${found}, but the rows vary too little to tell.`
    : `${found}; about ${grouped(Math.round(expected))} would if all were true pairs.`;
}

/** What the user should know of a test, as lower-case clauses. */
export function notesOnTest({ rows, fragments, isThinned, substitutions }: CovariationTest): string[] {
  const expected = substitutions.reduce((sum, count) => sum + powerOf(count, rows), 0) / 2;
  return [
    ...(expected < FEWEST_EXPECTED
      ? [
          rows > 1
            ? `the ${grouped(rows)} different rows vary too little to show most true pairs`
            : 'no two rows differ, so the alignment varies too little to show any pair',
        ]
      : []),
    ...(fragments > 0
      ? [`the test leaves out ${counted(fragments, 'row')} of under half the usual length`]
      : []),
    ...(isThinned ? [`the test uses an even sample of ${grouped(MOST_ROWS)} different rows`] : []),
  ];
}

/** An E-value or a P-value to the two digits that it is good for, such as `0.031` or `2.4e-7`. */
export function writtenChance(value: number): string {
  return value < 0.001
    ? value.toExponential(1)
    : value < 1
      ? value.toPrecision(2)
      : grouped(Number(value.toPrecision(2)));
}
