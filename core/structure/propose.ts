import { pastLimit } from '../formats/limits.ts';
import type { Alignment } from '../model/alignment.ts';
import { countBits } from '../model/bits.ts';
import { InputError } from '../model/input-error.ts';
import { type PairTable, UNPAIRED, noPairs } from '../model/structure.ts';
import {
  INDEX_OF_LETTER,
  PAIR_TYPES,
  TYPE_PAIRS,
  changesBetween,
  covariationOf,
} from '../reference/pair-types.ts';
import { evenSample } from '../reference/sample.ts';
import { Statistics } from '../reference/statistics.ts';
import { LEAST_LOOP } from './hairpin.ts';
import { pairsInColumns } from './row-pairs.ts';

const MOST_ROWS = 512;
const MOST_COLUMNS = 6000;
/** A column takes part if this share of the rows has a base in it. */
const LEAST_DEPTH = 0.4;
/** Two columns can pair if they do in this share of the rows that have both. */
export const LEAST_CANONICAL = 0.7;
/** The score of a pair of columns, in bits. */
const SCORE = {
  /** For pairing at all. */
  pair: 0.15,
  /** Per bit of mutual information. */
  bit: 1,
  /** Per base changed between two rows that both pair. */
  change: 0.5,
  /** Lost if no row pairs, and in proportion if some do. */
  failure: 1.5,
};
/** The score that a helix needs, and one that crosses a better one. */
const LEAST_SCORE = { helix: 0.8, pseudoknot: 3 };
const LEAST_PAIRS = 2;

interface Stem {
  readonly five: number;
  readonly three: number;
  /** Each pair's, from the outermost in. */
  readonly scores: readonly number[];
  readonly score: number;
}

/** Pairs of columns that covary and stack, best helix first. Helices that never vary give little to go on. */
export function proposeStructure(alignment: Alignment): PairTable {
  const rows = evenSample(alignment.rows, MOST_ROWS);
  const statistics = new Statistics({ ...alignment, rows, tracks: [] });
  const columns = Int32Array.from(noPairs(alignment.width).keys()).filter(
    (column) => statistics.depth(column) >= LEAST_DEPTH * rows.length,
  );
  if (columns.length > MOST_COLUMNS)
    throw pastLimit('the alignment', MOST_COLUMNS, 'filled columns', 'cut it to one gene');
  const pairs = choose(stemsOf(columns.length, pairScorer({ ...alignment, rows }, columns)), columns.length);
  if (pairs.every((partner) => partner === UNPAIRED)) {
    throw new InputError(
      'no columns covary as a helix would',
      'add more diverse rows, or take the structure from a file',
    );
  }
  return pairsInColumns(columns, pairs, alignment.width);
}

/** Scores two of the columns, by their index; NaN if they cannot pair. Each base of each column is a bit set of rows. */
function pairScorer(
  { rows, width }: Alignment,
  columns: Int32Array,
): (five: number, three: number) => number {
  const words = Math.ceil(rows.length / 32);
  const sets = new Int32Array(columns.length * 4 * words);
  const indexOf = new Int32Array(width).fill(-1);
  columns.forEach((column, index) => (indexOf[column] = index));
  rows.forEach((row, number) =>
    row.columns.forEach((column, base) => {
      const letter = INDEX_OF_LETTER[row.bases[base]];
      if (letter >= 0 && indexOf[column] >= 0)
        sets[(indexOf[column] * 4 + letter) * words + (number >> 5)] |= 1 << number;
    }),
  );
  const counts = new Int32Array(PAIR_TYPES);
  return (five, three) => {
    let [total, good] = [0, 0];
    for (let type = 0; type < PAIR_TYPES; type++) {
      const left = (five * 4 + (type >> 2)) * words;
      const right = (three * 4 + (type & 3)) * words;
      let count = 0;
      for (let word = 0; word < words; word++) count += countBits(sets[left + word] & sets[right + word]);
      counts[type] = count;
      total += count;
      if (TYPE_PAIRS[type]) good += count;
    }
    if (total === 0 || good < LEAST_CANONICAL * total) return NaN;
    const { mutualInformation, canonical } = covariationOf(counts);
    return (
      SCORE.pair +
      SCORE.bit * mutualInformation +
      SCORE.change * meanChanges(counts, total) -
      SCORE.failure * (1 - canonical)
    );
  };
}

/** The bases changed between two rows drawn at random, counted only where both pair. */
function meanChanges(counts: Int32Array, total: number): number {
  let sum = 0;
  for (let a = 0; a < PAIR_TYPES; a++) {
    for (let b = 0; b < a && TYPE_PAIRS[a]; b++)
      if (TYPE_PAIRS[b]) sum += 2 * counts[a] * counts[b] * changesBetween(a, b);
  }
  return sum / total ** 2;
}

/** The unbroken runs of possible pairs along each antidiagonal. */
function stemsOf(length: number, scoreOf: (five: number, three: number) => number): Stem[] {
  const stems: Stem[] = [];
  for (let sum = 0; sum < 2 * length; sum++) {
    let scores: number[] = [];
    for (let five = Math.max(0, sum - length + 1); sum - 2 * five > 0; five++) {
      const score = sum - 2 * five > LEAST_LOOP ? scoreOf(five, sum - five) : NaN;
      if (!Number.isNaN(score)) scores.push(score);
      else if (scores.length > 0) {
        const stem = bestPart(five - scores.length, sum - five + scores.length, scores);
        if (stem) stems.push(stem);
        scores = [];
      }
    }
  }
  return stems;
}

/** The run of pairs with the greatest sum, if it is enough for a helix. */
function bestPart(five: number, three: number, scores: readonly number[]): Stem | undefined {
  let best = { from: 0, to: 0, score: 0 };
  for (let to = 0, from = 0, sum = 0; to < scores.length; to++) {
    if (!(sum > 0)) [from, sum] = [to, 0];
    sum += scores[to];
    if (sum > best.score) best = { from, to: to + 1, score: sum };
  }
  if (best.score < LEAST_SCORE.helix || best.to - best.from < LEAST_PAIRS) return undefined;
  return {
    five: five + best.from,
    three: three - best.from,
    scores: scores.slice(best.from, best.to),
    score: best.score,
  };
}

function choose(stems: Stem[], length: number): PairTable {
  const pairs = noPairs(length);
  stems.sort((a, b) => a.score - b.score);
  for (let stem = stems.pop(); stem; stem = stems.pop()) {
    const { five, three, scores, score } = stem;
    const free = scores.map((own, pair) =>
      pairs[five + pair] === UNPAIRED && pairs[three - pair] === UNPAIRED ? own : NaN,
    );
    if (free.some(Number.isNaN)) {
      // What is left of it waits its turn.
      const rest = bestPart(five, three, free);
      if (rest) stems.splice(stems.findLastIndex((other) => other.score <= rest.score) + 1, 0, rest);
      continue;
    }
    const crosses = pairs
      .subarray(five, three)
      .some((partner) => partner !== UNPAIRED && (partner < five || partner > three));
    if (crosses && score < LEAST_SCORE.pseudoknot) continue;
    scores.forEach((_, pair) => ([pairs[five + pair], pairs[three - pair]] = [three - pair, five + pair]));
  }
  return pairs;
}
