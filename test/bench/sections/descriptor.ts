import { readFileSync, writeFileSync } from 'node:fs';
import { readAlignment } from '../../../core/formats/read.ts';
import { consensusStructure } from '../../../core/model/alignment.ts';
import { textOf } from '../../../core/model/bases.ts';
import { UNPAIRED } from '../../../core/model/structure.ts';
import { openInput } from '../../../engine/files/input.ts';
import { randomBases, reverseComplement } from '../../support/descriptors.ts';
import { dataPath } from '../../support/shared-data.ts';
import { hasProgram, measure, printTable, scratch, stemwise } from '../harness.ts';

const GENOME_BASES = 4_000_000;
const PLANTED = { ssu: 8, trna: 80 };

/** A cloverleaf, as one would write it for RNAMotif. */
const CLOVERLEAF = `parms wc += gu;
descr
  h5( len=7, mispair=1 ) ss( len=2 )
    h5( minlen=3, maxlen=4, mispair=1, ends='pm' ) ss( minlen=7, maxlen=12 ) h3 ss( len=1 )
    h5( len=5, mispair=1, ends='mm' ) ss( len=7 ) h3 ss( minlen=3, maxlen=22 )
    h5( len=5, mispair=1 ) ss( len=7, seq="^uuc" ) h3
  h3 ss( len=1 )
`;

const fileOf = (set: string, name: string) => dataPath('bench', set, name);
const alignmentOf = (set: string, name: string) => readAlignment(openInput(fileOf(set, name)));

function readTable(path: string) {
  const [header, ...rows] = readFileSync(path, 'utf8')
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split('\t'));
  return rows.map((cells) => Object.fromEntries(header.map((key, at) => [key, cells[at]])));
}

async function completeModels() {
  const structure = consensusStructure(await alignmentOf('ssu', 'reference.sto'))!;
  const [first, last] = [structure.findIndex(isPaired), structure.findLastIndex(isPaired)];
  const { rows } = await alignmentOf('ssu', 'truth.afa');
  const spanning = new Set(
    rows.filter(({ columns }) => columns[0] <= first && columns.at(-1)! >= last).map(({ name }) => name),
  );
  const lines = [[], ['--exceptions', '0']].map((flags) => {
    stemwise([
      ...['align', fileOf('ssu', 'queries.fa'), '-r', fileOf('ssu', 'reference.sto'), '-o', 'models.sto'],
      ...[
        '--taxonomy',
        fileOf('ssu', 'taxonomy.tsv'),
        '--method',
        'descriptor',
        '--no-copy',
        '--threads',
        '1',
      ],
      ...['--report', 'models.tsv', ...flags],
    ]);
    const complete = readTable(scratch('models.tsv')).filter(({ model }) => model === 'complete');
    const found = complete.filter(({ name }) => spanning.has(name)).length;
    return [
      flags[1] ?? 'default',
      spanning.size,
      found,
      ((100 * found) / spanning.size).toFixed(0),
      complete.length - found,
    ];
  });
  printTable(
    'Complete structure models on ssu',
    ['exceptions', 'queries that span the structure', 'complete', '%', 'other queries called complete'],
    lines,
  );
}

function isPaired(partner: number) {
  return partner !== UNPAIRED;
}

/** Random bases, with held-out genes at even intervals on alternate strands. */
async function plantGenome() {
  const genes: { set: string; bases: string }[] = [];
  for (const [set, count] of Object.entries(PLANTED)) {
    const { rows } = await alignmentOf(set, 'truth.afa');
    genes.push(...rows.slice(0, count).map(({ bases }) => ({ set, bases: textOf(bases) })));
  }
  let genome = '';
  const planted = genes.map(({ set, bases }, at) => {
    genome += randomBases(Math.round(GENOME_BASES / genes.length) - bases.length, at + 1);
    genome += at % 2 ? reverseComplement(bases) : bases;
    return { set, middle: genome.length - bases.length / 2, strand: at % 2 ? '-' : '+' };
  });
  writeFileSync(scratch('genome.fa'), `>genome\n${genome.replace(/.{80}/g, '$&\n')}\n`);
  return planted;
}

async function genomeSearch() {
  const planted = await plantGenome();
  const line = (label: string, set: string, cpuSeconds: number, hits: Record<string, string>[]) => {
    const genes = planted.filter((gene) => gene.set === set);
    const covers = (hit: Record<string, string>, { middle, strand }: (typeof genes)[0]) =>
      hit.strand === strand &&
      Math.min(+hit.start, +hit.end) < middle &&
      Math.max(+hit.start, +hit.end) > middle;
    const found = genes.filter((gene) => hits.some((hit) => covers(hit, gene))).length;
    const others = hits.filter((hit) => !genes.some((gene) => covers(hit, gene))).length;
    return [
      label,
      `${found} of ${genes.length}`,
      others,
      cpuSeconds.toFixed(1),
      (GENOME_BASES / 1e6 / cpuSeconds).toFixed(2),
    ];
  };
  const search = (label: string, set: string, descriptor: string) => {
    const { cpuSeconds } = stemwise(['descriptor', 'search', descriptor, 'genome.fa', '-o', 'hits.tsv']);
    return line(label, set, cpuSeconds, readTable(scratch('hits.tsv')));
  };
  const lines = Object.keys(PLANTED).map((set) => {
    stemwise(['descriptor', 'build', fileOf(set, 'reference.sto'), '-o', `${set}.descr`]);
    return search(`generated from ${set}`, set, `${set}.descr`);
  });
  writeFileSync(scratch('cloverleaf.descr'), CLOVERLEAF);
  lines.push(search("a cloverleaf in RNAMotif's syntax", 'trna', 'cloverleaf.descr'));
  if (hasProgram('nhmmer', 'hmmer')) {
    for (const set of Object.keys(PLANTED)) {
      measure('hmmbuild', ['--rna', '--cpu', '0', `${set}.hmm`, fileOf(set, 'reference.sto')]);
      const { cpuSeconds } = measure('nhmmer', [
        '--rna',
        '--cpu',
        '0',
        '-E',
        '0.01',
        '--tblout',
        'peer.txt',
        `${set}.hmm`,
        'genome.fa',
      ]);
      const rows = readFileSync(scratch('peer.txt'), 'utf8')
        .split('\n')
        .filter((text) => /^\w/.test(text));
      const hits = rows
        .map((text) => text.split(/\s+/))
        .map((cells) => ({ start: cells[6], end: cells[7], strand: cells[11] }));
      lines.push(line(`nhmmer, profile of ${set}`, set, cpuSeconds, hits));
    }
  }
  printTable(
    `Descriptor search of ${GENOME_BASES / 1e6} Mb of random bases with planted genes, both strands`,
    ['descriptor', 'genes found', 'other hits', 'CPU s', 'Mb a second'],
    lines,
  );
}

export async function run() {
  await completeModels();
  await genomeSearch();
}
