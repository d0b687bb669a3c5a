import { spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { convertFile } from '../../engine/files/convert.ts';
import { openInput } from '../../engine/files/input.ts';
import { sandbox } from '../support/cli.ts';
import { FIXTURES, alignmentIn, namedRows, rna, sequencesIn, written } from '../support/sequence-files.ts';
import { dataPath, hasData } from '../support/shared-data.ts';
import { ANCESTOR, ROWS, fastaOf, toyRun, varied } from '../support/toy-run.ts';

const SEVERAL = `${FIXTURES['rows.sto']}# STOCKHOLM 1.0\n#=GF ID second\nz AC-U\n//\n`;

async function convert(text: string, output: string, flags = {}) {
  const { path, read } = sandbox({ in: text });
  const notes: string[] = [];
  await convertFile({ input: path('in'), output: path(output), ...flags }, (note) => notes.push(note));
  return { text: read(output), notes: notes.join('\n') };
}

test('the command converts between pipes, and tells what is lost', () => {
  const { status, stdout, stderr } = sandbox().run(
    ['convert', '-', '-o', '-', '--format', 'phy'],
    FIXTURES['rows.sto'],
  );
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^3 69\nalpha +GGCU/)]);
  expect(stderr).toMatch(/PHYLIP has no place for the consensus structure[^]*Wrote 3 sequences/);
});

test('unaligned sequences go to FASTA, and to no alignment format', async () => {
  const { text, notes } = await convert(FIXTURES['reads.fastq'], 'out.fa');
  expect(text).toBe(
    (await convert(FIXTURES['rows.aln'], 'out.fa', { ungap: true })).text.replace(
      /^>(\w+)/gm,
      (_, name) => new RegExp(`>${name}.*`).exec(FIXTURES['rows.fa'])![0],
    ),
  );
  expect(notes).toContain('base qualities');
  expect((await convert(text, 'out.fa')).text).toBe(text);
  await expect(convert(text, 'out.sto')).rejects.toThrow(/in, line 3: the sequences are not aligned/);
});

test('lower case makes insert columns only where the sequences have gaps', async () => {
  const masked = '>a\nacACGU\n>b\nACGUg\n';
  expect((await convert(masked, 'out.fa')).text).toBe(masked);
  expect((await convert('>a\nacAC-U\n>b\nACGUg\n', 'out.fa')).text).toBe('>a\nacAC-U.\n>b\n..ACGUg\n');
});

test('T and U are exchanged on request', async () => {
  expect((await convert('>a\nAu-U\n', 'out.fa', { alphabet: 'dna' })).text).toBe('>a\nAt-T\n');
});

test('of several alignments, Stockholm gets all, and another format the chosen one', async () => {
  expect((await convert(SEVERAL, 'out.sto')).text.match(/^\/\/$/gm)).toHaveLength(2);
  expect((await convert(SEVERAL, 'out.fa')).notes).toContain('--alignment chooses from 1 (toy), 2 (second)');
  for (const alignment of ['2', 'second'])
    expect((await convert(SEVERAL, 'out.fa', { alignment })).text).toBe('>z\nAC-U\n');
  await expect(convert(SEVERAL, 'out.fa', { alignment: '3' })).rejects.toThrow(/no alignment '3'/);
});

describe.skipIf(!hasData)('public samples', () => {
  const REFUSED: Record<string, RegExp> = {
    'TEST_opti_ascii_in.arb': /none of the database's 60 species has a sequence/,
    'arb_interleaved_rRNA.phylip': /the header promises 3 rows of 2016 columns/,
    'strict_sequential_protein.phylip': /looks like protein/,
  };
  const folders = hasData ? ['arb', 'clustal', 'fasta', 'flatfile', 'phylip', 'stockholm'] : [];
  const samples = folders.flatMap((folder) =>
    readdirSync(dataPath('formats', folder)).map((name) => [folder, name]),
  );

  test.each(samples)('%s/%s is read, or refused by cause', async (folder, name) => {
    const source = openInput(dataPath('formats', folder, name));
    if (name in REFUSED) return expect(sequencesIn(source)).rejects.toThrow(REFUSED[name]);
    if (folder === 'flatfile')
      return expect((await sequencesIn(source))[0].bases.length).toBeGreaterThan(300);
    const alignment = await alignmentIn(source);
    expect(alignment.rows.length).toBeGreaterThan(1);
    const saved = written(alignment, 'sto');
    return expect(written(await alignmentIn(saved), 'sto') === saved).toBe(true);
  });
});

