import { expect, test } from 'vitest';
import { readSequences } from '../../core/formats/read.ts';
import { ownLineage } from '../../core/formats/taxonomy-lineage.ts';
import { ROW_STRUCTURE, consensusStructure } from '../../core/model/alignment.ts';
import { textOf } from '../../core/model/bases.ts';
import { type Sequence, trackOf } from '../../core/model/row.ts';
import { openInput } from '../../engine/files/input.ts';
import { BUNDLED_REFERENCES, readReferenceAlignment } from '../../engine/references.ts';

const letters = ({ bases }: Sequence) => textOf(bases).toUpperCase().replaceAll('T', 'U');

test.each(BUNDLED_REFERENCES)(
  '$name has a structure, and examples that are not among its rows',
  async ({ name, examplePath }) => {
    const reference = await readReferenceAlignment({ reference: name });
    const examples = [];
    for await (const rows of readSequences(openInput(examplePath))) examples.push(...rows);
    const known = new Set(reference.rows.map(letters));
    expect(consensusStructure(reference)?.filter((partner) => partner >= 0).length).toBeGreaterThan(40);
    expect(examples.length).toBeGreaterThanOrEqual(12);
    expect(examples.filter((example) => known.has(letters(example)))).toEqual([]);
  },
);

test('every 16S row has a name of its own, a structure and a lineage', async () => {
  const { rows } = await readReferenceAlignment({ reference: '16s' });
  expect(new Set(rows.map(({ name }) => name)).size).toBe(93);
  expect(rows.filter((row) => !trackOf(row, ROW_STRUCTURE) || ownLineage(row).length < 2)).toEqual([]);
  expect(rows.find(({ name }) => name === 'Escherichia_coli')?.bases).toHaveLength(1542);
});
