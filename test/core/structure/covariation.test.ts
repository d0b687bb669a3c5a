import { describe, expect, test } from 'vitest';
import { covariationTable } from '../../../core/report/covariation-table.ts';
import { withConsensus } from '../../../core/structure/adopt.ts';
import {
  helixSupport,
  notesOnTest,
  pairEvidence,
  significantPairs,
} from '../../../core/structure/covariation/evidence.ts';
import { PairScorer, pairIndex } from '../../../core/structure/covariation/scores.ts';
import { testCovariation } from '../../../core/structure/covariation/significance.ts';
import { noPairs } from '../../../core/model/structure.ts';
import { evolve } from '../../support/evolve.ts';
import { alignmentOf, seeded } from '../../support/families.ts';

test('the quick count gives the scores of the formula, with gaps and weights', () => {
  const random = seeded(1);
  const weights = Int32Array.from({ length: 30 }, () => 1 + 50 * random());
  const columns = Array.from({ length: 9 }, (_, at) =>
    Uint8Array.from(weights, () => (at + 5 * random() ** 2) % 5),
  );
  const scale = weights.length / weights.reduce((sum, weight) => sum + weight);
  const weigh = (holds: (row: number) => boolean) =>
    scale * weights.reduce((sum, weight, row) => sum + (holds(row) ? weight : 0), 0);
  const gTest = (one: Uint8Array, other: Uint8Array) => {
    const both = (row: number) => one[row] < 4 && other[row] < 4;
    let sum = 0;
    for (let type = 0; type < 16; type++) {
      const left = (row: number) => both(row) && one[row] === type >> 2;
      const right = (row: number) => both(row) && other[row] === (type & 3);
      const seen = weigh((row) => left(row) && right(row));
      if (seen > 0) sum += 2 * seen * Math.log((seen * weigh(both)) / (weigh(left) * weigh(right)));
    }
    return sum;
  };
  const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
  const means = columns.map((one) =>
    mean(columns.filter((other) => other !== one).map((other) => gTest(one, other))),
  );

  const scorer = new PairScorer(weights, columns.length);
  // The second run must not see what the first left behind.
  for (const order of [columns.toReversed(), columns]) Array.from(scorer.score((at) => order[at]));
  for (let three = 1; three < columns.length; three++) {
    for (let five = 0; five < three; five++) {
      const corrected = gTest(columns[five], columns[three]) - (means[five] * means[three]) / mean(means);
      expect(scorer.scores[pairIndex(five, three)]).toBeCloseTo(corrected, 3);
    }
  }
});

describe('a family with two helices that cross', () => {
  const pairs: [number, number][] = [
    [2, 22],
    [3, 21],
    [10, 35],
    [11, 34],
  ];
  const family = evolve({ rows: 70, columns: 40, branch: 0.3, pairs }, 7);
  const result = testCovariation(family);

  test('shows those pairs and no others, without a consensus', () => {
    const found = significantPairs(result).map(({ five, three }) => [five, three]);
    expect(found.sort((a, b) => a[0] - b[0])).toEqual(pairs);
    expect(notesOnTest(result)).toEqual([]);
  });

  test('speaks against a helix whose columns vary on their own', () => {
    expect(helixSupport(result, { five: [5, 6, 7], three: [30, 29, 28] }).verdict).toBe('unsupported');
  });

  test('gets the same E-values in another order, with copies of rows, and with a consensus', () => {
    const consensus = noPairs(family.width);
    [consensus[0], consensus[39]] = [39, 0];
    const rows = [...family.rows.toReversed(), ...family.rows.slice(0, 20)];
    const other = withConsensus({ ...family, rows }, consensus);
    const again = testCovariation(other);
    expect(again).toEqual(result);
    const [header, ...lines] = covariationTable(other, again, significantPairs(again));
    expect(header.slice(0, 5)).toEqual(['five', 'three', 'e_value', 'verdict', 'in_consensus']);
    expect(lines.map((cells) => [cells[0], cells[1], cells[4]])).toEqual([
      [1, 40, 'yes'],
      ...pairs.map(([five, three]) => [five + 1, three + 1, 'no']),
    ]);
  });
});

test('one change in the ancestor of half the rows is no evidence, though its mutual information is a whole bit', () => {
  const tails = evolve({ rows: 40, columns: 30, branch: 0.02 }, 3).rows.map(({ bases }) =>
    String.fromCharCode(...bases),
  );
  const rows = tails.map((tail, at) => (at < 20 ? `GAAAAAAAAAC${tail}` : `AGCUGCUGCUU${tail}`));
  const result = testCovariation(alignmentOf(rows));
  expect(pairEvidence(result, 0, 10)).toMatchObject({ verdict: 'unknown', substitutions: [1, 1] });
  expect(significantPairs(result)).toEqual([]);
});

test.each([
  [['GGAAACC']],
  [['GGAAACC', 'GGAAACC', 'GGAAACC']],
  [['GGAAACC', 'GCAAAGC']],
  [['NNNNNNN', 'GG---CC', 'GGAAACC']],
])('the rows %j vary too little, and say so', (rows) => {
  const result = testCovariation(alignmentOf(rows));
  expect(pairEvidence(result, 1, 5)).toMatchObject({ verdict: 'unknown', eValue: 1 });
  expect(notesOnTest(result)[0]).toMatch(/var(y|ies) too little/);
});

test('columns that few rows fill, and short rows, are left out and named as such', () => {
  const result = testCovariation(
    alignmentOf(['GGAAACCU', 'GCAAAGC-', 'GAAAAUC-', 'GUAAAAC-', 'GUAAUAC-', 'GG------']),
  );
  expect(pairEvidence(result, 0, 7).verdict).toBe('sparse');
  expect(notesOnTest(result).at(-1)).toContain('leaves out 1 row');
});
