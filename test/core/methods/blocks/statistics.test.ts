import { expect, test } from 'vitest';
import { BLOCKS_PARAMETERS } from '../../../../core/methods/blocks/method.ts';
import { admittedScore, rulesOfRounds } from '../../../../core/methods/blocks/rules.ts';
import { layOutBlocks, taxonStatistics } from '../../../../core/methods/blocks/statistics.ts';
import { masksOf } from '../../../../core/model/bases.ts';
import { parseRow } from '../../../../core/model/row.ts';
import { resolveSettings } from '../../../../core/model/settings.ts';
import { prepareReference } from '../../../../core/reference/reference.ts';
import { siteAt } from '../../../../core/reference/sites.ts';
import { alignmentOf } from '../../../support/structures.ts';

const SETTINGS = { blockColumns: 5, conservation: 0.8 };
const ROUNDS = rulesOfRounds(resolveSettings(BLOCKS_PARAMETERS, {}));

function model(texts: string[]) {
  const { rows, sites } = prepareReference(alignmentOf(texts));
  const layout = layOutBlocks(rows, sites, SETTINGS, [...texts.keys()]);
  return { layout, of: (members = [...texts.keys()]) => taxonStatistics(rows, members, layout) };
}

/**
 * Block 5 of the paper's figure 1, as its text describes it, between two full columns: three Bacillales
 * with six conserved columns, and four more Bacilli, the last of which lacks the first column.
 */
const BLOCK_5 = ['GAGCUC', 'GAGCUC', 'GGGCUC', 'GAG-UC', 'GGG-UC', 'GAG-UC', '-GG-UC'];
const paper = model(BLOCK_5.map((text) => `CAGCU${text}A`));
const [bacillales, bacilli] = [paper.of([0, 1, 2]), paper.of()];

test("the paper's worked example: SC(b) of block 5", () => {
  expect([...bacilli.occupancy.subarray(5, 11)]).toEqual([6 / 7, 1, 1, 3 / 7, 1, 1]);
  expect([...bacilli.composition.subarray(24, 28)]).toEqual([4 / 7, 0, 3 / 7, 0].map(Math.fround));
  const withA = (6 / 7 + 4) / 5 + (0.8 * (4 + 4 / 7)) / 5;
  const withG = (6 / 7 + 4) / 5 + (0.8 * (4 + 3 / 7)) / 5;
  const seventh = 4 / 5 + (0.8 * (3 + 3 / 7)) / 4;
  expect(bacilli.blocks[1].score).toBeCloseTo((4 * withA + 2 * withG + seventh) / 7, 6);
  expect(bacilli.blocks[1]).toMatchObject({ conserved: 5, shortest: 4, longest: 6 });
  // The paper prints two decimals.
  expect(Math.abs(bacilli.blocks[1].score - 1.66)).toBeLessThan(0.01);
  expect(bacillales.blocks[1].conserved).toBe(6);
  expect(bacillales.blocks[1].score).toBeCloseTo(1 + (0.8 * (5 + 5 / 9)) / 6, 6);
  expect(bacillales.blocks[0].score).toBeCloseTo(1.8, 6);
});

test("the paper's figure 2: GGGUC lacks a column of Bacillales, but fits Bacilli in the same round", () => {
  const piece = {
    masks: masksOf(parseRow('q', 'GGGUC').bases),
    fromBase: 0,
    sites: Int32Array.of(5, 6, 7, 9, 10),
  };
  expect(admittedScore(piece, 1, bacillales, paper.layout, ROUNDS[0])).toBe(0);
  expect(admittedScore(piece, 1, bacilli, paper.layout, ROUNDS[0])).toBeCloseTo(1.68, 2);
  expect(admittedScore(piece, 1, bacillales, paper.layout, ROUNDS[1])).toBeGreaterThan(1.296);
});

test("the rounds relax from the paper's 1.62 to its 1.296", () => {
  expect(ROUNDS.slice(0, 2)).toMatchObject([
    { score: expect.closeTo(1.62), deletions: 0 },
    { score: expect.closeTo(1.296), deletions: 1 },
  ]);
});

test('partial rows count neither in conservation nor in length ranges', () => {
  const { occupancy, blocks } = model(['ACGUACGUAC', 'ACGUACGUAC', '-------UAC', 'ACG-------']).of();
  expect([...occupancy]).toEqual(new Array(10).fill(1));
  expect(blocks).toMatchObject([0, 1].map(() => ({ shortest: 5, longest: 5, score: expect.closeTo(1.8) })));
});

test('every block but the last has the same number of conserved columns', () => {
  const { layout, of } = model(['AC-GU--ACGUAC-GU', 'ACAGU--ACGUACAGU', 'AC-GU--ACGUAC-GU']);
  expect(of().blocks.map(({ conserved }) => conserved)).toEqual([5, 5, 2]);
  expect(siteAt(layout.sites, 5)).toBe(-1);
});
