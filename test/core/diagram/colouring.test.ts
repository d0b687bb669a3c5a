import { expect, test } from 'vitest';
import { colourBases } from '../../../core/diagram/colouring.ts';
import { type ColourMode, SWATCH, helixSwatch } from '../../../core/diagram/palette.ts';
import { type Alignment, consensusStructure } from '../../../core/model/alignment.ts';
import { parseTrack } from '../../../core/model/row.ts';
import { parseWuss } from '../../../core/model/structure.ts';
import { Statistics } from '../../../core/reference/statistics.ts';
import { withOwnPairs } from '../../../core/structure/row-pairs.ts';
import { alignmentOf } from '../../support/structures.ts';

const { plain, faint, canonical, wobble, nonCanonical, partnerMissing, ambiguous } = SWATCH;
const [A, C, G, U] = [0, 1, 2, 3].map((index) => SWATCH.base + index);

function colours(alignment: Alignment, mode: ColourMode, row = alignment.rows[0], comparison?: number) {
  const context = {
    consensus: consensusStructure(alignment),
    statistics: new Statistics(alignment),
    comparison: alignment.rows[comparison ?? Infinity],
  };
  return [...colourBases(row, mode, context)];
}

test('a helix has one colour, with a hole where its bases cannot pair', () => {
  const [first, second] = [helixSwatch(0), helixSwatch(1)];
  expect(colours(alignmentOf(['GAUACGAC'], '<<.>><.>'), 'helix')).toEqual([
    first,
    plain,
    plain,
    plain,
    first,
    second,
    plain,
    second,
  ]);
});

test("a row's own pair takes the colour of the consensus helix that it extends", () => {
  const alignment = alignmentOf(['GACGGACC'], '<.><...>');
  const row = withOwnPairs(alignment.rows[0], parseWuss('...<<.>>'));
  const second = helixSwatch(1);
  expect(colours(alignment, 'helix', row)).toEqual([
    plain,
    plain,
    plain,
    second,
    second,
    plain,
    second,
    second,
  ]);
});

test('bases are coloured in either case and alphabet', () => {
  expect(colours(alignmentOf(['aC-gTUN']), 'base')).toEqual([A, C, G, U, U, ambiguous]);
});

test('each pair status has its colour', () => {
  expect(colours(alignmentOf(['GGGGNAC-AUC'], '<<<<<.>>>>>'), 'pair').slice(0, 6)).toEqual([
    canonical,
    wobble,
    nonCanonical,
    partnerMissing,
    ambiguous,
    plain,
  ]);
});

test('lower case and T pair as capitals and U do', () => {
  expect(colours(alignmentOf(['ggaAttc'], '<<<.>>>'), 'pair').slice(0, 3)).toEqual([
    canonical,
    wobble,
    canonical,
  ]);
});

test('a compensatory change is counted from the commonest pair, or from a chosen row', () => {
  const alignment = alignmentOf(['GAC', 'GAC', 'GAU', 'AAU', 'AAC'], '<.>');
  const firsts = (comparison?: number) =>
    alignment.rows.map((row) => colours(alignment, 'compensation', row, comparison)[0]);
  const { usualPair, oneSidedChange, twoSidedChange } = SWATCH;
  expect(firsts()).toEqual([usualPair, usualPair, oneSidedChange, twoSidedChange, nonCanonical]);
  expect(firsts(3)).toEqual([twoSidedChange, twoSidedChange, oneSidedChange, usualPair, nonCanonical]);
});

test('columns that vary together are stronger than those that never vary', () => {
  const alignment = alignmentOf(['GGACC', 'CGACG', 'AGACU', 'UGACA'], '<<.>>');
  expect(colours(alignment, 'covariation').slice(0, 3)).toEqual([
    SWATCH.strength + 3,
    SWATCH.strength,
    plain,
  ]);
});

test('doubt is coloured, certainty is not, and a row without confidence is faint', () => {
  const alignment = alignmentOf(['ACGUAC']);
  const [row] = alignment.rows;
  const scored = { ...row, tracks: [parseTrack('PP', '4689*.', row.columns)] };
  const steps = [0, 1, 2, 3].map((step) => SWATCH.confidence + step);
  expect(colours(alignment, 'confidence', scored)).toEqual([...steps, plain, faint]);
  expect(new Set(colours(alignment, 'confidence'))).toEqual(new Set([faint]));
});

test("conservation colours only a column's commonest base", () => {
  const alignment = alignmentOf(['AAC', 'AAG', 'AAG', 'ACG']);
  expect(colours(alignment, 'conservation')).toEqual([SWATCH.strength + 3, SWATCH.strength + 1, plain]);
});

test('a difference is from the chosen row, or else the consensus, and T equals U', () => {
  const alignment = alignmentOf(['TCGA', 'UCA-', 'UGAA', 'UGAA', 'UGAA']);
  expect(colours(alignment, 'difference', alignment.rows[0], 1)).toEqual([faint, faint, G, A]);
  expect(colours(alignment, 'difference')).toEqual([faint, C, G, faint]);
});
