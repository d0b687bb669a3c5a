// Survey-sized runs. STEMWISE_BENCH_SCALE=0.1 runs it at a tenth of the size.
import { rmSync } from 'node:fs';
import { writerFor } from '../../../core/formats/write.ts';
import { type Frame, makeAlignment } from '../../../core/model/alignment.ts';
import { textOf } from '../../../core/model/bases.ts';
import { type Row, parseRow } from '../../../core/model/row.ts';
import { grouped } from '../../../core/model/wording.ts';
import { openInput } from '../../../engine/files/input.ts';
import { writeOutput } from '../../../engine/files/output.ts';
import { alignmentIn, sequencesIn } from '../../support/sequence-files.ts';
import { dataPath } from '../../support/shared-data.ts';
import { printTable, scratch, stemwise } from '../harness.ts';

const scaled = (count: number) => Math.round(count * Number(process.env.STEMWISE_BENCH_SCALE ?? 1));
const SSU = dataPath('bench/ssu/reference.sto');
const FULL_LENGTH = dataPath('reads/16s-full-2000.fa.gz');

let state = 16;
const below = (limit: number) =>
  Math.floor((((state = Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);

function mutated(bases: Uint8Array, substitutions: number) {
  const copy = bases.slice();
  for (let count = 0; count < substitutions; count++) copy[below(copy.length)] = 'ACGU'.charCodeAt(below(4));
  return copy;
}

/** Distinct reads, so that none is answered from an earlier one. */
async function writeReads(path: string, count: number) {
  const real = await sequencesIn(openInput(dataPath('reads/miseq-v4-2490.fa.gz')));
  const seen = new Set<string>();
  function* records() {
    while (seen.size < count) {
      const text = textOf(mutated(real[below(real.length)].bases, 4)).replaceAll('U', 'T');
      if (seen.size < seen.add(text).size) yield `>read_${seen.size}\n${text}\n`;
    }
  }
  await writeOutput(path, records());
}

function* linesOf(extension: string, frame: Frame, count: number, rowAt: (at: number) => Row) {
  const writer = writerFor(extension)({ frame, count, warn: () => undefined });
  yield writer.begin();
  for (let at = 0; at < count; at++) yield writer.row({ ...rowAt(at), name: `row_${at}` });
  yield writer.end();
}

const align = (queries: string, reference: string) =>
  stemwise(['align', queries, '-r', reference, '-o', 'out.fa.gz']);
const megabytes = (run: { megabytes: number }) => grouped(Math.round(run.megabytes));

async function manyReads() {
  const rows = [];
  for (const count of [scaled(100_000), scaled(1_000_000)]) {
    await writeReads(scratch('reads.fa'), count);
    const run = align('reads.fa', SSU);
    rows.push([
      grouped(count),
      run.seconds.toFixed(1),
      grouped(Math.round(count / run.seconds)),
      megabytes(run),
    ]);
  }
  printTable(
    'Distinct V4 reads against 653 rows, all cores, written as .fa.gz',
    ['Reads', 'Seconds', 'Reads a second', 'Peak MB'],
    rows,
  );
}

async function largeReference() {
  const [count, reads] = [scaled(100_000), scaled(100_000)];
  const { rows, ...frame } = await alignmentIn(openInput(SSU));
  // Each new row descends from an earlier one, which gives clusters at every depth, as in a real database.
  const grown = [...rows];
  while (grown.length < count) {
    const parent = grown[below(grown.length)];
    grown.push({ ...parent, bases: mutated(parent.bases, 15) });
  }
  await writeOutput(
    scratch('large.sto'),
    linesOf('sto', frame, count, (at) => grown[at]),
  );
  await writeReads(scratch('reads.fa'), reads);
  await writeReads(scratch('one.fa'), 1);
  const indexing = align('one.fa', 'large.sto');
  const results = [SSU, 'large.sto'].map((reference) =>
    ['one.fa', 'reads.fa', FULL_LENGTH].map((queries) => align(queries, reference)),
  );
  const [small, large] = results;
  const line = (title: string, at: number) => [
    title,
    small[at].seconds.toFixed(2),
    large[at].seconds.toFixed(2),
    (small[at].seconds / large[at].seconds).toFixed(2),
    megabytes(large[at]),
  ];
  printTable(
    `A reference grown to ${grouped(count)} rows, all cores, start-up included`,
    ['Run', 'Seconds, 653 rows', 'Seconds, large', 'Relative speed', 'Peak MB, large'],
    [
      ['One read, indexing', '', indexing.seconds.toFixed(2), '', megabytes(indexing)],
      line('One read, from the cache', 0),
      line(`${grouped(reads)} V4 reads`, 1),
      line('2,000 full-length 16S', 2),
    ],
  );
}

/** Reading and writing at a usual size, and at ten times the rows, the columns or the length. */
async function tenfold() {
  const spaced = (bases: number, gaps: number) =>
    parseRow('', `ACGGU${'-'.repeat(5 * gaps)}`.repeat(bases / 5));
  const cases = [
    [
      'FASTA, 1,000 rows of 50,000 columns',
      'rows',
      'fa',
      (times: number) => [scaled(1000) * times, 1250, 39],
    ],
    [
      'Stockholm, 1,000 rows of 50,000 columns',
      'columns',
      'sto',
      (times: number) => [scaled(1000), 1250, 40 * times - 1],
    ],
    [
      'PHYLIP, 5,000 rows of 3,000 columns',
      'rows',
      'phy',
      (times: number) => [scaled(5000) * times, 1500, 1],
    ],
    [
      'Clustal, 1,000 rows of 3,000 columns',
      'rows',
      'aln',
      (times: number) => [scaled(1000) * times, 1500, 1],
    ],
    ['FASTA, one sequence of 5,000,000 bases', 'length', 'fa', (times: number) => [1, 5_000_000 * times, 0]],
  ] as const;
  const rows = [];
  for (const [title, grown, extension, size] of cases) {
    const runs = [];
    for (const [count, bases, gaps] of [1, 10].map(size)) {
      const [row, path] = [spaced(bases, gaps), scratch(`sized.${extension}`)];
      await writeOutput(
        path,
        linesOf(extension, makeAlignment([], bases * (gaps + 1)), count, () => row),
      );
      runs.push(
        stemwise(['convert', path, '-o', '/dev/null', '--format', 'fa', ...(gaps === 0 ? ['--ungap'] : [])]),
      );
      rmSync(path);
    }
    rows.push([title, grown, ...runs.map((run) => run.seconds.toFixed(2)), ...runs.map(megabytes)]);
  }
  printTable(
    'stemwise convert at ten times the size',
    ['Input', 'Times ten', 'Seconds', 'Seconds, × 10', 'Peak MB', 'Peak MB, × 10'],
    rows,
  );
}

export async function run() {
  const before = process.env.STEMWISE_CACHE;
  process.env.STEMWISE_CACHE = scratch('cache');
  try {
    await tenfold();
    await manyReads();
    await largeReference();
  } finally {
    process.env.STEMWISE_CACHE = before ?? '';
  }
}
