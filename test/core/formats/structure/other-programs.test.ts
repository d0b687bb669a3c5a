import { describe, expect, test } from 'vitest';
import type { Structure } from '../../../../core/formats/structure/format.ts';
import { readStructures, structureFormatOf } from '../../../../core/formats/structure/formats.ts';
import { textSource } from '../../../../core/formats/text.ts';
import { textOf } from '../../../../core/model/bases.ts';
import { formatDotBracket } from '../../../../core/model/structure.ts';
import { type StructureFormatName, writeStructures } from '../../../../core/report/structure-files.ts';
import { structureOf } from '../../../../core/structure/structures.ts';

const read = (text: string, notes: string[] = []) =>
  readStructures(textSource(text, 'in'), { warn: (note) => notes.push(note) });
const brief = ({ name, description, bases, pairs }: Structure) =>
  [name, description, textOf(bases), formatDotBracket(pairs)].filter(Boolean).join(' ');

async function write(structure: Structure, format: StructureFormatName) {
  let text = '';
  for await (const piece of writeStructures([structureOf(structure, structure)], format)) text += piece;
  return text;
}

test.each([
  [
    'RNAfold -p --MEA',
    '>x\nGCGAAACGC\n(((...))) ( -1.50)\n{((,|.))} [ -1.90]\n.((...)). { -0.40 d=1.10}\n(((...))) { -1.50 MEA=7.20}\n' +
      ' frequency of mfe structure in ensemble 0.52; ensemble diversity 1.40  \n>y\nAAAA\n.... (  0.00)\n.... [ -0.00]\n',
    ['x GCGAAACGC (((...)))', 'x centroid GCGAAACGC .((...)).', 'x MEA GCGAAACGC (((...)))', 'y AAAA ....'],
  ],
  [
    'RNAsubopt',
    'GCGAAACGC  -1.50   2.00\n(((...)))  -1.50\n.........   0.00\nGGAAACC   -100    200\n((...))  -1.00\n',
    ['in GCGAAACGC (((...)))', 'in GCGAAACGC .........', 'in GGAAACC ((...))'],
  ],
  [
    'RNAcofold -a',
    '>x\nGCGA&UCGC\n((((&)))) ( -4.00)\n(((,&,))) [ -4.20]\n frequency of mfe structure in ensemble 0.7; delta G binding= -4.10\n' +
      'Free Energies:\nAB\t\tAA\t\tBB\t\tA\t\tB\n-4.100000\t-1.000000\t-1.000000\t0.000000\t0.000000\n',
    ['x GCGAUCGC (((())))'],
  ],
  ['RNAfold -g', '>x\nGGAGGAGGAGG\n++.++.++.++\n', ['x GGAGGAGGAGG ...........']],
  [
    'aligned rows',
    '>x\nGC-GAA.ACGC\n((-(...-)))\n>y\n-CG\nAAA\nCG-\n(((\n...\n)))\n',
    ['x GCGAAACGC (((...)))', 'y CGAAACG ((...))'],
  ],
  [
    'tRNAscan-SE',
    'chr2.trna7 (90-79)\tLength: 12 bp\nType: Gly\tAnticodon: GCC at 5-7 (86-84)\tScore: 31.0\nPossible intron: 8-9 (83-82)\n' +
      'HMM Sc=20.00\tSec struct Sc=11.00\n         *    |\nSeq: GCGAGCCaaCGC\nStr: >>>......<<<\nPre: GCGAGCC[AA]CGC\n\n' +
      'chr2.trna8 (1-5)\tLength: 5 bp\nSeq: GAAAC\nStr: >...<\n',
    [
      'chr2.trna7 (90-79) Type: Gly Anticodon: GCC at 5-7 (86-84) Score: 31.0 Possible intron: 8-9 (83-82) GCGAGCCaaCGC (((......)))',
      'chr2.trna8 (1-5) GAAAC (...)',
    ],
  ],
])('the output of %s is read', async (_, text, expected) => {
  expect((await read(text)).map(brief)).toEqual(expected);
});

test.each([
  ['>x\nGGAGGAGGAGGC\n++.++.++.++.\n', /line 3: .*G-quadruplex/],
  ['>x\nGCAAAG-\n((...))\n', /line 3: 1 base paired with a gap/],
  ['>x\nGCΨAAGC\n((...))\n', /Ψ at 3 as U/],
])('what %j cannot keep gets a note', async (text, note) => {
  const notes: string[] = [];
  await read(text, notes);
  expect(notes).toEqual([expect.stringMatching(note)]);
});

test.each([
  ['>x\nGCG&ACGC\n(((.&)))\n', /line 3: only one .* strand break at position 4/],
  ['t (1-5) Length: 5 bp\nSeq: GAAAC\nStr: >...<\nSeq: GAAAC\n', /line 4: .*no 'Str:' line/],
  ['Seq: GAAAC\nStr: >..<\n', /line 2: the sequence has 5 bases/],
])('%j is refused with its cause', (text, message) => expect(read(text)).rejects.toThrow(message));

test.each(['@r\nACGUA\n+\n++.((\n', '>a\nAC..GU\n......\n>b\nACGGGU\nACGUAC\n'])(
  '%j is no structure file',
  (text) => {
    expect(structureFormatOf(text.split('\n'))).toBeUndefined();
  },
);

describe.each([
  ['two numbered strands', '5 x\n1 G 0 2 5 -1\n2 C 1 3 4 1\n3 A 2 0 0 2\n4 G 0 5 2 70\n5 C 4 0 1 71\n'],
  ['a circle', '3 x\n1 G 3 2 0 1\n2 C 1 3 0 2\n3 A 2 1 0 3\n'],
])('a ct file of %s', (_, text) => {
  test.each(['ct', 'bpseq', 'dbn', 'rnaml'] as const)('comes back whole through %s', async (format) => {
    const [structure] = await read(text);
    const [again] = await read(await write(structure, format));
    expect((await write(again, 'ct')).replace(/^ +/gm, '').replace(/ +/g, ' ')).toBe(text);
  });
});

test('strands are parted by & in dot-bracket, and unused ct fields part nothing', async () => {
  const [duplex] = await read('>x\nGC+GC\n((+))\n');
  expect(await write(duplex, 'dbn')).toBe('>x\nGC&GC\n((&))\n');
  const [plain] = await read('2 x\n1 G 0 0 2 0\n2 C 0 0 1 0\n');
  expect(await write(plain, 'dbn')).toBe('>x\nGC\n()\n');
});
