import { expect, test } from 'vitest';
import { drawRow } from '../../core/diagram/drawing.ts';
import { bearing, distance, pointAt } from '../../core/diagram/layout/geometry.ts';
import { savedLayout } from '../../core/diagram/layout/saved-drawing.ts';
import { readSequences } from '../../core/formats/read.ts';
import { ownLineage } from '../../core/formats/taxonomy-lineage.ts';
import { ROW_STRUCTURE, consensusStructure } from '../../core/model/alignment.ts';
import { textOf } from '../../core/model/bases.ts';
import { type Row, type Sequence, trackOf } from '../../core/model/row.ts';
import { evenSample } from '../../core/reference/sample.ts';
import { consensusHelices, helixAt } from '../../core/structure/names.ts';
import { carriedPairs, ownPairs } from '../../core/structure/row-pairs.ts';
import { openInput } from '../../engine/files/input.ts';
import { BUNDLED_REFERENCES, readReferenceAlignment } from '../../engine/references.ts';
import { overlapsOf } from '../support/overlaps.ts';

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

test('16S has its pseudoknots and names, and rows are drawn clear in the conventional arrangement', async () => {
  const reference = await readReferenceAlignment({ reference: '16s' });
  const coli = reference.rows.find(({ name }) => name === 'Escherichia_coli')!;
  for (const pairs of [ownPairs(coli)!, carriedPairs(coli.columns, consensusStructure(reference)!)])
    expect([17, 19, 438, 440, 505, 507, 570, 571].map((position) => pairs[position - 1] + 1)).toEqual([
      918, 916, 496, 497, 526, 524, 866, 865,
    ]);
  const helices = consensusHelices(reference)!;
  expect([17, 80, 511, 1410].map((position) => helixAt(helices, coli.columns[position - 1])?.name)).toEqual([
    'h2',
    'h6',
    'h18',
    'h44',
  ]);
  expect(helices.list.filter(({ name }) => name === undefined)).toEqual([]);

  const layout = savedLayout(reference);
  const drawn = (row: Row) => drawRow(row, { pairs: ownPairs(row)! }, layout);
  const { points } = drawn(coli);
  expect(bearing(pointAt(points, 1418), pointAt(points, 1429))).toBeCloseTo(Math.PI / 2);
  for (const drawing of evenSample(reference.rows, 8).map(drawn))
    expect([drawing.isShared, overlapsOf(drawing.points).isClear]).toEqual([true, true]);
});

test('RNase P is drawn as the literature has it, with P2 as a stem and P4 as the pseudoknot', async () => {
  const reference = await readReferenceAlignment({ reference: 'rnasep' });
  const [layout, consensus] = [savedLayout(reference), consensusStructure(reference)!];
  const drawn = (row: Row) => drawRow(row, { pairs: carriedPairs(row.columns, consensus) }, layout);
  const { points, pairs } = drawn(reference.rows.find(({ name }) => name === 'E.coli')!);
  const [p2, p4] = [14, 71].map((base) => distance(pointAt(points, base), pointAt(points, pairs[base])));
  expect([p2 < 2, p4 > 20]).toEqual([true, true]);
  for (const drawing of evenSample(reference.rows, 12).map(drawn))
    expect([drawing.isShared, overlapsOf(drawing.points).isClear]).toEqual([true, true]);
});
