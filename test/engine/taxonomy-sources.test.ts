import { describe, expect, test } from 'vitest';
import { loadTaxonomy, taxonomySources } from '../../engine/taxonomy.ts';
import { sandbox } from '../support/cli.ts';

async function lineages(path: string, names: string[], notes: string[] = []) {
  const source = await loadTaxonomy(path, { warn: (note) => notes.push(note) });
  return names.map((name) => source.lineageOf({ name, description: '' }).join(';'));
}
const table = (text: string) => sandbox({ table: text }).path('table');

describe('a table of other things', () => {
  test.each([
    [
      'seqname,tax_id,tax_name,is_type\na,7,Some species,FALSE\n',
      /line 1: .*seqname, tax_id, tax_name, is_type; .*pplacer/,
    ],
    ['id\tplot\tseason\na\tnorth\tspring\n', /columns id, plot, season; head the column/],
    ['strain,country,notes\na,Chile,"soil; dry"\n', /columns strain, country, notes/],
    ['a,Chile,TRUE\nb,Peru,FALSE\n', /line 1: column 3 holds 'TRUE'/],
    ['a\t2021-03-04\n', /column 2 holds '2021-03-04'/],
  ])('%j is refused', (text, message) => expect(loadTaxonomy(table(text))).rejects.toThrow(message));

  test.each([
    'name,tax_id,notes,phylum,genus\na,7,"soil; dry",Top,Low\n',
    'name,tax_id,tax_name,lineage,is_type\na,7,Low one,Top;Low,TRUE\n',
    'name,clade,subclade,score\na,Top,Low,0.9\n',
    'a,Top,Low\n',
    'genus,name,subphylum\nLow,a,Top\n',
  ])('%j gives its taxa and nothing else', async (text) => {
    expect(await lineages(table(text), ['a'])).toEqual(['Top;Low']);
  });
});

test.each(['path\torganism_name\ttaxid', 'submitted_path\tsubmitted_name\tncbi_taxonid'])(
  "SILVA's taxmap with %s finds a gene by its range, or by an accession that leaves no doubt",
  async (headings) => {
    const path = table(
      `primaryAccession\tstart\tstop\t${headings}\nX1\t1\t1400\tBacteria;One;\t"odd" one\t5\n` +
        'X2\t10\t1500\tEukaryota;Plant;\ta plant\t6\nX2\t9000\t10400\tBacteria;Chloroplast;\ta plant\t7\n',
    );
    expect(await lineages(path, ['X1.1.1400', 'X2.9000.10400', 'X1', 'X2'])).toEqual([
      'Bacteria;One',
      'Bacteria;Chloroplast',
      'Bacteria;One',
      '',
    ]);
  },
);

describe('a pplacer reference package', () => {
  const sequences = '"seqname","accession","tax_id"\n"a","X1","40"\n"b","X2","20.0"\n"c","X3","99"\n';
  const taxa =
    'tax_id,parent_id,rank,tax_name,root,superkingdom,below_superkingdom,phylum,genus\n1,1,root,root,1,,,,\n' +
    '10,1,superkingdom,Bacteria,1,10,,,\n15,10,below_superkingdom,A group,1,10,15,,\n' +
    '20,15,phylum,Top,1,10,15,20,\n40,20,genus,Low,1,10,15,20,40\n';
  const manifest = JSON.stringify({ files: { seq_info: 'rows.csv', taxonomy: 'names.csv' } });
  const expected = ['Bacteria;Top;Low', 'Bacteria;Top', ''];

  test.each(['.', 'rows.csv', 'names.csv', 'CONTENTS.json'])('is read when given as %s', async (given) => {
    const { path } = sandbox({ 'CONTENTS.json': manifest, 'rows.csv': sequences, 'names.csv': taxa });
    const notes: string[] = [];
    expect(await lineages(path(given), ['a', 'b', 'c'], notes)).toEqual(expected);
    expect(notes).toEqual([
      expect.stringMatching(/rows.csv, line 4: .*lacks the tax_id of 1 sequence, such as 99/),
    ]);
    expect(taxonomySources(path(given))).toEqual([path('rows.csv'), path('names.csv')]);
  });

  test('needs no manifest if its tables have their usual names, and no parent_id', async () => {
    const { path } = sandbox({
      'seq_info.csv': sequences,
      'taxtable.csv': taxa.replace(/^(\w+),\w+,/gm, '$1,'),
    });
    expect(await lineages(path('seq_info.csv'), ['a', 'b', 'c'])).toEqual(expected);
  });

  test('that was made without a taxonomy is refused', async () => {
    const { folder } = sandbox({ 'CONTENTS.json': '{"files": {"tree": "a.nwk"}}' });
    await expect(loadTaxonomy(folder)).rejects.toThrow(/CONTENTS.json: this names no seq_info/);
  });
});
