import { expect, test } from 'vitest';
import { readAlignment, readSequences } from '../../../core/formats/read.ts';
import { READABLE_STRUCTURE_FORMATS } from '../../../core/formats/structure/formats.ts';
import { textSource } from '../../../core/formats/text.ts';
import { consensusStructure } from '../../../core/model/alignment.ts';
import { lettersOf, textOf } from '../../../core/model/bases.ts';
import { parseWuss } from '../../../core/model/structure.ts';
import { ownPairs } from '../../../core/structure/row-pairs.ts';

const KNOT = {
  name: 'knot',
  description: 'a test',
  bases: lettersOf('GGGACCAACCCAAGG'),
  pairs: parseWuss('(((.[[..)))..]]'),
};
const TWO = '>a\nGGGAAACCC\n(((...)))\n>b\nGGAAACC\n((...))\n';

test.each(Object.values(READABLE_STRUCTURE_FORMATS))(
  '$title reads as one row under its structure',
  async ({ writer }) => {
    const text = (writer.begin ?? '') + writer.structure(KNOT, 0) + (writer.end ?? '');
    const alignment = await readAlignment(textSource(text));
    expect(alignment.rows).toMatchObject([{ name: 'knot', description: 'a test', bases: KNOT.bases }]);
    expect(consensusStructure(alignment)).toEqual(KNOT.pairs);
  },
);

test('a structure without a title is named after its file', async () => {
  const { rows } = await readAlignment(textSource('GGGAAACCC\n(((...)))\n', 'folds/stem.dbn'));
  expect(rows[0].name).toBe('stem');
});

test('structures of one sequence are rows with their own pairs, under the first', async () => {
  const alignment = await readAlignment(textSource('>a\nGGGAAACCC\n(((...)))\n.((...)).\n'));
  expect(alignment.rows.map(ownPairs)).toEqual(['(((...)))', '.((...)).'].map(parseWuss));
  expect(consensusStructure(alignment)).toEqual(parseWuss('(((...)))'));
});

test('structures of different sequences are no reference, but can be looked at and aligned', async () => {
  await expect(readAlignment(textSource(TWO))).rejects.toThrow(/2 structures.*not aligned/);
  const shown = await readAlignment(textSource(TWO), { takesUnalignedStructures: true });
  expect([shown.width, consensusStructure(shown), ownPairs(shown.rows[1])]).toEqual([
    9,
    undefined,
    parseWuss('((...))'),
  ]);
  const letters = [];
  for await (const rows of readSequences(textSource(TWO)))
    letters.push(...rows.map(({ bases }) => textOf(bases)));
  expect(letters).toEqual(['GGGAAACCC', 'GGAAACC']);
});

test('qualities that look like brackets are still FASTQ', async () => {
  const alignment = await readAlignment(textSource('@read\nGGGAAACCC\n+\n(((...)))\n'));
  expect(consensusStructure(alignment)).toBeUndefined();
});
