import { expect, test } from 'vitest';
import { lettersOf } from '../../../core/model/bases.ts';
import { formatDotBracket, parseWuss } from '../../../core/model/structure.ts';
import { consensusFrom } from '../../../core/structure/adopt.ts';
import { proposeStructure } from '../../../core/structure/propose.ts';
import { alignmentOf } from '../../support/structures.ts';

const structure = (letters: string, brackets: string) => ({
  name: 'other',
  description: '',
  bases: lettersOf(letters),
  pairs: parseWuss(brackets),
});

test("a row's structure becomes the consensus, whatever its name, case or alphabet", () => {
  const alignment = alignmentOf(['AAAAAAAAAAAA', 'GG-UAAA-AACC']);
  const { pairs, row } = consensusFrom([structure('ggtaaaaacc', '(((....)))')], alignment);
  expect([row.name, formatDotBracket(pairs)]).toEqual(['r2', '((.(.....)))']);
  expect(() => consensusFrom([structure('GGUAAAAACU', '(((....)))')], alignment)).toThrow(
    /no row of the alignment has the sequence/,
  );
});

test('a partial row takes the pairs that lie within it', () => {
  const whole = structure('CCAGGCGAAAGCCUACGAUCGAUCGG', '((.(((....)))...........))');
  expect(formatDotBracket(consensusFrom([whole], alignmentOf(['AGGCGAAAGCCUACGAUCGAUCG'])).pairs)).toBe(
    '.(((....)))............',
  );
});

test('covarying columns are proposed as a helix, and unvarying ones are not', () => {
  const strands = ['GCAU', 'CGUA', 'AGCC', 'UAGG', 'GUCA', 'CAUG', 'ACGU', 'UUAC'];
  const opposite = (strand: string) =>
    [...strand]
      .map((letter) => 'UGCA'['ACGU'.indexOf(letter)])
      .reverse()
      .join('');
  const rows = strands.map((strand) => `A${strand}-AAAA${opposite(strand)}A`);
  expect(formatDotBracket(proposeStructure(alignmentOf(rows)))).toBe('.((((.....)))).');
  expect(() => proposeStructure(alignmentOf([rows[0], rows[0]]))).toThrow(/no columns covary/);
});
