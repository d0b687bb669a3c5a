import { XMLValidator } from 'fast-xml-parser';
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { sandbox } from '../support/cli.ts';

const ALIGNMENT = `# STOCKHOLM 1.0
a.1/2-9 GGGACCAACCCAAGG
A.1|2-9 GCGACUAACGCAAAG
con     GAGAC-AACGCAA-G
#=GC SS_cons <<<.AA..>>>..aa
//
`;
const TRNA = 'GCGGAUUUAGCUCAGUUGGGAGAGCGCCAGACUGAAGAUCUGGAGGUCCUGUGUUCGAUCCACAGAAUUCGCA';

describe('structure', () => {
  test('writes a file a row, under safe and distinct names', () => {
    const box = sandbox({ 'in.sto': ALIGNMENT });
    const { status, stderr } = box.run([
      'structure',
      'in.sto',
      '--format',
      'ct',
      '-o',
      'out/deep',
      '--column-pairs',
      'pairs.tsv',
    ]);
    expect([status, stderr]).toEqual([0, expect.stringContaining('3 file names changed')]);
    expect(readdirSync(box.path('out/deep')).sort()).toEqual(['A.1_2-9-2.ct', '_con.ct', 'a.1_2-9.ct']);
    expect(box.read('out/deep/a.1_2-9.ct')).toMatch(/^ +15 +a\.1\/2-9\n +1 G +0 +2 +11 +1\n/);
    expect(box.read('pairs.tsv').split('\n')[2]).toMatch(/^1\tno\t2\t10\t3\t0.6667\t0.9183\t1\t0\t/);
  });

  test('filters pairs and rows, and converts its own output through a pipe', () => {
    const box = sandbox({ 'in.sto': ALIGNMENT });
    const rnaml = box.run(['structure', 'in.sto', '--row', 'A.1|2-9', '--format', 'rnaml', '-o', '-']).stdout;
    const { stdout } = box.run(
      ['structure', '-', '--without-pseudoknots', '--format', 'dbn', '-o', '-'],
      rnaml,
    );
    expect(stdout).toBe('>A.1|2-9\nGCGACUAACGCAAAG\n(((.....)))....\n');
  });

  test('aligns first with -r, and sets aside what it cannot align', () => {
    const box = sandbox({ 'q.fa': `>phe\n${TRNA}\n>junk\nNNNNNNNN\n` });
    expect(
      box.run(['structure', 'q.fa', '-r', 'trna', '--format', 'dbn', '-o', 'out', '--threads', '1']).status,
    ).toBe(0);
    expect(box.read('out/phe.dbn')).toContain(
      '(((((((..((((........)))).(((((.......))))).....(((((.......)))))))))))).',
    );
    expect(box.read('out/unaligned.fa')).toContain('>junk');
  });

  test("takes the consensus from one row's file", () => {
    const box = sandbox({
      'in.fa': '>a\nGGG-AAACCC\n>b\nGCGAAAACGC\n',
      'a.dbn': '>x\nGGGAAACCC\n(((...)))\n',
    });
    expect(
      box.run(['structure', 'in.fa', '--structure', 'a.dbn', '--row', 'b', '--format', 'dbn', '-o', '-'])
        .stdout,
    ).toContain('(((....)))');
  });

  test.each([
    ['>a\nGGGAAACCC\n>b\nGGAAACC\n', [], /not aligned.*-r 16s/],
    ['>a\nGGGAAACCC\n', [], /no structure in it/],
    [ALIGNMENT, ['--row', 'con', '--row', 'absent'], /no row named 'absent'/],
  ])('refuses in one line, and leaves no file', (text, flags, message) => {
    const box = sandbox({ input: text });
    const { status, stderr } = box.run(['structure', 'input', '-o', 'out', ...flags]);
    expect([status, stderr.trim().split('\n')]).toEqual([1, [expect.stringMatching(message)]]);
    expect(existsSync(box.path('out')) ? readdirSync(box.path('out')) : []).toEqual([]);
  });

  test('does not write over its input', () => {
    const box = sandbox({ 'a.dbn': '>a\nGAAAC\n(...) (-1.0)\n' });
    expect(box.run(['structure', 'a.dbn', '--format', 'dbn', '-o', '.']).stderr).toContain('would destroy');
    expect(box.read('a.dbn')).toContain('-1.0');
  });
});

describe('draw', () => {
  test('gives coordinates that rows share, and pairs counted from 1', () => {
    const box = sandbox({ 'in.sto': ALIGNMENT });
    const [row, consensus] = [['--row', 'A.1|2-9'], []].map((flags) =>
      JSON.parse(box.run(['draw', 'in.sto', '--format', 'json', '-o', '-', ...flags]).stdout),
    );
    expect(row.pairs).toEqual([
      [1, 11],
      [2, 10],
      [3, 9],
      [5, 15],
      [6, 14],
    ]);
    expect(row.bases[2]).toEqual({ ...consensus.bases[2], base: 'G' });
  });

  test("keeps users' text as text in SVG, with every base a letter", () => {
    const box = sandbox({ 'a.dbn': '><script>&x; "é" \u0007\nGGGAAACCC\n(((...)))\n' });
    box.run(['draw', 'a.dbn', '-o', 'a.svg', '--colour', 'pair']);
    const svg = box.read('a.svg');
    expect(XMLValidator.validate(svg)).toBe(true);
    expect(svg).toContain('>&lt;script&gt;&amp;x;</text>');
    expect(svg.match(/>[ACG]<\/text>/g)).toHaveLength(9);
    expect(svg).toContain('>wobble</text>');
  });

  test('writes PNG at the width asked for, and PDF with its font', () => {
    const box = sandbox({ 'in.sto': ALIGNMENT });
    box.run(['draw', 'in.sto', '-o', 'a.png', '--width', '300']);
    box.run(['draw', 'in.sto', '-o', 'a.pdf']);
    const png = readFileSync(box.path('a.png'));
    expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 300]);
    expect(box.read('a.pdf')).toMatch(/^%PDF-[^]*\/FontFile2[^]*%%EOF/);
    expect(box.run(['draw', 'in.sto', '-o', 'a.gif']).stderr).toContain('end it in .svg, .png, .pdf, .json');
  });
});
