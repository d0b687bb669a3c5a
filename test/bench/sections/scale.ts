// Survey-sized runs. STEMWISE_BENCH_SCALE=0.1 runs it at a tenth of the size.
import { rmSync } from 'node:fs';
import { makeAlignment } from '../../../core/model/alignment.ts';
import { parseRow } from '../../../core/model/row.ts';
import { grouped } from '../../../core/model/wording.ts';
import { writeOutput } from '../../../engine/files/output.ts';
import { dataPath } from '../../support/shared-data.ts';
import { SSU, linesOf, scaled, writeGrownReference, writeReads } from '../grown-data.ts';
import { printTable, scratch, stemwise } from '../harness.ts';

const FULL_LENGTH = dataPath('reads/16s-full-2000.fa.gz');

const align = (queries: string, reference: string, ...flags: string[]) =>
  stemwise(['align', queries, '-r', reference, '-o', 'out.fa.gz', ...flags]);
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

/** As many rows as SILVA NR99 has. */
async function largeReference() {
  const [count, reads] = [scaled(510_000), scaled(100_000)];
  await writeGrownReference(scratch('large.sto'), count);
  await writeReads(scratch('reads.fa'), reads);
  await writeReads(scratch('one.fa'), 1);
  const onOneThread = (queries: string, reference: string) => align(queries, reference, '--threads', '1');
  const indexing = onOneThread('one.fa', 'large.sto');
  const line = (title: string, queries: string) => {
    const [small, large] = [SSU, 'large.sto'].map((reference) => onOneThread(queries, reference));
    const ratio = small.seconds / large.seconds;
    return [
      title,
      ...[small.seconds, large.seconds, ratio].map((value) => value.toFixed(2)),
      megabytes(large),
    ];
  };
  printTable(
    `A reference grown to ${grouped(count)} rows, one thread, start-up included`,
    ['Run', 'Seconds, 653 rows', 'Seconds, large', 'Relative speed', 'Peak MB, large'],
    [
      ['One read, indexing', '', indexing.seconds.toFixed(2), '', megabytes(indexing)],
      line('One read, from the cache', 'one.fa'),
      line(`${grouped(reads)} V4 reads`, 'reads.fa'),
      line('2,000 full-length 16S', FULL_LENGTH),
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
