import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deleteBases } from '../../../core/curate/bases.ts';
import { removeEmptyColumns } from '../../../core/curate/columns.ts';
import {
  asCurated,
  breakConsensusPairs,
  breakRowPairs,
  makeConsensusPair,
  makeRowPair,
} from '../../../core/curate/pairs.ts';
import { type Alignment, consensusStructure } from '../../../core/model/alignment.ts';
import { REFERENCE_TAG } from '../../../core/model/document-tags.ts';
import { type Row, trackOf, trackText } from '../../../core/model/row.ts';
import { formatWuss, parseWuss } from '../../../core/model/structure.ts';
import { withOwnPairs } from '../../../core/structure/row-pairs.ts';
import { slid } from '../../support/curation.ts';
import { alignmentOf, arbitraryPairs } from '../../support/structures.ts';

const start = alignmentOf(['GGGAA-ACCCAA'], '((,____,))::');
const line = ({ tracks }: Alignment) => tracks[0].symbols;
const own = (row: Row) => trackText(row, trackOf(row, 'SS')!, start.width);

test('a consensus pair changes only its own symbols, and a crossing one is a pseudoknot', () => {
  expect(line(makeConsensusPair(start, 7, 2))).toBe('((<____>))::');
  expect(line(makeConsensusPair(start, 4, 11))).toBe('((,_A__,)):a');
  expect(line(makeConsensusPair(start, 1, 7))).toBe('(<,____>.)::');
  expect(line(breakConsensusPairs(start, (column) => column === 9))).toBe('.(,____,).::');
});

test('any new pair leaves all the others as they were', () => {
  fc.assert(
    fc.property(arbitraryPairs(40), fc.nat(), fc.nat(), (pairs, first, second) => {
      const [a, b] = [first % pairs.length, second % pairs.length];
      fc.pre(a !== b);
      const expected = pairs.map((partner, at) =>
        at === a ? b : at === b ? a : [a, b].includes(partner) ? -1 : partner,
      );
      expect(consensusStructure(makeConsensusPair(alignmentOf([], formatWuss(pairs)), a, b))).toEqual(
        expected,
      );
    }),
  );
});

test('a row’s own pairs start from the consensus, and move with its bases', () => {
  const row = makeRowPair(start, start.rows[0], 2, 7);
  expect(own(row)).toBe('<<<....>>>..');
  expect(own(slid({ ...start, rows: [row] }, 0, 2, 3, 1).rows[0])).toBe('<<.<...>>>..');
  expect(own(breakRowPairs(start, row, (column) => column === 0))).toBe('.<<....>>...');
  expect(own(deleteBases(row, { from: 1, to: 2 }))).toBe('<.<....>.>..');
  expect(() => makeRowPair(start, row, 2, 5)).toThrow('r1 has a gap in column 6');
});

test('removing an empty column unpairs its partner', () => {
  const { alignment } = removeEmptyColumns(alignmentOf(['G-AACC'], '<<..>>'), { from: 0, to: 6 })!;
  expect(line(alignment)).toBe('<...>');
});

test('an edit of the consensus is made in rows with their own structure too', () => {
  const given = withOwnPairs(start.rows[0], parseWuss('<<<...>>>..'));
  const reference = { ...given, tags: [REFERENCE_TAG] };
  const before = { ...start, rows: [given, reference] };
  const broken = breakConsensusPairs(before, (column) => column === 1);
  const after = asCurated(before, broken);
  expect(after.rows.map(own)).toEqual(['<.<....>.>..', '<<<....>>>..']);
  expect(own(asCurated(before, broken, false).rows[1])).toBe('<.<....>.>..');
  expect(own(asCurated(after, makeConsensusPair(after, 1, 8)).rows[0])).toBe('<<<....>>>..');
  // The row's own partner for column 2 was never the consensus's.
  expect(own(asCurated(after, makeConsensusPair(after, 2, 6)).rows[0])).toBe('<.<....>.>..');
});
