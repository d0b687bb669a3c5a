import { expect, test } from 'vitest';
import { readLineages } from '../../../core/formats/row-lineages.ts';
import { textSource } from '../../../core/formats/text.ts';
import { readAlignment } from '../../../core/formats/read.ts';
import { parseRow } from '../../../core/model/row.ts';
import { formatStructure, rowStructures } from '../../../core/report/row-structures.ts';
import { sandbox } from '../../support/cli.ts';

const DOCUMENT = `# STOCKHOLM 1.0
#=GS b CLIPPED 1:AA
a GGGCAAAAGCCC
b GGACAAAAGUCC
#=GC SS_cons <<<<....>>>>
//
`;
const alignment = await readAlignment(textSource(DOCUMENT));
const structures = rowStructures(alignment);

test("a row's file and figure are those of the command line, with its clipped bases", () => {
  const box = sandbox({ 'a.sto': DOCUMENT });
  box.run(['structure', 'a.sto', '--format', 'bpseq', '-o', 'out']);
  const structure = structures.structure(alignment.rows[1]);
  expect([structure.bases.length, structure.pairs[2]]).toEqual([14, 13]);
  expect(formatStructure(structure, 'bpseq')).toBe(box.read('out/b.bpseq'));
  expect(structures.figure(alignment.rows[1], { colour: 'base' })).toBe(
    box.run(['draw', 'a.sto', '--row', 'b', '--colour', 'base', '-o', '-']).stdout,
  );
});

test('what cannot give a true structure is refused', async () => {
  const [row] = alignment.rows;
  const bare = await readAlignment(textSource(DOCUMENT.replace(/#=GC.*\n/, '')));
  expect(() => rowStructures(bare).structure(row)).toThrow('has a structure');
  expect(() => structures.structure(parseRow('wide', 'GGGC--AAAAGCCC'))).toThrow('wider');
  expect(() => structures.figure(row, { colour: 'red' as never })).toThrow("no colour 'red'");
  expect(() => formatStructure(structures.structure(row), 'pdb' as never)).toThrow('bpseq');
});

test("lineages come from the table, or else from the rows' own headers", async () => {
  const rows = await readAlignment(textSource('>a Bacteria;Firmicutes;Bacilli\nAC-GU\n>b\nACCGU\n'));
  const table = (name: string) => textSource(`${name}\tArchaea;Euryarchaeota\n`);
  expect(Object.fromEntries(await readLineages(rows, table('b')))).toEqual({
    a: ['Bacteria', 'Firmicutes', 'Bacilli'],
    b: ['Archaea', 'Euryarchaeota'],
  });
  await expect(readLineages(rows, table('other'))).rejects.toThrow('none of the rows');
});
