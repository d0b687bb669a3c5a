import { describe, expect, test } from 'vitest';
import { ownLineage, parseLineage, queryLineage } from '../../../core/formats/taxonomy-lineage.ts';
import { readNcbiTaxonomy } from '../../../core/formats/taxonomy-ncbi.ts';
import { readTaxonomy } from '../../../core/formats/taxonomy.ts';
import { type Source, textSource } from '../../../core/formats/text.ts';
import { expectSurvivesMutation } from '../../support/mutations.ts';
import { NAMES_DUMP, NODES_DUMP } from '../../support/taxa.ts';

const BACILLI = ['Bacteria', 'Firmicutes', 'Bacilli'];
const ARCHAEA = ['Archaea', 'Thermoprotéi'];
const header = (text: string) => ({
  name: text.split(' ')[0],
  description: text.split(' ').slice(1).join(' '),
});

test.each([
  'Bacteria;Firmicutes;Bacilli;',
  'Bacteria; Firmicutes; Bacilli.',
  'Bacteria(100);"Firmicutes"(98.5);Bacilli(80);Bacilli_unclassified(80);',
  'k__Bacteria; p__Firmicutes; c__Bacilli; o__; f__',
  'k__Bacteria|p__Firmicutes|c__Bacilli',
  'D_0__Bacteria;D_1__Firmicutes;D_2__Bacilli;__',
  'd:Bacteria(1.00),p:Firmicutes(0.97),c:Bacilli(0.80)',
  'Root;rootrank;Bacteria;domain;Firmicutes;phylum;Bacilli;class',
  'Bacteria;Firmicutes;Bacilli;unclassified;NA',
])('reads the lineage %s', (text) => expect(parseLineage(text)).toEqual(BACILLI));

test('a missing rank keeps its place', () => {
  expect(parseLineage('k__Bacteria;p__;c__Bacilli')).toEqual(['Bacteria', 'unclassified', 'Bacilli']);
});

describe("a sequence's own lineage", () => {
  test.each([
    'X1.1.1500 Bacteria;Firmicutes;Bacilli',
    'X1.1 2 1500 Bacteria;Firmicutes;Bacilli',
    'x1;tax=d:Bacteria,p:Firmicutes,c:Bacilli;size=4;',
    '4711 X1.1 some clone k__Bacteria; p__Firmicutes; c__Bacilli; otu_12',
    'x1 [align_quality=98] [lca_tax_slv=Bacteria;Firmicutes;Bacilli;] [turn=none]',
    'S01 a strain; DSM 10 Lineage=Root;rootrank;Bacteria;domain;Firmicutes;phylum;Bacilli;class',
    'Bacteria;Firmicutes;Bacilli;',
  ])('is found in %s', (text) => expect(ownLineage(header(text))).toEqual(BACILLI));

  test('is not made up from a description with semicolons', () => {
    expect(ownLineage(header('x1 Bacillus subtilis (T); DSM 10; partial'))).toEqual([]);
  });

  test('comes from tags before the header', () => {
    const tags = ['Bacteria; Firmicutes;', 'Bacilli.'].map((value) => ({ key: 'OC', value }));
    expect(ownLineage({ ...header('x1 Archaea;Other'), tags })).toEqual(BACILLI);
  });

  test.each([
    ['Listeria_monocytogenes', ['Listeria']],
    ['NR_1.1 Uncultured Bacillus sp. clone 4', ['Bacillus']],
    ['gi|1| Candidatus Pelagibacter ubique', ['Pelagibacter']],
    ['M00967:43:1101 size=3', []],
  ])('gives way to the genus in %s', (text, genus) => expect(queryLineage(header(text))).toEqual(genus));
});

const TABLES = {
  mothur: 's1\tBacteria(100);Firmicutes(99);Bacilli(91);\ns2\tArchaea(100);Thermoprotéi(80);\n',
  QIIME:
    'Feature ID\tTaxon\tConfidence\n#q2:types\tcategorical\tnumeric\ns1\td__Bacteria; p__Firmicutes; c__Bacilli\t0.9\ns2\td__Archaea; p__Thermoprotéi\t1\n',
  SINTAX:
    's1\td:Bacteria(1.00),p:Firmicutes(0.9),c:Bacilli(0.8)\t+\ns2\td:Archaea(1.00),p:Thermoprotéi(0.9)\t+\n',
  'counts first': 'OTU\tSize\tTaxonomy\ns1\t40\tBacteria;Firmicutes;Bacilli;\ns2\t2\tArchaea;Thermoprotéi;\n',
  spaces: 's1   Bacteria;Firmicutes;Bacilli\ns2 Archaea;Thermoprotéi',
  commas: 's1,Bacteria;Firmicutes;Bacilli,0.9\r\ns2,Archaea;Thermoprotéi,1\r\n',
  'quoted semicolons':
    '\uFEFFsep=;\n"id";"lineage";"p"\n"s1";"Bacteria;Firmicutes;Bacilli";0,9\n"s2";"Archaea;Thermoprotéi";1\n',
  'bare semicolons': 's1;Bacteria;Firmicutes;Bacilli;0,9\rs2;Archaea;Thermoprotéi;;1\r',
  'a column a rank':
    '"","Kingdom","Phylum","Class","Site"\n"s1","Bacteria","Firmicutes","Bacilli","gut"\n"s2","Archaea","Thermoprotéi",NA,"spring"\n',
  'a title and blank rows':
    'My isolates,,\n,,\nName,Taxonomy,Note\ns1,Bacteria;Firmicutes;Bacilli,"big; round"\n\ns2,Archaea;Thermoprotéi,\n',
  'the names in a later column':
    'Taxon\tSequence ID\nBacteria;Firmicutes;Bacilli\ts1\nArchaea;Thermoprotéi\ts2\n',
  'a note of two lines': 's1,Bacteria;Firmicutes;Bacilli,"big\nand round"\ns2,Archaea;Thermoprotéi,\n',
  'FASTA headers': '>s1 Bacteria;Firmicutes;Bacilli\nACGU\n>s2;tax=d:Archaea,p:Thermoprotéi;\nACGU\n',
  'Stockholm tags':
    '# STOCKHOLM 1.0\n#=GS s1 LINEAGE Bacteria;Firmicutes;Bacilli\n#=GS s2 OC Archaea; Thermoprotéi.\ns1 ACGU\ns2 ACGU\n//\n',
};

