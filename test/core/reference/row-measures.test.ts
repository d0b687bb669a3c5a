import { expect, test } from 'vitest';
import { consensusStructure } from '../../../core/model/alignment.ts';
import { meanConfidence } from '../../../core/model/confidence.ts';
import { REFERENCE_TAG } from '../../../core/model/document-tags.ts';
import { parseTrack } from '../../../core/model/row.ts';
import { identityTo } from '../../../core/reference/identity.ts';
import { nearestReferences } from '../../../core/reference/nearest.ts';
import { brokenShare } from '../../../core/structure/pair-counts.ts';
import { isBroken, pairStatus } from '../../../core/structure/row-pairs.ts';
import { alignmentOf } from '../../support/structures.ts';

test('identity is over the columns that both rows occupy', () => {
  const [a, b, apart] = alignmentOf(['ACGUA--', '-CGTCC-', '------A']).rows;
  expect([b, apart].map(identityTo(a))).toEqual([0.75, 0]);
});

test('mean confidence skips bases that have none', () => {
  const [row] = alignmentOf(['ACG']).rows;
  expect(meanConfidence({ ...row, tracks: [parseTrack('PP', '2.6', row.columns)] })).toBeCloseTo(0.4);
  expect(meanConfidence(row)).toBe(1);
});

test('a partial row is not blamed for partners beyond its end', () => {
  const alignment = alignmentOf(['GGACCA', 'GGAC--', 'GGAC-A', 'GGACAA'], '<<.>>.');
  const consensus = consensusStructure(alignment)!;
  expect(alignment.rows.map((row) => isBroken(pairStatus(row, consensus, 0)))).toEqual([
    false,
    false,
    true,
    true,
  ]);
  expect(alignment.rows.map((row) => brokenShare(row, consensus))).toEqual([0, 0, 1 / 3, 0.5]);
});

test('the nearest rows are found however they are aligned, among the references if there are any', () => {
  const alignment = alignmentOf(['GAUUACAGGCAU---', 'CCCCCCCCCCCCCCC', '---GAUUACAGGCAU', 'GAUUACAGGAAA---']);
  const { rows } = alignment;
  const names = (among: typeof rows) =>
    nearestReferences(among[0], { ...alignment, rows: among }, 2).map(({ name }) => name);
  expect(names(rows)).toEqual(['r3', 'r4']);
  expect(names(rows.map((row, index) => (index % 2 ? { ...row, tags: [REFERENCE_TAG] } : row)))).toEqual([
    'r4',
    'r2',
  ]);
});
