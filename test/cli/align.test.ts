import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { CLI } from '../support/cli.ts';
import { alignmentIn, written } from '../support/sequence-files.ts';
import {
  ANCESTOR,
  ROWS,
  WIDTH,
  fastaOf,
  randomBases,
  reads,
  recordsOf,
  stockholmOf,
  tableOf,
  toyRun,
  varied,
} from '../support/toy-run.ts';

const QUERY = varied(ANCESTOR, 2);
const ungapped = (text: string) => text.replace(/[-.]/g, '');
const reverseComplement = (bases: string) =>
  Array.from(bases, (base) => 'UGCA'['ACGU'.indexOf(base)])
    .reverse()
    .join('');

test('every query ends in the alignment with all its bases, or is set aside with a reason', () => {
  const ambiguous = `${QUERY.slice(0, 50)}NNRYK${QUERY.slice(55)}`;
  const run = toyRun([
    ['plain', QUERY],
    ['as_dna', QUERY.toLowerCase().replaceAll('u', 't')],
    ['gapped', `..${QUERY.slice(0, 9)}-~${QUERY.slice(9)}`],
    ['reverse', reverseComplement(QUERY)],
    ['ambiguous', ambiguous],
    ['known', ungapped(ROWS[3][1])],
    ['short some text', 'ACGU'],
    ['long', 'ACGU'.repeat(250_000)],
    ['unrelated', randomBases(150, 3)],
  ]);
  const { status, stdout, stderr } = run.align('-o out.fa --report report.tsv');
  expect([status, stdout]).toEqual([0, '']);
  expect(stderr).toMatch(
    /Aligned 6 of 9 queries[^]*1 turned[^]*3 set aside, with reasons, in out.fa.unaligned.fa/,
  );
  expect(recordsOf(run.read('out.fa')).map(([, text]) => text)).toEqual([
    QUERY,
    QUERY,
    QUERY,
    QUERY,
    ambiguous,
    ROWS[3][1],
  ]);
  expect(recordsOf(run.read('out.fa.unaligned.fa')).map(([header, bases]) => [header, bases.length])).toEqual(
    [
      [expect.stringMatching(/^short some text \[too short/), 4],
      [expect.stringMatching(/^long \[not this RNA/), 1_000_000],
      [expect.stringMatching(/^unrelated \[/), 150],
    ],
  );
  expect(tableOf(run.read('report.tsv'))).toMatchObject([
    {
      name: 'plain',
      status: 'aligned',
      orientation: 'forward',
      first_column: '1',
      last_column: `${WIDTH}`,
      pairs: '5',
    },
    {},
    {},
    { orientation: 'reverse-complement' },
    {},
    { status: 'copied', identity: '100', nearest: expect.stringMatching(/^ref3/) },
    { status: 'set-aside', reason: expect.stringContaining('too short'), description: 'some text' },
    { status: 'set-aside' },
    { status: 'set-aside' },
  ]);

  writeFileSync(run.path('in.fa'), fastaOf([['plain', QUERY]]));
  expect(run.align('-o out.fa --threads 8').status).toBe(0);
  expect(run.made()).toEqual(['out.fa', 'report.tsv']);
});

describe('bases without a column', () => {
  const [BODY, EXTRA] = [ROWS[0][1], 'NNNNNN'];
  const inserted = `${BODY.slice(20, 80)}${EXTRA}${BODY.slice(80, 140)}`;
  const rowFor = (bases: string, flags: string) =>
    toyRun([['q', bases]])
      .align(`-o - ${flags}`)
      .stdout.split('\n')[1];

  test.each(['shift', 'forbid', 'widen'])('--insertions %s keeps an insertion', (policy) => {
    const row = rowFor(inserted, `--insertions ${policy}`);
    expect([ungapped(row), row.length]).toEqual([inserted, WIDTH + (policy === 'widen' ? EXTRA.length : 0)]);
  });

  test('--insertions remove drops it, and says so', () => {
    const { stdout, stderr } = toyRun([['q', inserted]]).align('-o - --insertions remove');
    expect(ungapped(stdout.split('\n')[1])).toHaveLength(120);
    expect(stderr).toContain('6 bases removed');
  });

  test.each([
    ['attach', `${EXTRA}----`],
    ['edge', `----${EXTRA}`],
    ['remove', '----------'],
  ])('--overhang %s', (policy, end) => {
    const run = toyRun([['q', BODY + EXTRA]], {
      'roomy.fa': fastaOf(ROWS.map(([name, text]) => [name, `${text}----------`])),
    });
    expect(run.align(`-o - -r roomy.fa --overhang ${policy}`).stdout).toBe(`>q\n${BODY}${end}\n`);
  });

  test('bases past the edge of a trimmed reference are listed, and move nothing', () => {
    const run = toyRun([['q', BODY.slice(60) + EXTRA]]);
    expect(run.align('-o -').stdout).toBe(`>q [clipped=101:${EXTRA}]\n${'-'.repeat(60)}${BODY.slice(60)}\n`);
    expect(ungapped(rowFor(BODY.slice(60) + EXTRA, '--insertions shift'))).toBe(BODY.slice(60) + EXTRA);
  });

  test('a query wider than the reference cannot be shifted in, but columns may be added', async () => {
    const wide = `${BODY.slice(0, 80)}${EXTRA}${BODY.slice(80)}`;
    const run = toyRun([
      ['wide', wide],
      ['plain', QUERY],
    ]);
    expect(run.align('-o out.fa --insertions shift').status).toBe(0);
    expect(run.read('out.fa.unaligned.fa')).toContain('--insertions widen');
    run.align('-o out.sto --insertions widen --with-reference');
    const { rows, width, tracks } = await alignmentIn(run.read('out.sto'));
    expect([rows.length, width, tracks[0].symbols.length]).toEqual([14, wide.length, wide.length]);
    expect(rows[13].columns).toEqual(rows[0].columns);
  });
});

test("the bytes depend neither on the threads nor on the reference's order", () => {
  const run = toyRun(reads(1500), { 'turned.sto': stockholmOf(ROWS.toReversed()) });
  const outputs = ['--threads 1', '--threads 3 -r turned.sto'].map((flags) => {
    run.align(`-o out.sto.gz --report report.tsv ${flags}`);
    return run.made().map((name) => readFileSync(run.path(name)).toString('base64'));
  });
  expect(outputs[0]).toHaveLength(3);
  expect(outputs[1]).toEqual(outputs[0]);
});

test('standard streams and gzip work both ways', () => {
  const run = toyRun(reads(5));
  run.align('-o out.sto.gz');
  const piped = run.run(run.words('-o - --format sto', '-'), gzipSync(run.read('in.fa')));
  expect(piped.stdout).toBe(gunzipSync(readFileSync(run.path('out.sto.gz'))).toString());
  expect(piped.stdout).toMatch(/^# STOCKHOLM[^]*read4[^]*SS_cons.*\n\/\/\n$/);
});

test('the reference may come from a pipe, also when its rows are written', () => {
  const run = toyRun(reads(1));
  const { stdout } = run.run(run.words('-o - -r - --with-reference'), stockholmOf(ROWS));
  expect(recordsOf(stdout).slice(0, -1)).toEqual(ROWS);
});

test('odd and repeated names stay apart, and the file saves again byte for byte', async () => {
  const names = [
    'twin',
    'twin',
    'ref0',
    '#x',
    '=1+1',
    'é|1/2',
    'n'.repeat(500),
    'bell\x07\x1b[2J',
    'bell\x07\x1b[2J',
  ];
  const run = toyRun(names.map((name) => [name, QUERY]));
  const { stderr } = run.align('-o out.sto --with-reference --report report.tsv');
  expect(stderr).toMatch(/names are changed.*'twin' to 'twin__2'/);
  const alignment = await alignmentIn(run.read('out.sto'));
  expect(alignment.rows.slice(ROWS.length).map(({ name }) => name)).toEqual(names);
  expect(written(alignment, 'sto')).toBe(run.read('out.sto'));
  const reported = tableOf(run.read('report.tsv')).map(({ name }) => name);
  expect(new Set(reported).size).toBe(names.length);
  expect(reported).toContain("'=1+1");
});

test('the further outputs and fields are written', () => {
  const run = toyRun(
    [
      ['q', ROWS[10][1].slice(5, 150)],
      ['r', QUERY],
    ],
    { 'tree.nwk': `${ROWS.map(([name]) => name).reduce((tree, name) => `(${tree}:1,${name}:1)`)};` },
  );
  const flags =
    '--dots --header-fields --classify --add-relatives 1 --report r.csv --mothur-report m.tsv --jplace p.jplace';
  expect(run.align(`-o out.fa --method parsimony --tree tree.nwk ${flags}`).status).toBe(0);
  const [[header, row], , ...relatives] = recordsOf(run.read('out.fa'));
  expect(header).toMatch(/^q .*\[identity=100\].*\[lineage=Bacteria;Late\]/);
  expect(row).toMatch(/^\.{5}[ACGU]+\.{10}$/);
  expect(relatives).toContainEqual(ROWS[10]);
  expect(run.read('r.csv')).toMatch(/^name,status,.*\nq,.*"Bacteria;Late"/);
  expect(tableOf(run.read('m.tsv'))[0]).toMatchObject({ QueryName: 'q', TemplateName: 'ref10' });
  expect(JSON.parse(run.read('p.jplace')).placements).toMatchObject([{ n: ['q'] }, { n: ['r'] }]);
});

describe('a run that cannot be done says why in one line, and leaves nothing', () => {
  const [[, first], [, second]] = ROWS;
  const FILES = {
    'unaligned.fa': fastaOf([
      ['a', first],
      ['b', second.slice(9)],
    ]),
    'ragged.fa': fastaOf([
      ['a', `-${first}`],
      ['b', second],
    ]),
    'unbalanced.sto': stockholmOf(ROWS).replace('>', '.'),
    'protein.fa': `${fastaOf(reads(60))}>p\x1b[2J\nMKVLAE\n`,
    'empty.fa': '',
    'other.nwk': '(a,b,ref0);',
  };
  test.each([
    ['in.fa', '-r unaligned.fa', /unaligned.fa, line 3: the sequences are not aligned.*; give an alignment/],
    ['in.fa', '-r ragged.fa', /ragged.fa, line 3: the rows are not all the same length.*; pad/],
    ['in.fa', '-r unbalanced.sto', /unbalanced.sto, line 26: the structure is unbalanced.*; add its/],
    ['protein.fa', '--report report.tsv', /protein.fa, line 122: 'p\\u001b\[2J'.*protein; give RNA or DNA/],
    ['empty.fa', '--report report.tsv', /empty.fa: the file is empty; give/],
    ['in.fa', '--tree other.nwk', /other.nwk: the tree and the alignment have different names/],
    ['in.fa', '-o ./in.fa', /in.fa: writing here would destroy/],
    ['in.fa', '--report absent/report.tsv', /absent\/report.tsv: there is no such file or folder/],
  ])('%s %s', (input, flags, message) => {
    const run = toyRun([['q', QUERY]], FILES);
    const { status, stderr } = run.align(`-o out.sto ${flags}`, input);
    expect(stderr).toMatch(message);
    expect([status, stderr.trimEnd().split('\n').length, run.made()]).toEqual([1, 1, []]);
    expect(run.read('in.fa')).toBe(fastaOf([['q', QUERY]]));
  });

  test.skipIf(!existsSync('/dev/full'))('a full disk', () => {
    const run = toyRun([['q', QUERY]]);
    const { status, stderr } = run.align('-o out.fa --report /dev/full');
    expect([status, stderr, run.made()]).toEqual([1, expect.stringContaining('the disk is full'), []]);
  });

  test.skipIf(process.platform === 'win32')('a file that may grow no further', () => {
    const run = toyRun(reads(40));
    const limited = ['-c', 'ulimit -f 2; exec "$@"', 'sh', process.execPath, CLI, ...run.words('-o out.fa')];
    const { status, stderr } = spawnSync('sh', limited, { cwd: run.folder, encoding: 'utf8' });
    expect([status, stderr]).toEqual([1, expect.stringContaining('larger than the system allows')]);
    expect(run.made()).not.toContain('out.fa');
  });
});

test.each(['--threads 0', '--overhang sideways', '--shard 3/2', '--jplace p.jplace', '--lca-quorum 0.8'])(
  '%s is wrong usage',
  (flags) => {
    const run = toyRun([]);
    expect([run.align(`-o out.fa ${flags}`).status, run.made()]).toEqual([2, []]);
  },
);
