// Every method's Q error on the eight curated sets, beside the peers' recorded figures.
import { existsSync, readFileSync } from 'node:fs';
import { METHODS } from '../../../core/methods/methods.ts';
import { dataPath } from '../../support/shared-data.ts';
import { SETS, geometricMean, printTable, score, scratch, stemwise } from '../harness.ts';

/** The peer that each method is held against. */
const RIVALS: Record<string, string> = {
  poa: 'sina_default',
  nast: 'mothur',
  parsimony: 'papara',
  blocks: 'hmmalign',
  descriptor: 'cmalign',
};
const SWITCHES = {
  'without structure': ['--ignore-structure'],
  'without taxonomy': ['--ignore-taxonomy'],
  'without local weights': ['--flat-weights'],
  'without all three': ['--ignore-structure', '--ignore-taxonomy', '--flat-weights'],
};

function peerErrors() {
  const [header, ...lines] = readFileSync(dataPath('bench/PEERS.tsv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  return (peer: string) =>
    SETS.map((set) => Number(lines.find(([name]) => name === set)![header.indexOf(peer)]));
}

function qError(set: string, method: string, flags: string[] = []) {
  const file = (name: string) => dataPath('bench', set, name);
  const output = scratch('accuracy.sto');
  const taxonomy = existsSync(file('taxonomy.tsv')) ? ['--taxonomy', file('taxonomy.tsv')] : [];
  const tree = method === 'parsimony' ? ['--tree', file('tree.nwk')] : [];
  stemwise([
    'align',
    file('queries.fa'),
    '-r',
    file('reference.sto'),
    '-o',
    output,
    '--method',
    method,
    ...taxonomy,
    ...tree,
    ...flags,
  ]);
  return score('align', dataPath('bench', set), output).q_error;
}

export function run() {
  const errorsOf = peerErrors();
  const ratio = (errors: number[], peer: string) =>
    geometricMean(errors.map((error, set) => error / errorsOf(peer)[set])).toFixed(3);
  const row = (label: string, errors: number[], ...rest: string[]) => [
    label,
    ...errors.map((error) => error.toFixed(2)),
    ratio(errors, 'best_peer'),
    ...rest,
  ];

  const ours = new Map(METHODS.map(({ name }) => [name, SETS.map((set) => qError(set, name))]));
  const peers = ['best_peer', 'sina_default', 'cmalign', 'hmmalign', 'mafft', 'papara', 'mothur'];
  printTable(
    'Q error, %',
    ['', ...SETS, '× best peer', '× own peer'],
    [
      ...Array.from(ours, ([name, errors]) =>
        row(name, errors, RIVALS[name] ? `${ratio(errors, RIVALS[name])} ${RIVALS[name]}` : ''),
      ),
      ...peers.map((peer) => row(peer, errorsOf(peer), '')),
    ],
  );

  printTable(
    'What each part of combined contributes: Q error, %',
    ['', ...SETS, '× best peer'],
    [
      row('whole', ours.get('combined')!),
      ...Object.entries(SWITCHES).map(([label, flags]) =>
        row(
          label,
          SETS.map((set) => qError(set, 'combined', flags)),
        ),
      ),
    ],
  );

  const lineages = ['--query-taxonomy', dataPath('bench/ssu/query-taxonomy.tsv')];
  printTable(
    "Knowing the queries' lineages: Q error on ssu, %",
    ['', 'without', 'with'],
    ['combined', 'blocks', 'descriptor'].map((name) => [
      name,
      ours.get(name)![0].toFixed(2),
      qError('ssu', name, lineages).toFixed(2),
    ]),
  );
}
