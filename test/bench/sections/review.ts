// Does review list the misplaced bases, and do its suggestions mend them?
import { writeFileSync } from 'node:fs';
import { type Entry, compareEntries } from '../../../core/curate/review/groups.ts';
import { Reviewer } from '../../../core/curate/review/reviewer.ts';
import { type Alternative, columnsAfter, spanOf } from '../../../core/curate/review/suggestions.ts';
import { basesIn, columnOfLane, laneOf } from '../../../core/curate/shift.ts';
import { readAlignment } from '../../../core/formats/read.ts';
import { type Alignment, columnDepths, consensusStructure } from '../../../core/model/alignment.ts';
import { lettersOf, textOf } from '../../../core/model/bases.ts';
import { columnsOfAllBases } from '../../../core/model/clipped.ts';
import type { Row } from '../../../core/model/row.ts';
import { type Span, overlap, within } from '../../../core/model/span.ts';
import { helicesOf } from '../../../core/structure/helices.ts';
import { openInput } from '../../../engine/files/input.ts';
import { dataPath } from '../../support/shared-data.ts';
import { halve, misplaced } from '../curator.ts';
import { SETS, printTable, scratch, stemwise } from '../harness.ts';

const SHIFTED_SHARE = 0.05;
const SHORTEST_STRAND = 3;
/** Made-up strains: so many queries of ssu, each in so many copies with this share of their bases substituted. */
const STRAINS = { queries: 15, copies: 4, substituted: 0.02 };
const PROBABILITY_BINS = [0, 0.05, 0.2, 0.5, 0.8, 1.01];

const read = (path: string) => readAlignment(openInput(path));
const percent = (part: number, whole: number) => ((100 * part) / whole).toFixed(1);
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const indexes = ({ from, to }: Span) => Array.from({ length: to - from }, (_, at) => from + at);

function seeded(seed: number) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

async function loadSet(name: string) {
  const reference = await read(dataPath('bench', name, 'reference.sto'));
  const { rows: curated } = await read(dataPath('bench', name, 'truth.afa'));
  return { name, reference, curated, reviewer: new Reviewer(reference) };
}
type DataSet = Awaited<ReturnType<typeof loadSet>>;

async function align(
  { name }: DataSet,
  words: string[] = [],
  queries = dataPath('bench', name, 'queries.fa'),
) {
  const [reference, output] = [dataPath('bench', name, 'reference.sto'), scratch('review.sto')];
  stemwise(['align', queries, '-r', reference, '-o', output, '--threads', '1', ...words]);
  return (await read(output)).rows;
}

/** Rows with their places, and the curated column of each base that they hold. */
function reviewed({ reviewer, curated }: DataSet, rows: readonly Row[]) {
  const whole = new Map(curated.map((row) => [row.name, row.columns]));
  const truth = rows.map((row) => {
    const kept = columnsOfAllBases(row);
    return whole.get(row.name)!.filter((_, base) => kept[base] >= 0);
  });
  const entries = rows
    .flatMap((source, row) =>
      reviewer.examine(source).places.map((place): Entry => ({ ...place, row, source })),
    )
    .sort(compareEntries);
  const gainOf = ({ row, source }: Entry, move: Alternative) =>
    misplaced(source.columns, truth[row]) - misplaced(columnsAfter(source, move), truth[row]);
  return {
    rows,
    truth,
    entries,
    gainOf,
    errors: sum(rows.map((row, at) => misplaced(row.columns, truth[at]))),
  };
}
type Reviewed = ReturnType<typeof reviewed>;

function queueFigures({ rows, truth, entries, gainOf, errors }: Reviewed) {
  const held = entries.map(({ row, source, bases }) => misplaced(source.columns, truth[row], bases));
  const top = held.slice(0, Math.ceil(held.length / 4));
  const mended = entries.map((entry) => Math.max(0, ...entry.suggestions.map((move) => gainOf(entry, move))));
  return [
    errors,
    entries.length,
    percent(
      sum(entries.map(({ bases }) => bases.to - bases.from)),
      sum(rows.map(({ bases }) => bases.length)),
    ),
    percent(sum(held), errors),
    percent(top.filter(Boolean).length, top.length),
    percent(sum(mended), errors),
  ];
}

