import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { loadLineages, loadTaxonomy } from '../../engine/taxonomy.ts';
import { sandbox } from '../support/cli.ts';
import { dataPath, hasData } from '../support/shared-data.ts';
import { NAMES_DUMP, NODES_DUMP } from '../support/taxa.ts';

const rows = [
  { name: 'a', description: 'Listeria innocua' },
  { name: 'b', description: 'Archaea;Own' },
  { name: 'c', description: '' },
];

test("a file's lineages come before the rows' own, and the rows that it lacks are counted", async () => {
  const { path } = sandbox({ 't.csv': 'a,Bacteria;Listed\n' });
  const warnings: string[] = [];
  const lineages = await loadLineages(rows, path('t.csv'), { warn: (text) => warnings.push(text) });
  expect(Object.fromEntries(lineages!)).toEqual({ a: ['Bacteria', 'Listed'], b: ['Archaea', 'Own'] });
  expect(warnings).toEqual([expect.stringContaining("no lineage for 2 of 3 rows, such as 'b'")]);
});

test('the taxonomy of other rows is refused', async () => {
  const { path } = sandbox({ 't.csv': 'z,Bacteria;Listed\n' });
  await expect(loadLineages(rows, path('t.csv'))).rejects.toThrow("names none of the rows, such as 'a'");
});

test.each(['.', 'nodes.dmp', 'names.dmp.gz'])("NCBI's dump may be given as %s", async (name) => {
  const { path } = sandbox({ 'nodes.dmp': NODES_DUMP, 'names.dmp.gz': gzipSync(NAMES_DUMP) });
  expect((await loadTaxonomy(path(name))).lineageOf(rows[0])).toEqual(['Bacteria', 'Bacillota', 'Listeria']);
});

test('half a dump is refused', async () => {
  await expect(loadTaxonomy(sandbox({ 'nodes.dmp': NODES_DUMP }).folder)).rejects.toThrow('no names.dmp');
});

test.skipIf(!hasData).each([
  ['mothur_classify_with_confidence.taxonomy', 'M00967_43_000000000-A3JHG_1_1113_19457_3875', 'Johnsonella'],
  ['mothur_freshtrain.tax', 'FlvAquat', 'bacII-A'],
  ['qiime2_taxonomy.tsv', '48a6cea7eaf29dcb52dc2985933f4249', 'Coprococcus'],
  ['sativa.tax', 'UpbRectu', 'Clostridium rectum'],
  ['silva_headers.fasta', 'AB026819.1', 'Magnaporthe grisea'],
  ['sintax_headers.fasta', 'gi_961555154', 'Parafilimonas'],
  ['nodes.dmp', 'taxid=561', 'Escherichia'],
])('reads the public sample %s', async (file, name, lowest) => {
  const taxonomy = await loadTaxonomy(dataPath('formats/taxonomy', file));
  expect(taxonomy.lineageOf({ name, description: '' }).at(-1)).toBe(lowest);
});
