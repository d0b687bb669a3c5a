import fc from 'fast-check';
import { readFileSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { Structure } from '../../../../core/formats/structure/format.ts';
import { readStructures } from '../../../../core/formats/structure/formats.ts';
import { textSource } from '../../../../core/formats/text.ts';
import { lettersOf, textOf } from '../../../../core/model/bases.ts';
import { formatDotBracket, parseWuss } from '../../../../core/model/structure.ts';
import { type StructureFormatName, writeStructures } from '../../../../core/report/structure-files.ts';
import { expectSurvivesMutation } from '../../../support/mutations.ts';
import { dataPath, hasData } from '../../../support/shared-data.ts';
import { arbitraryPairs } from '../../../support/structures.ts';

const READABLE = ['bpseq', 'ct', 'dbn', 'rnaml'] as const;
const knot = {
  name: 'knot.1',
  description: 'a <b> & "c"',
  bases: lettersOf('GGcAGGAAGCCANCC'),
  pairs: parseWuss('(((.[[..)))..]]'),
};

async function write(structures: Structure[], format: StructureFormatName) {
  let text = '';
  for await (const piece of writeStructures(structures, format)) text += piece;
  return text;
}

async function read(text: string, options = {}) {
  const structures = await readStructures(textSource(text, 'my file.v2.txt'), options);
  return structures.map(({ name, bases, pairs }) => `${name} ${textOf(bases)} ${formatDotBracket(pairs)}`);
}

const structure = arbitraryPairs(150).chain((pairs) =>
  fc.record({
    name: fc.string({ unit: fc.constantFrom(...'ab01é|/.<>&\'"#'), minLength: 1 }),
    description: fc.constantFrom('', 'Escherichia coli', '&amp; ]]> <x>'),
    bases: fc
      .string({ unit: fc.constantFrom(...'ACGUTNacgu'), minLength: pairs.length, maxLength: pairs.length })
      .map(lettersOf),
    pairs: fc.constant(pairs),
    predicted: fc.nat(150).map((from) => {
      const marks = Uint8Array.from(pairs, (partner, base) => Number(Math.min(partner, base) >= from));
      return marks.includes(1) ? marks : undefined;
    }),
  }),
);

describe.each(READABLE)('%s', (format) => {
  test('carries random structures, pseudoknots and all, there and back', async () => {
    const property = fc.asyncProperty(
      fc.array(structure, { minLength: 1, maxLength: 3 }),
      async (structures) => {
        expect(await readStructures(textSource(await write(structures, format)))).toEqual(structures);
      },
    );
    await fc.assert(property, { numRuns: 40 });
  });

  test('survives mutation', async () => {
    await expectSurvivesMutation(
      await write([knot, knot], format),
      async (source) => {
        for (const { bases, pairs } of await readStructures(source)) {
          expect(pairs.length).toBe(bases.length);
          expect(pairs.every((partner, base) => partner === -1 || pairs[partner] === base)).toBe(true);
        }
      },
      200,
    );
  });

  test('reads the same from UTF-16 with CRLF and blank lines', async () => {
    const text = `\ufeff\r\n${(await write([knot], format)).replaceAll('\n', '\r\n\r\n')}`;
    expect(await readStructures({ name: 'a', chunks: [Buffer.from(text, 'utf16le')] })).toEqual([knot]);
  });
});

test('a structure takes its name from a heading, or else from its file', async () => {
  const lines = '1 G 5\n2 A 0\n3 A 0\n4 A 0\n5 C 1\n';
  expect(await read(`Filename: d.5.b.bpseq\nOrganism: Some thing\nSee the site\n${lines}`)).toEqual([
    'd.5.b GAAAC (...)',
  ]);
  expect(await read(lines)).toEqual(['my_file.v2 GAAAC (...)']);
});

test('ct: several structures, with energies and tabs', async () => {
  const block = (energy: string, partner: number) =>
    `2\t${energy} pin\n1\tG\t0\t2\t${2 * partner}\t1\n2\tC\t1\t0\t${partner}\t2\n`;
  expect(await read(block('dG = -5.1 [initially -6]', 1) + block('ENERGY = 0', 0))).toEqual([
    'pin GC ()',
    'pin GC ..',
  ]);
});

test('dot-bracket: wrapped lines, energies, and several folds of one sequence', async () => {
  expect(await read('My folds\n>a\nGGAA\nAACC\n(<.\n.).\n>.\n((....)) ( -1.20)\n')).toEqual([
    'a GGAAAACC ([..).].',
    'a GGAAAACC ((....))',
  ]);
});

test.each([
  ['1 G 3\n2 A 3\n3 C 2\n', /line 1: base 1 names as its partner 3, but base 3 \(line 3\) names 2/],
  ['3 x\n1 G 0 2 0 1\n2 A 1 3 3 2\n3 C 2 0 0 3\n', /line 3: .* but base 3 \(line 4\) is unpaired/],
  ['1 G 1\n', /line 1: .*itself/],
  ['1 G 9\n', /line 1: .*only 1 bases/],
  ['1 G 0\n3 G 0\n', /line 2: base 3 stands where base 2 should/],
  ['1 G 0\n2 G', /line 2: this line does not describe a base/],
  ['3 x\n1 G 0 2 0 1\n', /line 2: the heading promises 3 bases, but 1 follow/],
  ['>a\nGGAAACC\n((...).\n', /line 3: the structure is unbalanced/],
  ['>a\nGGAAACC\n((..))\n', /line 3: the sequence has 7 bases, but its structure has 6/],
  ['<rnaml>\n<molecule>\n</rnaml>', /line 3: the XML is not well formed/],
  ['', /holds no structure/],
])('refuses %j', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test('on request, a base that its partner does not name is left unpaired, with a note', async () => {
  const notes: string[] = [];
  expect(
    await read('1 G 3\n2 G 3\n3 C 2\n', { dropDisagreeing: true, warn: (note: string) => notes.push(note) }),
  ).toEqual(['my_file.v2 GGC .()']);
  expect(notes).toEqual([expect.stringContaining('line 1')]);
});

describe('RNAML', () => {
  const ends = (five: number, three: number) =>
    `<base-id-5p><base-id><position>${five}</position></base-id></base-id-5p><base-id-3p><base-id><position>${three}</position></base-id></base-id-3p>`;
  const file = (annotation: string, name = 'm', doctype = '') =>
    `${doctype}<rnaml><molecule><identity><name>${name}</name></identity><sequence><seq-data>GGAP AACC</seq-data></sequence><structure><model><str-annotation>\n${annotation}</str-annotation></model></structure></molecule></rnaml>`;

  test('takes helices where no pairs are listed, and pseudouridine as U', async () => {
    expect(await read(file(`<helix>${ends(1, 8)}<length>2</length></helix>`))).toEqual([
      'm GGAUAACC ((....))',
    ]);
  });

  test('leaves tertiary contacts out, and refuses pairs that disagree', async () => {
    const pair = `<base-pair>${ends(1, 8)}</base-pair>\n`;
    expect(await read(file(`${pair}<base-pair>${ends(1, 5)}<edge-5p>H</edge-5p></base-pair>`))).toEqual([
      'm GGAUAACC (......)',
    ]);
    await expect(read(file(`${pair}<base-pair>${ends(1, 7)}</base-pair>`))).rejects.toThrow(
      /line 3: base 1 is paired with both 8 and 7/,
    );
  });

  test('resolves no entities', async () => {
    expect(await read(file('', '&a;&#233;', '<!DOCTYPE rnaml [<!ENTITY a "secret">]>\n'))).toEqual([
      '&a;é GGAUAACC ........',
    ]);
    await expect(
      read(file('', '&a;', '<!DOCTYPE rnaml [<!ENTITY a SYSTEM "other.txt">]>\n')),
    ).rejects.toThrow(/entit/i);
  });
});

test('elements lists helices and loops with their ranges', async () => {
  const pairs = parseWuss('.((.((..A))..((.(...).))((.(...))).a))');
  const table = await write(
    [{ name: '=x', description: '', bases: lettersOf('A'.repeat(pairs.length)), pairs }],
    'elements',
  );
  const rows = table
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t'));
  expect(rows[0][0]).toBe("'=x");
  expect(rows.map((cells) => cells.slice(1, 5).join(' | '))).toEqual([
    'external | 1 | 1..1 | 1',
    'helix | 1 | 2..3 37..38 | 2',
    'multi-stem | 1 | 4..4 12..13 35..36 | 5',
    'helix | 2 | 5..6 10..11 | 2',
    'hairpin | 1 | 7..9 | 3',
    'pseudoknot | 1 | 9..9 36..36 | 1',
    'helix | 3 | 14..15 23..24 | 2',
    'internal | 1 | 16..16 22..22 | 2',
    'helix | 4 | 17..17 21..21 | 1',
    'hairpin | 2 | 18..20 | 3',
    'helix | 5 | 25..26 33..34 | 2',
    'bulge | 1 | 27..27 | 1',
    'helix | 6 | 28..28 32..32 | 1',
    'hairpin | 3 | 29..31 | 3',
  ]);
});

test.skipIf(!hasData).each(READABLE)('every public %s sample is read', async (format) => {
  for (const name of readdirSync(dataPath('formats', format))) {
    const structures = await readStructures({
      name,
      chunks: [readFileSync(dataPath('formats', format, name))],
    });
    expect(structures[0].bases.length, name).toBeGreaterThanOrEqual(10);
    // The duplex pairs only between its two molecules.
    expect(
      structures.some(({ pairs }) => pairs.some((partner) => partner >= 0)),
      name,
    ).toBe(!name.includes('1nvy'));
  }
});
