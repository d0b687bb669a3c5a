// PaPaRa's own test (Berger and Stamatakis 2011, section 3): how far RAxML's EPA places a short, noisy
// read from where it places the same read in its curated columns.
import fc from 'fast-check';
import { readFileSync, writeFileSync } from 'node:fs';
import { formatNewick, parseNewick } from '../../../core/formats/newick.ts';
import { readAlignment } from '../../../core/formats/read.ts';
import { columnDepths } from '../../../core/model/alignment.ts';
import { textOf } from '../../../core/model/bases.ts';
import { type Row, rowText } from '../../../core/model/row.ts';
import { openInput } from '../../../engine/files/input.ts';
import { dataPath } from '../../support/shared-data.ts';
import { hasProgram, measure, printTable, scratch, stemwise } from '../harness.ts';

const SET = 'ssu-sparse';
const READS_PER_QUERY = 4;
const READ_LENGTH = { mean: 100, deviation: 10 };
/** A 454 flow for a run of n bases is normal about n, with this deviation. */
const flowDeviation = (n: number) => 0.035 + 0.069 * n;

/** A read's letters, each with its column; −1 for one that has none. */
type Placed = { letter: string; column: number }[];

const file = (name: string) => dataPath('bench', SET, name);
const read = (path: string) => readAlignment(openInput(path));
const fasta = (records: string[][]) => records.map(([name, text]) => `>${name}\n${text}\n`).join('');
const placed = ({ bases, columns }: Row): Placed =>
  Array.from(textOf(bases), (letter, base) => ({ letter, column: columns[base] }));

function simulateReads(queries: readonly Row[]): Placed[] {
  const draws = fc.sample(fc.noBias(fc.integer({ min: 1, max: 1e9 })), {
    seed: 1,
    numRuns: 1000 * queries.length,
  });
  const uniform = () => draws.pop()! / 1e9;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return queries.flatMap((query) =>
    Array.from({ length: READS_PER_QUERY }, () => {
      const length = Math.round(READ_LENGTH.mean + READ_LENGTH.deviation * normal());
      const start = Math.floor(uniform() * (query.bases.length - length));
      const clean = placed(query).slice(start, start + length);
      const runs = textOf(query.bases.subarray(start, start + length)).matchAll(/(.)\1*/g);
      return Array.from(runs).flatMap(({ 0: run, index }) =>
        Array.from({ length: Math.round(run.length + flowDeviation(run.length) * normal()) }, (_, at) =>
          at < run.length ? clean[index + at] : { letter: run[0], column: -1 },
        ),
      );
    }),
  );
}

async function byStemwise(method: string) {
  const given = ['-r', file('reference.sto'), '--tree', file('tree.nwk'), '--method', method];
  stemwise([
    'align',
    'reads.fa',
    '-o',
    'aligned.fa',
    ...given,
    '--keep-all',
    '--turn',
    'none',
    '--insertions',
    'shift',
  ]);
  return (await read(scratch('aligned.fa'))).rows.map(placed);
}

/** Bases in the model's insert states get no column, as in the paper. */
async function byHmmalign() {
  measure('hmmbuild', ['--rna', '--symfrac', '0.1', 'model.hmm', file('reference.sto')]);
  measure('hmmalign', ['--outformat', 'afa', '-o', 'hmm.fa', 'model.hmm', 'reads.fa']);
  const states = readFileSync(scratch('model.hmm'), 'utf8').matchAll(/^ +\d+(?: +\S+){4} +(\d+) /gm);
  const columns = Array.from(states, (state) => Number(state[1]) - 1);
  const { rows, width } = await read(scratch('hmm.fa'));
  return rows.map((row) =>
    Array.from(rowText(row, width).replace(/[a-z.]/g, ''), (letter, state) => ({
      letter,
      column: columns[state],
    })),
  );
}

