import { expect, test } from 'vitest';
import { parseRow, parseTrack } from '../../../core/model/row.ts';
import { formatDotBracket, parseWuss } from '../../../core/model/structure.ts';
import { baseStatus, pairStatus, rowPairs, withOwnPairs } from '../../../core/structure/row-pairs.ts';

const consensus = parseWuss('<<<<<AA.>>>>>aa');
const row = parseRow('r', 'gGAN-GGAACAu-CC');
const withLine = (line: string) => ({ ...row, tracks: [parseTrack('SS', line, row.columns)] });

test('the consensus is carried to the bases that a row has, pseudoknots included', () => {
  expect(formatDotBracket(rowPairs(row, consensus))).toBe('.((([[..)))]]');
});

test("a row's own structure wins, unless it does not balance", () => {
  const own = parseWuss('((.........))');
  expect(rowPairs(withOwnPairs(row, own), consensus)).toEqual(own);
  expect(rowPairs(withLine('<<............>'), consensus)).toEqual(rowPairs(row, consensus));
});

test('a bracket under a gap leaves its partner unpaired', () => {
  expect(formatDotBracket(rowPairs(withLine('<<.........>>..'), undefined))).toBe('.(........)..');
});

test('pair status, in either case', () => {
  const statuses = [0, 1, 2, 3, 4, 5, 7].map((column) => pairStatus(row, consensus, column));
  expect(statuses).toEqual([
    'gapped',
    'wobble',
    'non-canonical',
    'ambiguous',
    'gapped',
    'canonical',
    'unpaired',
  ]);
  expect([0, 1, 6].map((base) => baseStatus(row, rowPairs(row, consensus), base, consensus))).toEqual([
    'gapped',
    'wobble',
    'unpaired',
  ]);
});
