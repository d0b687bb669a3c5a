import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sandbox } from '../support/cli.ts';
import { dataPath, hasData } from '../support/shared-data.ts';

const FILES = {
  'reference.sto':
    '# STOCKHOLM 1.0\nr1 GGCAA-AGCCUU\nr2 GGCAA-AGCCUU\nr3 GGC-AAAGCCUU\n#=GC SS_cons <<<....>>>..\n//\n',
  'a.fa': '>x\nGGCAA-AGCCUU\n>y\nGGCAA-AGCA--\n>only\nGGC---------\n>changed\nGGC---------\n',
  'b.fa': '>y\nGGCAA-AGCA..\n>x\nggca-aagcctt\n>changed\nGGA---------\n',
};

test('diff shows each stretch beside the references, and says which rows it could not compare', () => {
  const { run, read } = sandbox(FILES);
  const { stdout, stderr, status } = run([
    'diff',
    'a.fa',
    'b.fa',
    '-r',
    'reference.sto',
    '--context',
    '2',
    '--table',
    't.csv',
  ]);
  expect([status, ...stdout.split('\n')]).toEqual([
    0,
    'x  bases 5-5, 1 base moved',
    '  <....>  structure',
    '  CAA-AG  first',
    '  CA-AAG  second',
    '    ^^    columns 3-8',
    '  CAA-AG  2× r1, r2',
    '  C-AAAG  1× r3',
    '',
    '',
  ]);
  expect(stderr).toMatch(/Differences in 1 of 2 rows.*\n.*only in a.fa: only\n.*bases differ: changed/);
  expect(read('t.csv').split('\n')[1]).toBe('x,5,5,1,5,6');
  expect(run(['diff', 'a.fa', 'b.fa', '--colour', 'always']).stdout).toContain('\x1b[32;7mA\x1b[0m');
  expect(run(['diff', 'a.fa', 'trna'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('columns'),
  });
});

test("check counts pairs by a reference's structure, and fails on faults only when strict", () => {
  const { run } = sandbox({ ...FILES, 'twice.fa': '>x\nAC-\n>x\nA-G\n' });
  const lines = run(['check', 'a.fa', '-r', 'reference.sto']).stdout.split('\n');
  expect(lines.slice(0, 3)).toEqual([
    'name\tbases\tcanonical\tweak\tbroken\tgapped\tambiguous\tdisputed\tfaults',
    'x\t11\t3\t0\t0\t0\t0\t0\t',
    'y\t9\t2\t1\t0\t0\t0\t0\t',
  ]);
  expect(run(['check', 'twice.fa'])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('x: row 1 has the same name'),
  });
  expect(run(['check', 'twice.fa', '--strict']).status).toBe(1);
});

test("cut's mask cuts another alignment alike, and a mistake leaves no output", () => {
  const { run, read, path } = sandbox(FILES);
  run(['cut', 'a.fa', '--drop-empty', '--columns', '2-8', '--mask', 'mask', '-o', 'cut.fa']);
  expect(read('mask')).toBe('011110110000\n');
  expect(run(['cut', 'reference.sto', '--apply-mask', 'mask', '-o', '-']).stdout).toContain('>r3\nGC-AAG\n');
  const mistakes = [[], ['--positions', '1-2'], ['--columns', '5-2'], ['--columns', '1-99']];
  expect(mistakes.map((words) => run(['cut', 'a.fa', '-o', 'out.fa', ...words]).status)).toEqual([
    2, 2, 2, 1,
  ]);
  expect(existsSync(path('out.fa'))).toBe(false);
});

test('evaluate compares methods in a table, a report and a plot', () => {
  const { run, read } = sandbox();
  const outputs = ['--plot', 'plot.svg', '--report', 'queries.tsv'];
  const { stdout, status } = run([
    'evaluate',
    'rnasep',
    '--method',
    'poa',
    '--compare',
    'nast',
    '--sample',
    '4',
    ...outputs,
  ]);
  expect(status).toBe(0);
  expect(stdout.match(/^\w+\tall\t\d+/gm)).toEqual(['poa\tall\t4', 'nast\tall\t4']);
  expect(read('queries.tsv').trim().split('\n')).toHaveLength(1 + 8);
  expect(read('plot.svg')).toMatch(/^<svg.*>poa<.*>nast<.*Q score.*<\/svg>\n$/s);
  expect(read('plot.svg')).not.toMatch(/NaN|undefined/);
});

test.skipIf(!hasData)('evaluate gives the Q error that the independent scorer does', () => {
  const { run, path } = sandbox();
  const file = (name: string) => dataPath('bench/trna', name);
  const flags = ['-r', file('reference.sto'), '--method', 'nast', '--threads', '1'];
  run(['align', file('queries.fa'), '-o', 'out.fa', ...flags]);
  const scored = spawnSync('python3', [dataPath('../tools/score.py'), 'align', file(''), path('out.fa')], {
    encoding: 'utf8',
  });
  const [header, all] = run(['evaluate', '--truth', file('truth.afa'), ...flags])
    .stdout.split('\n')
    .map((line) => line.split('\t'));
  expect(Number(all[header.indexOf('q_error')])).toBeCloseTo(JSON.parse(scored.stdout).q_error, 2);
});
