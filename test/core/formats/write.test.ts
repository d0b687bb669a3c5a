import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fasta } from '../../../core/formats/fasta.ts';
import { Labeller } from '../../../core/formats/labels.ts';
import { formatFor } from '../../../core/formats/write.ts';
import { makeAlignment } from '../../../core/model/alignment.ts';
import { parseRow, parseTrack } from '../../../core/model/row.ts';
import { FIXTURES, alignmentIn, namedRows, rna, written } from '../../support/sequence-files.ts';

const EXTENSIONS = ['fa', 'a2m', 'sto', 'aln', 'phy'];
const LONG = 'n'.repeat(499);
const ODD_NAMES = [
  'E. coli K-12',
  'gi|123|gb|X.1|',
  'X1.1/5-90',
  'Müller_é',
  `${LONG}1`,
  `${LONG}2`,
  'twin',
  'twin',
  'twin__2',
  '#=GC',
  '//',
  '>x',
  '@x',
  'a:b(c)',
  '7',
  '',
  'CLUSTAL',
  'LOCUS',
  '*',
];
const named = (names: string[]) =>
  makeAlignment(
    names.map((name) => parseRow(name, 'AC-GUAGGCU')),
    10,
  );

describe.each(EXTENSIONS)('.%s', (extension) => {
  test('gives the rows back', async () => {
    const alignment = await alignmentIn(FIXTURES['rows.sto']);
    expect(namedRows(await alignmentIn(written(alignment, extension)))).toEqual(namedRows(alignment));
  });

  test('keeps every oddly named row distinguishable, and says what it changed', async () => {
    const notes: string[] = [];
    const text = written(named(ODD_NAMES), extension, notes).replace(/^#=GS.*\n/gm, '');
    const { rows } = await alignmentIn(text);
    expect(new Set(rows.map(({ name }) => name)).size).toBe(ODD_NAMES.length);
    expect(rows.slice(1, 4).map(({ name }) => name)).toEqual(ODD_NAMES.slice(1, 4));
    expect(notes).toEqual([expect.stringMatching(/names are changed.*'E. coli K-12' to 'E._coli_K-12'/)]);
  });

  test('says what it has no place for', async () => {
    const notes: string[] = [];
    written(await alignmentIn(FIXTURES['rows.sto']), extension, notes);
    expect(notes).toEqual(
      extension === 'sto' ? [] : [expect.stringContaining('no place for the consensus structure')],
    );
  });
});

test.each(['fa', 'sto', 'aln', 'phy'])(
  ".%s keeps '.' apart from '-', case and ambiguity codes",
  async (extension) => {
    const rows = [
      ['a', '..AC-.gtNRY--..'],
      ['b', '--ACU-GUNKM..--'],
    ];
    const alignment = makeAlignment(
      rows.map(([name, text]) => parseRow(name, text)),
      15,
    );
    expect(namedRows(await alignmentIn(written(alignment, extension)))).toEqual(rows);
  },
);

test('FASTA leaves alone headers that differ after their first word', async () => {
  const text = '>Escherichia coli\nAC\n>Escherichia fergusonii\nAG\n';
  expect(written(await alignmentIn(text), 'fa')).toBe(text);
});

test('A2M marks the columns of the RF line, and says that it did', async () => {
  const notes: string[] = [];
  const alignment = await alignmentIn('# STOCKHOLM 1.0\na acGU-\nb .C-UA\n#=GC RF xx.x.\n//\n');
  expect(written(alignment, 'a2m', notes)).toBe('>a\nACgU.\n>b\n-C.Ua\n');
  expect(notes.at(-1)).toMatch(/marks its columns by case/);
});

test('A2M keeps the insert columns that it read', async () => {
  const alignment = await alignmentIn(FIXTURES['insertions.a2m']);
  expect(written(alignment, 'a2m')).toBe(written(alignment, 'fa'));
});

describe('Stockholm', () => {
  test('keeps pseudoknots, comments and tags of unknown kinds', async () => {
    const alignment = await alignmentIn(FIXTURES['rows.sto']);
    const text = written(alignment, 'sto');
    expect(await alignmentIn(text)).toEqual(alignment);
    for (const kept of [
      '# A comment',
      '#=GF XX a tag of no known kind',
      '#=GS beta ZZ another',
      '.AA....>>>>>...aa',
    ])
      expect(text).toContain(kept);
  });

  const WIDTH = 12;
  const symbols = (from: string) =>
    fc.string({ unit: fc.constantFrom(...from), minLength: WIDTH, maxLength: WIDTH });
  const text = fc.oneof(
    fc.constantFrom(...ODD_NAMES, ' a\tb ', 'two\nlines', '=GF x', ' STOCKHOLM 1.0', '"quoted"'),
    fc.string({ unit: 'grapheme' }),
  );
  const tags = fc.array(
    fc.record({
      key: fc.constantFrom('DE', 'XX', 'a b', 'ORIGINAL_NAME'),
      value: text.filter((value) => !value.trim().startsWith('"')),
    }),
    { maxLength: 3 },
  );
  const row = fc
    .tuple(text, text, symbols('ACGUtn-.~_'), symbols('<>.-*9'), tags)
    .map(([name, description, letters, marks, own]) => {
      const plain = parseRow(name, letters, description);
      return { ...plain, tags: own, tracks: [parseTrack('ZZ', marks, plain.columns)] };
    });
  const alignments = fc.record({
    width: fc.constant(WIDTH),
    rows: fc.array(row, { minLength: 1, maxLength: 8 }),
    tags,
    tracks: symbols('x.-').map((line) => [{ key: 'RF', symbols: line }]),
    comments: fc.array(text, { maxLength: 2 }),
  });

  test('whatever was written reads with its names and rows, and writes back byte for byte', () =>
    fc.assert(
      fc.asyncProperty(alignments, async (alignment) => {
        const first = written(alignment, 'sto');
        const again = await alignmentIn(first);
        expect(namedRows(again)).toEqual(namedRows(alignment));
        expect(again.rows.map(({ tracks }) => tracks)).toEqual(alignment.rows.map(({ tracks }) => tracks));
        expect(written(again, 'sto')).toBe(first);
      }),
      { numRuns: 150 },
    ));
});

test('a row of any width comes back from its text', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.constantFrom(...'AcN-.~'), fc.oneof(fc.nat(9), fc.nat(40_000))), {
        maxLength: 12,
      }),
      async (runs) => {
        const text = `G${runs.map(([symbol, length]) => symbol.repeat(length)).join('')}`;
        const alignment = await alignmentIn(`>a\n${text}\n`);
        expect(written(alignment, 'fa') === `>a\n${text}\n`).toBe(true);
        expect(rna(alignment.rows[0].bases).length).toBe(text.replace(/[-.~]/g, '').length);
      },
    ),
    { numRuns: 40 },
  ));

test('among many names, only those that repeat are changed', () => {
  const labeller = new Labeller(fasta);
  const names = Array.from({ length: 100_000 }, (_, at) => `read_${at}`);
  const label = (name: string) => labeller.label({ name, description: '' });
  expect(names.every((name) => label(name) === name)).toBe(true);
  expect(names.every((name) => label(name) === `${name}__2`)).toBe(true);
});

test('the format comes from the extension, through .gz', () => {
  expect(formatFor('my dir.x/Out.STO.gz').name).toBe('Stockholm');
  expect(() => formatFor('out.txt')).toThrow(/out.txt: .*\.sto, \.fa/);
});