async function lineagesIn(source: Source) {
  const taxonomy = await readTaxonomy(source);
  return ['s1', 's2', 's3'].map((name) => taxonomy.lineageOf(header(name)));
}

describe('a taxonomy file', () => {
  test.each(Object.entries(TABLES))('is read with %s', async (_, text) => {
    expect(await lineagesIn(textSource(text))).toEqual([BACILLI, ARCHAEA, []]);
  });

  test.each(['utf16le', 'latin1'] as const)('is read in %s', async (encoding) => {
    const text = (encoding === 'utf16le' ? '\uFEFF' : '') + TABLES.commas;
    expect(await lineagesIn({ name: 't', chunks: [Buffer.from(text, encoding)] })).toEqual([
      BACILLI,
      ARCHAEA,
      [],
    ]);
  });

  test('may be a GenBank record', async () => {
    const record =
      'LOCUS       s1   4 bp    RNA\nSOURCE      x\n  ORGANISM  Bacillus sp.\n            Bacteria; Firmicutes;\n            Bacilli.\nORIGIN\n        1 acgu\n//\n';
    expect((await lineagesIn(textSource(record)))[0]).toEqual(BACILLI);
  });

  test('matches names as other programs respell them', async () => {
    const taxonomy = await readTaxonomy(textSource('run_1_7\tA;B\nmy strain\tA;C\nX1.1\tA;D\n'));
    const found = ['run:1:7;size=3', 'my strain', 'my_strain', 'X1.1/5-80'].map(
      (text) => taxonomy.lineageOf(header(text))[1],
    );
    expect(found).toEqual(['B', 'C', 'C', 'D']);
  });

  test('warns of a second lineage, and keeps the first', async () => {
    const warnings: string[] = [];
    const taxonomy = await readTaxonomy(textSource('a\tA;B\na\tA;B\na\tA;C\n'), {
      warn: (text) => warnings.push(text),
    });
    expect(taxonomy.lineageOf(header('a'))).toEqual(['A', 'B']);
    expect(warnings).toEqual(["text, line 3: 'a' gets a second lineage; the first is kept"]);
  });

  test.each([
    ['', /holds no lineages/],
    ['s1\ns2\n', /line 1: the table holds no lineages/],
    ['s1\t12\ns2\t40\n', /holds no lineages/],
    ['>s1\nACGU\n', /holds no lineages/],
    ['s1,A;B\ns2,"A;B\ns3,"A;C"\n', /line 2: a quote on this line is never closed/],
    ['s1\tA;B\n\tA;C\n', /line 2: this line has no name/],
    ['s1\tA;B\ns2\tA;B\ns3,A;C\n', /line 3: this line is not divided like the others/],
    [NODES_DUMP, /give the folder with nodes.dmp/],
  ])('%j is refused', async (text, message) => {
    await expect(readTaxonomy(textSource(text))).rejects.toThrow(message);
  });

  test.each(['QIIME', 'quoted semicolons', 'a column a rank', 'spaces', 'FASTA headers'] as const)(
    'with %s survives mutation',
    (kind) => expectSurvivesMutation(TABLES[kind], lineagesIn, 100),
  );
});

describe("NCBI's dump", () => {
  const dump = () => ({ nodes: textSource(NODES_DUMP), names: textSource(NAMES_DUMP) });
  const SUBTILIS = ['Bacteria', 'Bacillota', 'Bacillus', 'Bacillus subtilis'];

  test.each([
    ['x1 taxid=50', SUBTILIS],
    ['x1|kraken:taxid|40', SUBTILIS.slice(0, 3)],
    ['Bacillus_subtilis', SUBTILIS],
    ['x1 Vibrio subtilis', SUBTILIS],
    ['x1 Listeria innocua', ['Bacteria', 'Bacillota', 'Listeria']],
    ['listed', SUBTILIS],
    ['x1 Bacillus rossius', []],
    ['x1 taxid=999', []],
  ])('places %s', async (text, lineage) => {
    const taxonomy = await readNcbiTaxonomy({ ...dump(), sequenceIds: textSource('listed\t50\n') });
    expect(taxonomy.lineageOf(header(text))).toEqual(lineage);
  });

  test.each([
    ['nodes', NODES_DUMP],
    ['names', NAMES_DUMP],
    ['sequenceIds', 'x1\t50\nx2\t40\n'],
  ])('survives mutation of its %s', (part, text) =>
    expectSurvivesMutation(
      text,
      async (source) =>
        (await readNcbiTaxonomy({ ...dump(), [part]: source })).lineageOf(header('x1 taxid=50')),
      150,
    ),
  );
});
