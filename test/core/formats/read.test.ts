import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../../core/formats/limits.ts';
import { readSequences, wholeSets } from '../../../core/formats/read.ts';
import { readRecords } from '../../../core/formats/records.ts';
import { textSource } from '../../../core/formats/text.ts';
import { consensusStructure } from '../../../core/model/alignment.ts';
import { textOf } from '../../../core/model/bases.ts';
import { expectSurvivesMutation } from '../../support/mutations.ts';
import { FIXTURES, alignmentIn, namedRows, rna, sequencesIn, written } from '../../support/sequence-files.ts';

const ROWS = FIXTURES['rows.fa']
  .split('>')
  .slice(1)
  .map((record) => [record.split(' ')[0], record.split('\n').slice(1).join('')]);
const rowsIn = async (text: string, notes?: string[]) => namedRows(await alignmentIn(text, notes));

describe('every format', () => {
  test.each(['rows.fa', 'rows.sto', 'rows.aln', 'interleaved.phy', 'sequential.phy', 'database.arb'])(
    '%s gives the rows',
    async (name) => {
      const notes: string[] = [];
      expect(await rowsIn(FIXTURES[name], notes)).toEqual(ROWS);
      expect(notes).toEqual([]);
    },
  );

  test.each(['reads.fastq', 'entries.gb', 'entries.embl'])('%s gives the sequences', async (name) => {
    const rows = await sequencesIn(FIXTURES[name]);
    expect(rows.map((row) => [row.name, rna(row.bases)])).toEqual(
      ROWS.map(([row, text]) => [row, text.replaceAll('-', '')]),
    );
    expect(rows[1].description).toBe('second row');
  });

  const VARIANTS: Record<string, (text: string) => string> = {
    'a title on top': (text) => `Exported on 1 May, for the lab\n\n${text}`,
    'comments on top': (text) => `# one\n; two\n`.repeat(200) + text,
    'blank lines': (text) => `\n \n${text.replaceAll('\n', '\n\n')}`,
    'no blank lines': (text) => text.replace(/\n\s*\n/g, '\n'),
    'trailing spaces': (text) => text.replaceAll('\n', ' \t\n'),
    'no last newline': (text) => text.trimEnd(),
    CR: (text) => text.replaceAll('\n', '\r'),
  };
  describe.each(Object.keys(FIXTURES))('%s', (name) => {
    test.each(Object.keys(VARIANTS))('is the same with %s', async (variant) => {
      expect(await sequencesIn(VARIANTS[variant](FIXTURES[name]))).toEqual(await sequencesIn(FIXTURES[name]));
    });

    test('is read or refused when mutated, and what is read can be saved', () =>
      expectSurvivesMutation(FIXTURES[name], async (source) => {
        if (/fastq|gb|embl/.test(name)) return sequencesIn(source);
        const saved = written(await alignmentIn(source), 'sto');
        return expect(alignmentIn(saved).then((again) => written(again, 'sto'))).resolves.toBe(saved);
      }));
  });
});

describe('FASTA', () => {
  test('takes numbered and spaced lines, and keeps case, T and each kind of gap', async () => {
    expect(await rowsIn(' > a\n  1 acgt ACGU 8\n; note\n9 ..--\u00a0~~NR\n')).toEqual([
      ['a', 'acgtACGU..--~~NR'],
    ]);
  });

  test('keeps records without a name, without a header and without bases', async () => {
    const notes: string[] = [];
    const rows = await sequencesIn('ACGUACGUACGU\n>\nGG\n>empty\n>last\nC?C\n', notes);
    expect(rows.map(({ name, bases }) => [name, textOf(bases)])).toEqual([
      ['sequence_1', 'ACGUACGUACGU'],
      ['sequence_2', 'GG'],
      ['empty', ''],
      ['last', 'CNC'],
    ]);
    expect(notes).toHaveLength(3);
  });

  test('gives only so many notes', async () => {
    const notes: string[] = [];
    await sequencesIn('>a\nA?\n'.repeat(500), notes);
    expect(notes).toHaveLength(11);
    expect(notes.at(-1)).toMatch(/further notes/);
  });

  test('streams', async () => {
    function* endless() {
      for (;;) yield Buffer.from('>a\nACGU\n'.repeat(100));
    }
    const first = await readSequences({ name: 'in', chunks: endless() }).next();
    expect(first.value.length).toBeGreaterThan(50);
  });

  test('a genome-sized record still has its columns', async () => {
    const [row] = await sequencesIn(`>genome\n${'ACGT'.repeat(50_000)}\n`);
    expect([row.bases.length, row.columns[199_999]]).toEqual([200_000, 199_999]);
  });
});

