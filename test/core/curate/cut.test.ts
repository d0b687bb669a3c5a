import { expect, test } from 'vitest';
import { type CutRules, cutAlignment } from '../../../core/curate/cut/region.ts';
import { parseColumnMask } from '../../../core/formats/column-mask.ts';
import { readWholeText } from '../../../core/formats/text.ts';
import { textOf } from '../../../core/model/bases.ts';
import { rowText, trackText } from '../../../core/model/row.ts';
import { readReferenceAlignment } from '../../../engine/references.ts';
import { expectSurvivesMutation } from '../../support/mutations.ts';
import { alignmentIn } from '../../support/sequence-files.ts';

const SAMPLE = await alignmentIn(`# STOCKHOLM 1.0
a            GGC-AAAGCC
#=GR a SS    <<<....>>>
#=GR a PP    123.456789
b            ..C-A-AGC.
c            GG--------
#=GC SS_cons ((<.___>))
//
`);
const cut = (rules: CutRules) => {
  const { alignment, mask, notes } = cutAlignment(SAMPLE, rules);
  const { rows, tracks, width } = alignment;
  const lines = rows.flatMap((row) => [
    rowText(row, width),
    ...row.tracks.map((track) => trackText(row, track, width)),
  ]);
  return { lines: [...lines, tracks[0].symbols], mask: mask.join(''), notes };
};

test('a cut carries annotation along, unpairs what loses its partner, and names the rows that it empties', () => {
  expect(cut({ columns: [3, 9], dropEmpty: true })).toEqual({
    lines: ['CAAAGC', '345678', '<...>.', 'CA-AGC', '<___>.'],
    mask: '0010111110',
    notes: ['left out 1 row with no base there: c'],
  });
});

test('dropping empty columns keeps every base, and the difference between . and -', () => {
  expect(cut({ dropEmpty: true }).lines).toEqual([
    'GGCAAAGCC',
    '<<<...>>>',
    '123456789',
    '..CA-AGC.',
    'GG-------',
    '((<___>))',
  ]);
});

test("positions count along a row's bases, and rules combine", () => {
  expect(cut({ positions: [2, 3], row: 'b' }).mask).toBe('0000111000');
  expect(cut({ columns: [2, 10], mask: parseColumnMask('11100\n00111\n') }).mask).toBe('0110000111');
  const { mask } = cutAlignment({ ...SAMPLE, rows: SAMPLE.rows.slice(0, 2) }, { overlap: true });
  expect(mask.join('')).toBe('0011111110');
});

test.each<[CutRules, string]>([
  [{ columns: [3, 11] }, 'the alignment has 10 columns'],
  [{ positions: [1, 6], row: 'b' }, "'b' has 5 bases"],
  [{ positions: [1, 2], row: 'z' }, "there is no row 'z'"],
  [{ columns: [4, 4] }, 'no base is left'],
  [{ overlap: true }, 'no column is spanned by every row'],
  [{ mask: Uint8Array.of(1) }, 'the mask has 1 column'],
  [{ forward: 'GGCA' }, 'too short'],
  [{ forward: '515F' }, 'is not a sequence'],
  [{ reverse: 'ACACACACACAC' }, 'no row holds the reverse primer'],
])('refuses %j', (rules, message) => {
  expect(() => cut(rules)).toThrow(message);
});

test("the V4 primers cut out E. coli's bases 534 to 786, or 515 to 806 with the primers", async () => {
  const reference = await readReferenceAlignment({ reference: '16s' });
  const coli = ({ rows }: typeof reference) =>
    textOf(rows.find(({ name }) => name === 'Escherichia_coli')!.bases);
  const [forward, reverse] = ['GTGYCAGCMGCCGCGGTAA', "5'-GGACTACNVGGGTWTCTAAT-3'"];
  expect(coli(cutAlignment(reference, { forward, reverse }).alignment)).toBe(coli(reference).slice(533, 786));
  expect(coli(cutAlignment(reference, { forward, reverse, keepPrimers: true }).alignment)).toBe(
    coli(reference).slice(514, 806),
  );
  expect(() => cutAlignment(reference, { forward: reverse, reverse: forward })).toThrow(
    'fits the other strand',
  );
});

test('a damaged mask is read or refused with its place', async () => {
  expect(() => parseColumnMask('01\n0x')).toThrow('line 2, column 2');
  await expectSurvivesMutation('0110\n1100\n', async (source) =>
    parseColumnMask(await readWholeText(source)),
  );
});
