import { expect, test } from 'vitest';
import { readAlignment } from '../../../core/formats/read.ts';
import { textSource } from '../../../core/formats/text.ts';
import { writeAlignment } from '../../../core/formats/write.ts';
import { textOf } from '../../../core/model/bases.ts';

async function read(text: string) {
  const notes: string[] = [];
  const alignment = await readAlignment(textSource(text, 'in'), { warn: (note) => notes.push(note) });
  const rows = alignment.rows.map(({ bases, tracks }) =>
    [bases, ...tracks.map(({ symbols }) => symbols)].map(textOf),
  );
  return { alignment, rows, notes };
}

test.each(
  Object.entries({
    FASTA: '>a\nGGCAPCGA\nUCGAUCG\nQ\n',
    FASTQ: '@a\nGGCAPCGAUCGAUCGQ\n+\nIIIIIIIIIIIIIIII\n',
    Stockholm: '# STOCKHOLM 1.0\na GGCAΨCGA\n\na UCGAUCGQ\n//\n',
    Clustal: 'CLUSTAL W\n\na GGCAPCGAUCGAUCGQ\n',
    PHYLIP: '1 16\na GGCAPCGAUC GAUCGQ\n',
    GenBank: 'LOCUS       a 16 bp\nORIGIN\n        1 GGCAPCGAUC GAUCGQ\n//\n',
    bare: 'GGCAΨCGAUCGAUCGQ\n',
  }),
)('modified bases are read from %s, with a note and their own letters', async (_, text) => {
  const { rows, notes } = await read(text);
  expect(rows).toEqual([['GGCAUCGAUCGAUCGN', '....P..........Q']]);
  expect(notes.join('\n')).toMatch(/^in, line \d+: .*[PΨ] at 5 as U[^]*Q at 16 as N/);
});

test('they keep their case, alphabet and place among gaps, and only their own row is marked', async () => {
  const { rows } = await read('>a\nac--tpgt\n>b\nAC--TTGT\n>c\nAPPP-PPG\n');
  expect(rows).toEqual([['acttgt', '...p..'], ['ACTTGT'], ['AUUUUUG', '.PPPPP.']]);
});

test('Stockholm keeps their letters', async () => {
  const first = await read('>a\nGG-CAPCGA\n');
  const again = await read([...writeAlignment(first.alignment, 'sto', () => undefined)].join(''));
  expect([again.rows, again.notes]).toEqual([first.rows, []]);
});

test.each(['MSTAGKVIKCKAAVLWEEKKPFSIEEVEVAPPKAHEVRIKMVATGICRSD', 'GPPGPAGPPGEQGPAGL', 'END', 'see page two'])(
  'the line %s is not taken for bases',
  async (line) => {
    await expect(read(`>a\nACGUACGUACGUACGUACGU\n${line}\n`)).rejects.toThrow(
      /^in, line 3: .*not a nucleotide/,
    );
  },
);
