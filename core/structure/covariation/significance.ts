// Covariation above what shared ancestry gives, after Rivas, Clements and Eddy (2017).
import type { Alignment } from '../../model/alignment.ts';
import { phylogenyOf } from './phylogeny.ts';
import { type Sample, sampleOf } from './sample.ts';
import { PairScorer } from './scores.ts';
import { type ColumnHistory, type Random, Replayer, historyOf } from './substitutions.ts';
import { NullScores, type Tail } from './tail.ts';

/** In `CovariationTest.substitutions`, a column that too few rows have a base in. */
export const TOO_SPARSE = -1;
const FEWEST_ROWS = 3;
/** Null alignments: as many as the work allows, which is counted in additions and is the same on any machine. */
const NULLS = { least: 20, most: 100, work: 1e8 };
/** The additions that scoring a pair of columns, and replaying a base, cost as much as. */
const WORK = { pair: 40, base: 15 };
/** A column's rate class rises with each of these numbers of substitutions. */
const RATE_STEPS = [2, 4, 8, 16, 32, 64, 128];

/** The test of every pair of columns. Plain data, which does not depend on the consensus structure. */
export interface CovariationTest extends Pick<Sample, 'fragments' | 'isThinned'> {
  /** The different rows that were used. */
  readonly rows: number;
  readonly nulls: number;
  /** By column, the fewest substitutions that explain it on the tree, or `TOO_SPARSE`. */
  readonly substitutions: Int32Array;
  /** The columns that vary, which are the ones that have scores. */
  readonly columns: Int32Array;
  /** By the `pairIndex` of two indexes into `columns`. */
  readonly scores: Float32Array;
  /** By `rateClass`. */
  readonly tails: readonly Tail[];
}

/**
 * A pair is compared with the null pairs in the class of its slower column. Two slow columns can score high
 * by one shared substitution deep in the tree, and would otherwise set the bar for fast ones too.
 */
export function rateClass(substitutions: number): number {
  return RATE_STEPS.filter((limit) => substitutions >= limit).length;
}

/** Yields the share that is done, often enough that a caller can stay responsive or give up. */
export function* testingCovariation(alignment: Alignment): Generator<number, CovariationTest> {
  const sample = sampleOf(alignment);
  const { rows, fragments, isThinned } = sample;
  const substitutions = new Int32Array(alignment.width).fill(TOO_SPARSE);
  for (const column of sample.columns) substitutions[column] = 0;
  const about = { rows: rows.length, fragments, isThinned, substitutions };
  const untested = { ...about, nulls: 0, columns: new Int32Array(0), scores: new Float32Array(0), tails: [] };
  if (rows.length < FEWEST_ROWS) return untested;
  yield 0;

  const random = seededRandom();
  const phylogeny = phylogenyOf(sample);
  const histories: ColumnHistory[] = [];
  for (const [index, column] of sample.columns.entries()) {
    const history = historyOf(
      Uint8Array.from(rows, (states) => states[index]),
      phylogeny,
      random,
    );
    substitutions[column] = history.branches.length;
    if (history.branches.length > 0) histories.push(history);
    yield 0;
  }
  const columns = sample.columns.filter((column) => substitutions[column] > 0);
  if (columns.length < 2) return untested;

  const scorer = new PairScorer(phylogeny.weights, columns.length);
  const real = scorer.score((index) => histories[index].states);
  while (!real.next().done) yield 0;
  const scores = scorer.scores.slice();
  const work = scorer.work + WORK.pair * scores.length + WORK.base * rows.length * columns.length;
  const nulls = Math.max(NULLS.least, Math.min(NULLS.most, Math.floor(NULLS.work / work)));

  const classes = Uint8Array.from(columns, (column) => rateClass(substitutions[column]));
  // G is greatest where four equally common bases each have one partner.
  const gathered = [0, ...RATE_STEPS].map(() => new NullScores(2 * rows.length * Math.log(4)));
  const replayer = new Replayer(phylogeny, histories, random);
  const replayed = new Uint8Array(rows.length);
  const replay = (index: number): Uint8Array => {
    replayer.replay(histories[index], replayed);
    return replayed;
  };
  for (let done = 0; done < nulls; done++) {
    for (const share of scorer.score(replay)) yield (done + share) / nulls;
    gather(scorer.scores, classes, gathered);
  }
  return { ...about, nulls, columns, scores, tails: gathered.map((own) => own.fit()) };
}

export function testCovariation(alignment: Alignment): CovariationTest {
  const steps = testingCovariation(alignment);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

function gather(scores: Float32Array, classes: Uint8Array, gathered: readonly NullScores[]): void {
  for (let three = 1, at = 0; three < classes.length; three++)
    for (let five = 0; five < three; five++)
      gathered[Math.min(classes[five], classes[three])].add(scores[at++]);
}

/** Always the same numbers, so that an alignment always gets the same E-values. */
function seededRandom(): Random {
  let state = 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
}