const PROGRAMS = ['cmbuild', 'cmalign', 'hmmbuild', 'hmmalign', 'mothur', 'mafft', 'raxmlHPC'];
const installed = PROGRAMS.every((program) => spawnSync('which', [program]).status === 0);

describe.skipIf(!installed)("Debian's infernal, hmmer, mothur, mafft and raxml", () => {
  const QUERIES = [
    ['twin first', varied(ANCESTOR, 2).slice(10)],
    ['a:b(c)', `${ANCESTOR.slice(0, 70)}GGGAAA${ANCESTOR.slice(70, 150)}`],
    ['a:b(c)', varied(ANCESTOR, 3).slice(0, 140)],
  ];

  // mothur turns U into N.
  const dna = (text: string) => text.replaceAll('U', 'T');

  function withPeers() {
    const run = toyRun(QUERIES, {
      'plain.fa': dna(fastaOf(QUERIES.map(([, bases], at) => [`q${at}`, bases]))),
      'ref.fa': dna(fastaOf(ROWS)),
    });
    const peer = (line: string) => {
      const [program, ...words] = line.split(' ');
      const { status, stdout, stderr } = spawnSync(program, words, { cwd: run.folder, encoding: 'utf8' });
      expect(status, `${line}\n${stdout}${stderr}`).toBe(0);
      expect(stdout).not.toContain('[ERROR]');
      return stdout;
    };
    return { ...run, peer };
  }

  test('accept what Stemwise writes', async () => {
    const { align, read, path, peer } = withPeers();
    align('-o out.sto --with-reference --dots --insertions widen');
    const alignment = await alignmentIn(read('out.sto'));
    for (const extension of ['fa', 'a2m', 'aln', 'phy'])
      writeFileSync(path(`out.${extension}`), written(alignment, extension));
    expect(peer('cmbuild --EmN 20 --EvN 20 --ElfN 20 --EgfN 20 out.cm out.sto')).toMatch(/out +15 /);
    for (const [extension, format] of Object.entries({
      sto: 'stockholm',
      fa: 'afa',
      a2m: 'a2m',
      aln: 'clustal',
    }))
      expect(peer(`hmmbuild --cpu 1 --rna --informat ${format} out.hmm out.${extension}`)).toMatch(
        /out +15 /,
      );
    expect(peer('mothur #summary.seqs(fasta=out.fa,processors=1)')).toMatch(/# of Seqs:\s+15/);
    expect(peer('raxmlHPC -f c -m GTRCAT -s out.phy -n check')).toContain('Alignment format can be read');
  });

  test('write what Stemwise reads', async () => {
    const { read, peer } = withPeers();
    peer('cmbuild --EmN 20 --EvN 20 --ElfN 20 --EgfN 20 ref.cm ref.sto');
    peer('hmmbuild --cpu 1 ref.hmm ref.sto');
    peer('mothur #align.seqs(fasta=plain.fa,reference=ref.fa,processors=1)');
    const outputs = [
      peer('cmalign --cpu 1 --ileaved ref.cm plain.fa'),
      ...['stockholm', 'a2m', 'afa', 'clustal', 'phylip'].map((format) =>
        peer(`hmmalign --outformat ${format} ref.hmm plain.fa`),
      ),
      ...['--retree 2', '--clustalout', '--phylipout'].map((flag) => peer(`mafft --quiet ${flag} plain.fa`)),
      read('plain.align'),
    ];
    for (const output of outputs) {
      const alignment = await alignmentIn(output);
      expect(
        namedRows(alignment).map(([name]) => name),
        output,
      ).toEqual(['q0', 'q1', 'q2']);
      expect(
        alignment.rows.map(({ bases }) => rna(bases)),
        output,
      ).toEqual(QUERIES.map(([, bases]) => bases));
    }
  });
});
