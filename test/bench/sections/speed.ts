// Sequences a second against the ssu reference, one thread each and start-up included, beside the peers.
import { readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { METHODS } from '../../../core/methods/methods.ts';
import { dataPath } from '../../support/shared-data.ts';
import { hasProgram, measure, printTable, scratch, stemwise } from '../harness.ts';

const REFERENCE = dataPath('bench/ssu/reference.sto');
const TAXONOMY = dataPath('bench/ssu/taxonomy.tsv');
/** `few` is how many of the reads the slow programs are given. */
const INPUTS: { title: string; file: string; few: Record<string, number> }[] = [
  {
    title: 'full-length 16S',
    file: '16s-full-2000.fa.gz',
    few: { hmmalign: 300, cmalign: 25, descriptor: 300, parsimony: 300 },
  },
  { title: 'V4 amplicons', file: 'miseq-v4-2490.fa.gz', few: { cmalign: 150 } },
];
/** Copies of the full-length reads in the long run, each made distinct. */
const LONG_RUN_COPIES = 10;

const recordsOf = (file: string) =>
  gunzipSync(readFileSync(dataPath('reads', file)))
    .toString()
    .split(/^(?=>)/m);
const align = (queries: string, ...flags: string[]) =>
  stemwise(['align', queries, '-r', REFERENCE, '-o', 'speed.fa', ...flags]);

/** Each installed peer, ready to run. Building their models is not timed. */
function peers() {
  const ready: Record<string, (queries: string) => ReturnType<typeof measure>> = {};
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

export function run() {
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
  compareThreads();
}

function compareThreads() {
  const records = recordsOf(INPUTS[0].file);
  // Each copy loses one more base from its end, so that none is answered from memory.
  const copies = Array.from({ length: LONG_RUN_COPIES }, (_, copy) =>
    records.map((record) => `>${copy}_${record.slice(1, -1 - copy)}\n`),
  );
  writeFileSync(scratch('long.fa'), copies.flat().join(''));
  const runs = [1, 2].map((threads) => ({
    threads,
    ...align('long.fa', '--threads', String(threads)),
    output: readFileSync(scratch('speed.fa')),
  }));
  printTable(
    `Threads, on ${copies.flat().length} full-length 16S`,
    ['threads', 'seconds', '× one thread', 'peak MB', 'same bytes'],
    runs.map(({ threads, seconds, megabytes, output }) => [
      threads,
      seconds.toFixed(1),
      (runs[0].seconds / seconds).toFixed(2),
      megabytes.toFixed(0),
      output.equals(runs[0].output) ? 'yes' : 'NO',
    ]),
  );
}