function recommendedFigures({ entries, gainOf, errors }: Reviewed) {
  const gains = entries.flatMap((entry) =>
    entry.suggestions.filter(({ recommended }) => recommended).map((move) => gainOf(entry, move)),
  );
  const [helps, harms] = [gains.filter((gain) => gain > 0), gains.filter((gain) => gain < 0)];
  return [gains.length, `${helps.length} / ${harms.length}`, errors, errors - sum(gains)];
}

/** Each placement on offer, the present ones too: its probability, and whether it is exactly the curated one. */
function forecasts({ entries, truth }: Reviewed) {
  return entries.flatMap(({ row, source, bases, present, suggestions }) => [
    { probability: present.probability, isRight: misplaced(source.columns, truth[row], bases) === 0 },
    ...suggestions.map((move) => ({
      probability: move.probability,
      isRight: [bases, spanOf(move)].every(
        (span) => misplaced(columnsAfter(source, move), truth[row], span) === 0,
      ),
    })),
  ]);
}

function curatorFigures({ reviewer }: DataSet, { rows, truth, entries }: Reviewed) {
  const [alone, helped] = [halve(rows, truth, entries), halve(rows, truth, entries, reviewer)];
  return [alone?.places, helped?.places, helped?.previews, helped?.carried, helped?.mended].map(
    (count) => count ?? '–',
  );
}

/** The benchmark's queries are far apart, unlike the strains or amplicons of one study. */
async function strainsOf(set: DataSet) {
  const random = seeded(15);
  const letters = lettersOf('ACGU');
  const curated = set.curated.slice(0, STRAINS.queries).flatMap((row) =>
    Array.from({ length: STRAINS.copies }, (_, copy) => ({
      ...row,
      name: `${row.name}.${copy}`,
      bases: row.bases.map((base) =>
        random() < STRAINS.substituted ? letters[Math.floor(4 * random())] : base,
      ),
    })),
  );
  const file = scratch('strains.fa');
  writeFileSync(file, curated.map(({ name, bases }) => `>${name}\n${textOf(bases)}\n`).join(''));
  return reviewed({ ...set, curated }, await align(set, [], file));
}

/**
 * Shifts strands one or two steps either way, pushing their neighbours. A step is one column, or, by
 * bases, goes to the next column that most rows fill.
 */
function misplace(reference: Alignment, rows: readonly Row[], by: 'bases' | 'columns') {
  const random = seeded(16);
  const depths = columnDepths(reference);
  const strands = helicesOf(consensusStructure(reference)!).list.flatMap(({ five, three }) => [five, three]);
  return rows.map((original) => {
    const own = new Set(original.columns);
    const lanes = Int32Array.from(depths.keys()).filter(
      (column) => by === 'columns' || own.has(column) || 2 * depths[column] > reference.rows.length,
    );
    let { columns } = original;
    const shifted: Span[] = [];
    for (const strand of strands) {
      const bases = basesIn(original, { from: Math.min(...strand), to: Math.max(...strand) + 1 });
      if (bases.to - bases.from < SHORTEST_STRAND || random() >= SHIFTED_SHARE) continue;
      const steps = [-2, -1, 1, 2][Math.floor(4 * random())];
      const next = columns.map((column, base) =>
        within(bases, base) ? columnOfLane(lanes, laneOf(lanes, column) + steps) : column,
      );
      for (let base = bases.from + 1; base < next.length; base++)
        next[base] = Math.max(next[base], next[base - 1] + 1);
      for (let base = bases.from - 1; base >= 0; base--)
        next[base] = Math.min(next[base], next[base + 1] - 1);
      if (next[0] < 0 || next.at(-1)! >= reference.width) continue;
      columns = next;
      shifted.push(bases);
    }
    const stillMoved = (bases: Span) =>
      indexes(bases).some((base) => columns[base] !== original.columns[base]);
    return { original, row: { ...original, columns }, shifted: shifted.filter(stillMoved) };
  });
}