test('A2M without its dots gets its insert columns', async () => {
  expect(await rowsIn(FIXTURES['insertions.a2m'])).toEqual([
    ['alpha', '.GGCU..AGCUCAGU.'],
    ['beta', '.GGCUaaAGC-CAGUc'],
    ['gamma', 'u-GCUc.AGCUCAGU.'],
  ]);
});

test('FASTQ may be wrapped, and a read may be empty', async () => {
  const rows = await sequencesIn('@a\nAC\nGU\n+a\n@@\n++\n@b\n\n+\n\n@c\nG\n+\n>\n');
  expect(rows.map(({ bases }) => textOf(bases))).toEqual(['ACGU', '', 'G']);
});

describe('Stockholm', () => {
  test('a file of several alignments gives the first, and says so; as queries it gives them all', async () => {
    const [text, notes] = [`${FIXTURES['rows.sto']}# STOCKHOLM 1.0\nz ACGU\n//\n`, []];
    expect(await rowsIn(text, notes)).toEqual(ROWS);
    expect(notes).toEqual([expect.stringContaining('only the first alignment')]);
    expect(await sequencesIn(text)).toHaveLength(4);
  });

  test('a name repeated within a block is another row, with its own annotation', async () => {
    const block = (a: string, b: string) => `x ${a}\n#=GR x PP 11\ny CC\nx ${b}\n#=GR x PP 22\n\n`;
    const alignment = await alignmentIn(`# STOCKHOLM 1.0\n${block('AA', 'GG')}${block('AU', 'GU')}//\n`);
    expect(namedRows(alignment)).toEqual([
      ['x', 'AAAU'],
      ['y', 'CCCC'],
      ['x', 'GGGU'],
    ]);
    expect(textOf(alignment.rows[2].tracks[0].symbols)).toBe('2222');
  });

  test("a deleted row's tags are kept as comments", async () => {
    const { comments } = await alignmentIn('# STOCKHOLM 1.0\n#=GS gone DE was here\na ACGU\n//\n');
    expect(comments).toEqual([' GS gone DE was here']);
  });
});

describe('PHYLIP', () => {
  test('strict names may hold spaces and touch the bases', async () => {
    expect(await rowsIn('2 8\nE. coli   ACGU\nBacillus_sAC-U\n\nGGCC\nGG??\n')).toEqual([
      ['E. coli', 'ACGUGGCC'],
      ['Bacillus_s', 'AC-UGG..'],
    ]);
  });

  test('relaxed names may be long, and repeated in each block', async () => {
    expect(await rowsIn('2 8\na_long_name_1 ACGU\nb AC-U\n\na_long_name_1 GGCC\nb GGCA\n')).toEqual([
      ['a_long_name_1', 'ACGUGGCC'],
      ['b', 'AC-UGGCA'],
    ]);
  });

  test('dots that may mean "as above" are pointed out', async () => {
    const notes: string[] = [];
    await rowsIn('2 6\na ACGUAC\nb ..A...\n', notes);
    expect(notes).toEqual([expect.stringContaining("first row's base")]);
  });
});

test.each(['entries.gb', 'entries.embl'])('%s gives organism and lineage', async (name) => {
  expect((await sequencesIn(FIXTURES[name]))[0].tags).toEqual([
    { key: 'OS', value: 'Bacillus subtilis' },
    { key: 'TAXID', value: '1423' },
    { key: 'LINEAGE', value: 'Bacteria;Firmicutes;Bacillus' },
  ]);
});

test("ARB's helix line gives the consensus structure, pseudoknot included", async () => {
  const [arb, stockholm] = [
    await alignmentIn(FIXTURES['database.arb']),
    await alignmentIn(FIXTURES['rows.sto']),
  ];
  expect(consensusStructure(arb)).toEqual(consensusStructure(stockholm));
  expect(arb.rows[0]).toMatchObject({
    description: 'first row',
    tags: [{ value: 'Bacteria;Firmicutes;Bacillus' }],
  });
});

