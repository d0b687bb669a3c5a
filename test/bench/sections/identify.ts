// Naming each sequence's family among 2,835 of Rfam's, beside nhmmscan. Both run on one thread, and times are CPU times.
// STEMWISE_BENCH_PROFILES may name the pressed output of `hmmbuild --rna` for this library, which takes minutes to make.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dataPath } from '../../support/shared-data.ts';
import { hasProgram, measure, printTable, scratch, stemwise } from '../harness.ts';

const LIBRARY = scratch('identify/library.sto');
/** nhmmscan gets one query in this many, each with its decoy. */
const PEER_SHARE = 12;
const TEMPLATES = { '18s': 'RF01960', '16s-archaea': 'RF01959', '23s': 'RF02541', '5s': 'RF00001' };

const families = (...words: string[]) =>
  measure('python3', ['-B', dataPath('../tools/families.py'), ...words]).stdout;
const recordsOf = (path: string) => readFileSync(path, 'utf8').split(/^(?=>)/m);

function written(name: string, text: string) {
  writeFileSync(scratch(name), text);
  return scratch(name);
}

function identify(queries: string) {
  const { stdout, ...usage } = stemwise(['identify', queries, '--library', LIBRARY]);
  return { table: stdout, ...usage };
}

function buildProfiles() {
  const path = scratch('identify/library.hmm');
  measure('hmmbuild', ['--cpu', '0', '--rna', path, LIBRARY]);
  measure('hmmpress', [path]);
  return path;
}

function nhmmscan(profiles: string, queries: string) {
  const hits = scratch('hits.tbl');
  const usage = measure('nhmmscan', [
    '--cpu',
    '0',
    '-E',
    '0.01',
    '--noali',
    '--tblout',
    hits,
    profiles,
    queries,
  ]);
  const best = new Map<string, string>();
  for (const line of readFileSync(hits, 'utf8').match(/^[^#\n].*/gm) ?? []) {
    const [, accession, query] = line.split(/ +/);
    if (!best.has(query)) best.set(query, accession);
  }
  return {
    table: `name\tfamily\n${Array.from(best, (cells) => `${cells.join('\t')}\n`).join('')}`,
    ...usage,
  };
}

function percents(folder: string, table: string) {
  const { right, wrong, decoys_named } = JSON.parse(
    families('identified', folder, written('named.tsv', table)),
  );
  return [right, wrong, decoys_named];
}

function countOf(family: string, table: string) {
  return table.split('\n').filter((line) => line.split('\t')[1] === family).length;
}

export async function run() {
  const [whole, subset] = [scratch('identify'), scratch('identify-subset')];
  families('library', whole);
  mkdirSync(subset);
  const inSubset = (_: string, at: number) => (at >> 1) % PEER_SHARE === 0;
  const records = recordsOf(`${whole}/queries.fa`);
  const few = records.filter(inSubset);
  const answers = readFileSync(`${whole}/answers.tsv`, 'utf8').split(/(?<=\n)/);
  written('identify-subset/answers.tsv', answers.filter(inSubset).join(''));
  const fewPath = written('identify-subset/queries.fa', few.join(''));
  const profiles =
    hasProgram('nhmmscan', 'hmmer') && (process.env.STEMWISE_BENCH_PROFILES ?? buildProfiles());

  const onePath = written('one.fa', records[0]);
  const indexing = identify(onePath);
  const runs = [
    { program: 'Stemwise', folder: whole, count: records.length, ...identify(`${whole}/queries.fa`) },
    { program: 'Stemwise', folder: subset, count: few.length, ...identify(fewPath) },
    ...(profiles
      ? [{ program: 'nhmmscan', folder: subset, count: few.length, ...nhmmscan(profiles, fewPath) }]
      : []),
  ];
  const speeds = runs.map(({ count, cpuSeconds }) => count / cpuSeconds);
  printTable(
    `Families: all the sequences, half of them decoys, and one in ${PEER_SHARE}; start-up included`,
    ['Program', 'Sequences', '% right', '% wrong', '% of decoys named', 'A second', 'Times nhmmscan', 'MB'],
    runs.map(({ program, folder, count, table, megabytes }, at) => [
      program,
      count,
      ...percents(folder, table),
      speeds[at].toFixed(1),
      profiles ? (speeds[at] / speeds[2]).toFixed(1) : '',
      Math.round(megabytes),
    ]),
  );

  const longPath = written('long.fa', recordsOf(dataPath('templates/23s/queries.fa'))[0]);
  printTable(
    'Families: one sequence, from start to end',
    ['Run', 'Seconds', 'MB'],
    Object.entries({
      'The first, which indexes the library': indexing,
      'A short RNA': identify(onePath),
      'A 23S': identify(longPath),
      ...(profiles && {
        'The short RNA, nhmmscan': nhmmscan(profiles, onePath),
        'The 23S, nhmmscan': nhmmscan(profiles, longPath),
      }),
    }).map(([title, { cpuSeconds, megabytes }]) => [title, cpuSeconds.toFixed(2), Math.round(megabytes)]),
  );

  printTable(
    "Families: the CRW Site's ribosomal RNAs that get the right one; nhmmscan has the first of each",
    ['Set', 'Family', 'Stemwise', 'nhmmscan'],
    Object.entries(TEMPLATES).map(([set, family]) => {
      const path = dataPath('templates', set, 'queries.fa');
      const all = recordsOf(path);
      const peer = profiles && nhmmscan(profiles, written('first.fa', all[0]));
      return [
        set,
        family,
        `${countOf(family, identify(path).table)} of ${all.length}`,
        peer ? `${countOf(family, peer.table)} of 1` : '',
      ];
    }),
  );
}
