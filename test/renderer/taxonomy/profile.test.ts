import { expect, test } from 'vitest';
import { parseRow } from '../../../core/model/row.ts';
import { profileOf } from '../../../renderer/taxonomy/profile.ts';

const TAIL = 'ACGU'.repeat(5);
const rows = ['AC-G-', 'AC-G-', 'AU-G-', 'GU-GA'].map((start) => parseRow('row', start + TAIL));

test("a profile has the whole reference's blocks and its taxon's bases", () => {
  const { blocks, bands } = profileOf('Left', rows.slice(0, 3), rows, 25);
  expect(blocks).toMatchObject([
    { from: 0, to: 20, conserved: 18, longest: 18, round: 0 },
    { from: 20, to: 25, conserved: 5, score: expect.closeTo(1.8) },
  ]);
  expect([0, 1, 2, 3, 4].map((column) => bands[2].letter?.(column))).toEqual(['A', 'c', '', 'G', '']);
  expect(bands[1].bar?.(1)).toBeCloseTo(2 / 3);
  expect(bands[0].describe?.(1)).toContain('100 % of Left have a base here, C 67 %, U 33 %');
});