test.each([
  [FIXTURES['pasted.txt'], ROWS[0][1]],
  ['acgu', 'acgu'],
  ["5'-GUGCCAGCMGCCGCGGUAA-3'", 'GUGCCAGCMGCCGCGGUAA'],
  ['tRNA\nGGCUAGCUCAGU\n', 'GGCUAGCUCAGU'],
])('the bare sequence %j is read', async (text, bases) => {
  expect(await rowsIn(text)).toEqual([['sequence', bases]]);
});

const stockholm = (lines: string) => `# STOCKHOLM 1.0\n${lines}\n//\n`;

test.each([
  ['', /^in: the file is empty/],
  ['\n \n', /^in: the file is empty/],
  ['>a\n>b\n', /holds no sequences/],
  ['>a\nACGU\n>p\nMKVLAE\n', /^in, line 4: 'p' has 'L' at position 4.*protein/],
  ['MKVLAAGIVGLLLAQPSFAEE\n', /^in, line 1: .*protein/],
  ['>a\nAC1GU\n', /^in, line 2: 'a' has '1' at position 3/],
  ['>a\nACGU\n>b\nACG\n', /^in, line 3: the sequences are not aligned/],
  ['>a\nAC-\n>b\nAC-U\n>c\nACGU\n', /^in, line 1: the rows are not all the same length: 'a' has 3/],
  ['@a\nACGU\n+\nIII\n@b\nA\n+\nI\n', /^in, line 5: the qualities of 'a'/],
  ['@a\nACGU\n+\nII', /^in, line 4: the file ends in the middle of 'a'/],
  ['# STOCKHOLM 1.0\na ACGU\n', /^in, line 2: .*cut short/],
  [stockholm('a ACGU\nb ACG'), /^in, line 3: 'b' has 3 columns/],
  [stockholm('a ACGU\n#=GC SS_cons <<.>'), /^in, line 3: the structure is unbalanced/],
  [stockholm('a ACGU\n#=GR a PP 99'), /^in, line 3: PP of 'a' has 2 columns/],
  [stockholm('a ACGU\n#=GR b PP 9999'), /^in, line 3: 'b' is annotated, but/],
  ['3 4\na ACGU\nb ACGU\n', /^in, line 1: the header promises 3 rows of 4/],
  [FIXTURES['entries.gb'].slice(0, -3), /'gamma' does not end with/],
  [FIXTURES['database.arb'].slice(0, 600).replace(/\n.*$/, ''), /ends inside/],
  [FIXTURES['database.arb'].replace('[<<[', '[<<.'), /line \d+: the HELIX line is unbalanced/],
  ['<!DOCTYPE html>\n<html\n>', /a web page/],
  [FIXTURES['entries.gb'].replace('LOCUS', 'OCUS'), /^in, line 12: these bases come before/],
  [FIXTURES['pasted.txt'].replace('CUU\n', 'CUU (see the notes)\n'), /^in, line 1: 'sequence' has '\('/],
  ['#NEXUS\n', /NEXUS; export it as FASTA/],
  ['(\n(a,b),c);', /a tree/],
  ['name,count\nx,1\n', /^in, line 1: the format is not one that Stemwise reads/],
])('bad input %# is refused with its place and cause', (text, message) =>
  expect(alignmentIn(text)).rejects.toThrow(message),
);

describe('limits', () => {
  test('width', async () => {
    expect((await alignmentIn(`>a\nA${'-'.repeat(LIMITS.width - 1)}\n`)).width).toBe(LIMITS.width);
    await expect(alignmentIn(`>a\nA${'-'.repeat(LIMITS.width)}\n`)).rejects.toThrow(
      /line 1: .*over 1,000,000 columns/,
    );
  });

  test('name length', () =>
    expect(alignmentIn(`>${'n'.repeat(LIMITS.nameLength + 1)}\nA\n`)).rejects.toThrow(
      /line 1: the name has over/,
    ));

  test('rows', async () => {
    const { value: batch } = await readRecords(textSource('>a\nA\n')).next();
    async function* endless() {
      for (;;) yield { ...batch, records: Array(100_000).fill(batch.records[0]) };
    }
    await expect(wholeSets(endless(), 'in').next()).rejects.toThrow(/^in, line 1: .*over 3,000,000 rows/);
  });

  test('sequence length', async () => {
    const line = Buffer.from(`${'-'.repeat(60_000)}\n`);
    function* endless() {
      yield Buffer.from('>a\nA');
      for (;;) yield line;
    }
    await expect(sequencesIn({ name: 'in', chunks: endless() })).rejects.toThrow(
      /'a' has over 300,000,000 bases and gaps/,
    );
  });
});