/** Places every version of every read in one run, and gives the nodes between the edges of two of them. */
async function placeAll(versions: Placed[][]) {
  const reference = await read(file('reference.sto'));
  const depths = columnDepths(reference);
  const text = (bases: Placed) => {
    const line = new Array<string>(reference.width).fill('-');
    for (const { letter, column } of bases) if (column >= 0) line[column] = letter;
    return line
      .filter((_, column) => depths[column] > 0)
      .join('')
      .replaceAll('U', 'T');
  };
  const taxa = new Map(reference.rows.map(({ name }, at) => [name, `taxon${at}`]));
  // A read that two programs align alike is placed once.
  const names = new Map(versions.flat().map((bases, at) => [text(bases), `read${at}`]));
  const rows = reference.rows.map((row) => [taxa.get(row.name)!, text(placed(row))]);
  writeFileSync(scratch('epa.fa'), fasta([...rows, ...Array.from(names, ([line, name]) => [name, line])]));
  const given = parseNewick(readFileSync(file('tree.nwk'), 'utf8'));
  writeFileSync(
    scratch('epa.nwk'),
    formatNewick({ ...given, labels: given.labels.map((label) => taxa.get(label) ?? '') }),
  );
  measure('raxmlHPC', [
    '-f',
    'v',
    '-s',
    'epa.fa',
    '-t',
    'epa.nwk',
    '-m',
    'GTRGAMMA',
    '-n',
    'epa',
    '-G',
    '0.1',
  ]);

  const jplace = JSON.parse(readFileSync(scratch('RAxML_portableTree.epa.jplace'), 'utf8'));
  const tree = parseNewick(jplace.tree.replace(/\w*:[^{]*\{(\d+)\}/g, '$1'));
  const nodes = new Map<string, number>(
    jplace.placements.map(({ n, p }: { n: string[]; p: number[][] }) => [
      n[0],
      tree.labels.indexOf(`${p[0][0]}`),
    ]),
  );
  const pathOf = (node: number): number[] => (node > 0 ? [node, ...pathOf(tree.parents[node])] : []);
  return (one: Placed, other: Placed) => {
    const [a, b] = [one, other].map((bases) => pathOf(nodes.get(names.get(text(bases))!)!));
    const apart = [...a, ...b].filter((node) => !(a.includes(node) && b.includes(node))).length;
    return a.includes(b[0]) || b.includes(a[0]) ? apart : apart - 1;
  };
}

export async function run() {
  if (!hasProgram('raxmlHPC', 'raxml')) return;
  const reads = simulateReads((await read(file('truth.afa'))).rows);
  writeFileSync(
    scratch('reads.fa'),
    fasta(reads.map((bases, at) => [`r${at}`, bases.map(({ letter }) => letter).join('')])),
  );
  const aligned: Record<string, Placed[]> = {};
  for (const method of ['combined', 'parsimony']) aligned[method] = await byStemwise(method);
  if (hasProgram('hmmalign', 'hmmer')) aligned.hmmalign = await byHmmalign();
  const nodesBetween = await placeAll([reads, ...Object.values(aligned)]);
  printTable(
    `EPA placement of ${reads.length} reads of about ${READ_LENGTH.mean} bases with homopolymer errors (${SET})`,
    ['aligner', 'mean node distance', 'standard error', 'on the same edge (%)'],
    Object.entries(aligned).map(([name, rows]) => {
      if (rows.length !== reads.length) throw new Error(`${name} aligned ${rows.length} of the reads`);
      const distances = rows.map((bases, at) => nodesBetween(bases, reads[at]));
      const mean = (of: (distance: number) => number) =>
        distances.reduce((sum, one) => sum + of(one), 0) / rows.length;
      const average = mean((one) => one);
      const error = Math.sqrt(mean((one) => (one - average) ** 2) / rows.length);
      return [
        name,
        average.toFixed(2),
        error.toFixed(2),
        (100 * mean((one) => Number(one === 0))).toFixed(1),
      ];
    }),
  );
}
