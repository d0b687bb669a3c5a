// Sequences a second against the ssu reference, one thread each and start-up included, beside the peers.
import { readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { METHODS } from '../../../core/methods/methods.ts';
import { dataPath } from '../../support/shared-data.ts';
import { scaled, writeReads } from '../grown-data.ts';
import { hasProgram, measure, printTable, scratch, stemwise } from '../harness.ts';

const REFERENCE = dataPath('bench/ssu/reference.sto');
const TAXONOMY = dataPath('bench/ssu/taxonomy.tsv');
/** `few` is how many of the reads the slow programs are given. */
const INPUTS: { title: string; file: string; few: Record<string, number> }[] = [
  {
    title: 'full-length 16S',
    file: '16s-full-2000.fa.gz',
    few: { hmmalign: 300, cmalign: 25 },
  },
  { title: 'V4 amplicons', file: 'miseq-v4-2490.fa.gz', few: { cmalign: 150 } },
];
/** Reads in a long run, made distinct by mutation. */
const LONG_RUN = 20_000;

type Program = (queries: string) => ReturnType<typeof measure>;

const recordsOf = (file: string) =>
  gunzipSync(readFileSync(dataPath('reads', file)))
    .toString()
    .split(/^(?=>)/m);
const align = (queries: string, ...flags: string[]) =>
  stemwise(['align', queries, '-r', REFERENCE, '-o', 'speed.fa', ...flags]);

/** Each installed peer, ready to run. Building their models is not timed. */
function peers() {
  const ready: Record<string, Program> = {};
  if (hasProgram('mothur', 'mothur')) {
    stemwise(['convert', REFERENCE, '-o', 'template.fa']);
    writeFileSync(
      scratch('template.fa'),
      readFileSync(scratch('template.fa'), 'utf8').replace(/^[^>].*/gm, (row) => row.replaceAll('U', 'T')),
    );
    ready.mothur = (queries) =>
      measure('mothur', [`#align.seqs(fasta=${queries}, reference=template.fa, processors=1)`]);
  }
  if (hasProgram('hmmalign', 'hmmer')) {
    measure('hmmbuild', ['--rna', '--symfrac', '0.1', 'ssu.hmm', REFERENCE]);
    ready.hmmalign = (queries) => measure('hmmalign', ['-o', 'peer.sto', 'ssu.hmm', queries]);
  }
  if (hasProgram('cmalign', 'infernal')) {
    measure('cmbuild', ['-F', 'ssu.cm', REFERENCE]);
    ready.cmalign = (queries) =>
      measure('cmalign', ['--cpu', '0', '--mxsize', '4096', '-o', 'peer.sto', 'ssu.cm', queries]);
  }
  return ready;
}

export async function run() {
  const programs = peers();
  const peerNames = Object.keys(programs);
  for (const { name } of METHODS) {
    const taxonomy = name === 'blocks' || name === 'descriptor' ? ['--taxonomy', TAXONOMY] : [];
    programs[name] = (queries) => align(queries, '--threads', '1', '--method', name, ...taxonomy);
  }
  for (const { title, file, few } of INPUTS) {
    const results = new Map(
      Object.entries(programs).map(([name, start]) => {
        const records = recordsOf(file).slice(0, few[name]);
        writeFileSync(scratch('reads.fa'), records.join(''));
        const { seconds, megabytes } = start('reads.fa');
        return [name, { count: records.length, rate: records.length / seconds, megabytes }];
      }),
    );
    printTable(
      `Speed on ${title}`,
      ['', 'sequences', 'a second', ...peerNames.map((peer) => `× ${peer}`), 'peak MB'],
      Array.from(results, ([name, { count, rate, megabytes }]) => [
        name,
        count,
        rate.toFixed(rate < 10 ? 1 : 0),
        ...peerNames.map((peer) => (rate / results.get(peer)!.rate).toFixed(2)),
        megabytes.toFixed(0),
      ]),
    );
  }
  await compareLongRuns(programs.mothur);
}

async function compareLongRuns(mothur: Program | undefined) {
  const count = scaled(LONG_RUN);
  const lines = [];
  for (const { title, file } of INPUTS) {
    await writeReads(scratch('long.fa'), count, file);
    const [one, two] = [1, 2].map((threads) => ({
      ...align('long.fa', '--threads', String(threads)),
      output: readFileSync(scratch('speed.fa')),
    }));
    lines.push([
      title,
      (count / one.seconds).toFixed(0),
      mothur ? (mothur('long.fa').seconds / one.seconds).toFixed(2) : '',
      one.megabytes.toFixed(0),
      (one.seconds / two.seconds).toFixed(2),
      two.megabytes.toFixed(0),
      one.output.equals(two.output) ? 'yes' : 'NO',
    ]);
  }
  printTable(
    `Speed of combined on ${count} distinct reads`,
    ['', 'a second', '× mothur', 'peak MB', 'two threads, × one', 'their peak MB', 'same bytes'],
    lines,
  );
}
