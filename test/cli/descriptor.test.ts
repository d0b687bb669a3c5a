import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sandbox } from '../support/cli.ts';

const PHE = 'GCCCGGATAGCTCAGTCGGTAGAGCAGGGGATTGAAAATCCCCGTGTCCTTGGTTCGATTCCGAGTCCGGGCA';
const HAIRPIN = 'descr\n  h5( len=4 ) ss( seq="^UUCG$" ) h3\n';
const tableOf = (text: string) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t'));

test('a built descriptor serves both search and align', () => {
  const box = sandbox({ 'q.fa': `>phe\n${PHE}\n`, 'contig.fa': `>contig\nTTATTAATAT${PHE}TTAATATATT\n` });
  expect(box.run(['descriptor', 'build', 'trna', '-o', 't.descr']).stderr).toMatch(
    /Wrote \d+ elements, 4 helices, \d+ taxa/,
  );
  expect(box.run(['descriptor', 'search', 't.descr', 'contig.fa', '-o', 'hits.tsv']).stderr).toMatch(
    /Found 1 hit in 1 sequence/,
  );
  const [header, hit] = tableOf(box.read('hits.tsv'));
  expect(header.slice(0, 4)).toEqual(['name', 'start', 'end', 'strand']);
  expect(hit.slice(0, 4)).toEqual(['contig', '11', '83', '+']);

  const flags = ['--method', 'descriptor', '--descriptor', 't.descr', '--no-copy', '--threads', '1'];
  const [columns, cells] = tableOf(
    box.run(['align', 'q.fa', '-r', 'trna', '-o', 'out.sto', '--report', '-', ...flags]).stdout,
  );
  expect([cells[columns.indexOf('model')], cells[columns.indexOf('exceptions')]]).toEqual(['complete', '0']);
});

test('search reads a pipe, names what it passes over, and stops at --max-hits', () => {
  const box = sandbox({ 'h.descr': `${HAIRPIN}score\n  { REJECT; }\n` });
  const input = '>=one\nAAGGACCGAAGTCCAA\n>two\nGGACTTCGGTCC\n';
  const { stdout, stderr } = box.run(
    ['descriptor', 'search', 'h.descr', '-', '-o', '-', '--max-hits', '1'],
    input,
  );
  expect(
    tableOf(stdout)
      .slice(1)
      .map((cells) => [...cells.slice(0, 4), cells.at(-1)]),
  ).toEqual([["'=one", '3', '14', '-', '((((....))))']]);
  expect(stderr).toMatch(/h\.descr, line 3, column 1: the score section is not run/);
  expect(stderr).toMatch(/stopped after 1 hit/);
});

test('a syntax error, or an output that is an input, ends the run with nothing written', () => {
  const box = sandbox({
    'bad.descr': HAIRPIN.replace('len=4', 'len 4'),
    'h.descr': HAIRPIN,
    's.fa': '>s\nACGU\n',
  });
  const bad = box.run(['descriptor', 'search', 'bad.descr', 's.fa', '-o', 'hits.tsv']);
  expect([bad.status, bad.stderr]).toEqual([
    1,
    "stemwise: bad.descr, line 2, column 11: found '4'; expected '='\n",
  ]);
  expect(existsSync(box.path('hits.tsv'))).toBe(false);
  expect(box.run(['descriptor', 'search', 'h.descr', 's.fa', '-o', 'h.descr']).status).toBe(1);
  expect(box.read('h.descr')).toBe(HAIRPIN);
});
