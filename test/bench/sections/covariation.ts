// The test of covariation: false pairs in families that have none, true pairs in curated ones, and its speed.
import { readFileSync, writeFileSync } from 'node:fs';
import { alignmentOf, readAlignment, wholeSets } from '../../../core/formats/read.ts';
import { readRecords } from '../../../core/formats/records.ts';
import { writeAlignment } from '../../../core/formats/write.ts';
import { type Alignment, consensusStructure } from '../../../core/model/alignment.ts';
import { tagValue } from '../../../core/model/row.ts';
import { pairList } from '../../../core/model/structure.ts';
import {
  type PairEvidence,
  SIGNIFICANT,
  pairEvidence,
  significantPairs,
} from '../../../core/structure/covariation/evidence.ts';
import { testCovariation } from '../../../core/structure/covariation/significance.ts';
import { openInput } from '../../../engine/files/input.ts';
import { referencePath } from '../../../engine/references.ts';
import { type Evolution, evolve } from '../../support/evolve.ts';
import { dataPath } from '../../support/shared-data.ts';
import { printTable, scratch, stemwise } from '../harness.ts';

const usual = { rows: 40, columns: 80, branch: 0.05 };
const uneven = { ...usual, rateSpread: 1, biased: true };
/** Each kind of family, and how many are made of it. */
const UNPAIRED: Record<string, [Evolution, number]> = {
  'equal rates': [usual, 100],
  'unequal rates and bases': [uneven, 200],
  'close rows': [{ ...uneven, branch: 0.005 }, 200],
  'distant rows': [{ ...uneven, branch: 0.25 }, 100],
  'a few deep clades': [{ ...uneven, rows: 60, clades: true }, 200],
  gaps: [{ ...usual, rateSpread: 1, deletions: 0.4 }, 100],
  'half are fragments': [{ ...usual, rateSpread: 1, fragments: 0.5 }, 100],
  '5 rows': [{ ...usual, rows: 5, branch: 0.15, rateSpread: 1 }, 200],
  '12 rows': [{ ...usual, rows: 12, rateSpread: 1 }, 200],
  '300 rows, 150 columns, gaps': [{ ...uneven, rows: 300, columns: 150, deletions: 0.05 }, 40],
};
const POWER_STEPS = [0, 0.1, 0.5, 0.9];

function falsePairs() {
  const lines = Object.entries(UNPAIRED).map(([kind, [how, families]], at) => {
    const found = Array.from({ length: families }, (_, seed) =>
      significantPairs(testCovariation(evolve(how, 100_000 * (at + 1) + seed)), 1),
    ).flat();
    const under = found.filter(({ eValue }) => eValue < SIGNIFICANT).length;
    return [kind, families, under, Math.round(SIGNIFICANT * families), found.length, families];
  });
  const header = ['Families with no pairing', 'made', 'E < 0.05', 'allowed', 'E < 1', 'allowed'];
  printTable('Covariation: false pairs', header, lines);
}

function judge(alignment: Alignment) {
  const [test, consensus] = [testCovariation(alignment), consensusStructure(alignment)!];
  return {
    stated: pairList(consensus).map(([five, three]) => pairEvidence(test, five, three)),
    others: significantPairs(test).filter(({ five, three }) => consensus[five] !== three).length,
  };
}

const significant = (pairs: PairEvidence[]) => pairs.filter(({ verdict }) => verdict === 'covaries').length;
const expected = (pairs: PairEvidence[]) => Math.round(pairs.reduce((sum, { power }) => sum + power, 0));

async function truePairs() {
  const peers = readFileSync(dataPath('rfam/PEERS.tsv'), 'utf8');
  const sets: Record<string, ReturnType<typeof judge>[]> = {};
  const families = [];
  for await (const set of wholeSets(readRecords(openInput(dataPath('rfam/seeds.sto.gz'))), 'seeds')) {
    const accession = tagValue(set.frame?.tags ?? [], 'AC') ?? '?';
    if (accession === 'RF00005') sets["Rfam's tRNA seed"] = [judge(alignmentOf(set))];
    else if (peers.includes(accession)) families.push(judge(alignmentOf(set)));
  }
  sets[`${families.length} Rfam seeds`] = families;
  for (const [title, path] of [
    ['bundled tRNA', referencePath('trna')],
    ['653 rows of 16S', dataPath('bench/ssu/reference.sto')],
  ])
    sets[title] = [judge(await readAlignment(openInput(path)))];
  printTable(
    'Covariation: consensus pairs',
    ['', 'pairs', 'significant', 'expected', 'said not to covary', 'significant outside the consensus'],
    Object.entries(sets).map(([title, judged]) => {
      const pairs = judged.flatMap(({ stated }) => stated);
      const doubted = pairs.filter(({ verdict }) => verdict === 'unsupported').length;
      const others = judged.reduce((sum, own) => sum + own.others, 0);
      return [title, pairs.length, significant(pairs), expected(pairs), doubted, others];
    }),
  );
  const pairs = families.flatMap(({ stated }) => stated);
  printTable(
    "Covariation: the Rfam seeds' pairs by their power",
    ['power from', 'pairs', 'significant', 'expected'],
    POWER_STEPS.map((least, step) => {
      const own = pairs.filter(({ power }) => power >= least && power < (POWER_STEPS[step + 1] ?? Infinity));
      return [least, own.length, significant(own), expected(own)];
    }),
  );
}

function speed() {
  const seed = scratch('seed.sto');
  const made = evolve({ rows: 500, columns: 200, branch: 0.05, rateSpread: 0.7, deletions: 0.02 }, 1);
  writeFileSync(seed, [...writeAlignment(made, seed)].join(''));
  const inputs = { '500 rows, 200 columns': seed, '653 rows of 16S': dataPath('bench/ssu/reference.sto') };
  printTable(
    'Covariation: the whole command',
    ['', 'seconds', 'CPU seconds', 'MB'],
    Object.entries(inputs).map(([title, path]) => {
      const { seconds, cpuSeconds, megabytes } = stemwise(['covariation', path, '-o', scratch('pairs.tsv')]);
      return [title, seconds.toFixed(1), cpuSeconds.toFixed(1), megabytes.toFixed(0)];
    }),
  );
}

export async function run() {
  speed();
  falsePairs();
  await truePairs();
}