function plantedFigures({ reference, reviewer }: DataSet, rows: readonly Row[], by: 'bases' | 'columns') {
  const consensus = consensusStructure(reference)!;
  const total = { strands: 0, held: 0, repaired: 0, exact: 0 };
  for (const { original, row, shifted } of misplace(reference, rows, by)) {
    const places = shifted.length > 0 ? reviewer.examine(row).places : [];
    const columns = row.columns.slice();
    for (const move of places.flatMap(({ suggestions }) => suggestions))
      if (move.recommended) columns.set(move.columns, move.from);
    const wrong = (base: number) => columns[base] !== original.columns[base];
    const isPaired = (base: number) => consensus[original.columns[base]] >= 0;
    for (const strand of shifted) {
      total.strands++;
      total.held += Number(places.some(({ bases }) => overlap(bases, strand)));
      total.repaired += Number(!indexes(strand).filter(isPaired).some(wrong));
      total.exact += Number(!indexes(strand).some(wrong));
    }
  }
  const { strands, held, repaired, exact } = total;
  return [strands, ...[held, repaired, exact].map((count) => percent(count, strands))];
}

export async function run() {
  const results = [];
  for (const name of SETS) {
    const set = await loadSet(name);
    results.push({ name, set, found: reviewed(set, await align(set)) });
  }
  const [{ set: ssu, found: own }] = results;
  printTable(
    'The queue, on the default method’s own errors',
    [
      'Set',
      'Misplaced bases',
      'Places',
      'Bases listed %',
      'Errors held %',
      'Top quarter in error %',
      'Mended by the best suggestion %',
    ],
    results.map(({ name, found }) => [name, ...queueFigures(found)]),
  );
  printTable(
    'Accepting every recommended suggestion',
    ['Rows', 'Recommended', 'Help / harm', 'Misplaced before', 'After'],
    [
      ...results.map(({ name, found }) => [name, ...recommendedFigures(found)]),
      ['ssu, by nast', ...recommendedFigures(reviewed(ssu, await align(ssu, ['--method', 'nast'])))],
      ['ssu, as curated', ...recommendedFigures(reviewed(ssu, ssu.curated))],
    ],
  );
  const all = results.flatMap(({ found }) => forecasts(found));
  printTable(
    'How often a placement on offer is exactly the curated one, over the eight sets',
    ['Probability %', 'Placements', 'Mean probability %', 'Right %'],
    PROBABILITY_BINS.slice(1).map((to, at) => {
      const bin = all.filter(({ probability }) => within({ from: PROBABILITY_BINS[at], to }, probability));
      const means = [bin.map(({ probability }) => probability), bin.map(({ isRight }) => Number(isRight))];
      const range = `${100 * PROBABILITY_BINS[at]}–${Math.min(100, 100 * to)}`;
      return [range, bin.length, ...means.map((values) => percent(sum(values), bin.length))];
    }),
  );
  printTable(
    'Recommended suggestions on ssu, with 5 % of the helix strands shifted by one or two',
    ['Rows', 'Shifted by', 'Strands', 'In the queue %', 'Repaired %', 'Exactly %'],
    [
      ['curated', 'bases', ...plantedFigures(ssu, ssu.curated, 'bases')],
      ['aligned', 'columns', ...plantedFigures(ssu, own.rows, 'columns')],
    ],
  );
  console.log('\nRepaired: every paired base of the strand is back. Exactly: its other bases too.');
  printTable(
    'Places that a simulated curator settles to halve the misplaced bases',
    [
      'Set',
      'Alone',
      'With the fix for relatives',
      'Previews accepted',
      'Rows in them',
      'Bases that they mend',
    ],
    [
      ...results.map(({ name, set, found }) => [name, ...curatorFigures(set, found)]),
      ['ssu, made-up strains', ...curatorFigures(ssu, await strainsOf(ssu))],
    ],
  );
}
