// Does the review queue find misplaced helix strands, and does its first suggestion repair them?
import { Appraisal } from '../../../core/curate/review/appraisal.ts';
import { Peers } from '../../../core/curate/review/peers.ts';
import { findPlaces } from '../../../core/curate/review/places.ts';
import { TOSS_UP, suggestFixes } from '../../../core/curate/review/suggestions.ts';
import { basesIn, columnOfLane, laneOf } from '../../../core/curate/shift.ts';
import { readAlignment } from '../../../core/formats/read.ts';
import { type Alignment, columnDepths, consensusStructure } from '../../../core/model/alignment.ts';
import { REFERENCE_TAG } from '../../../core/model/document-tags.ts';
import type { Row } from '../../../core/model/row.ts';
import { type Span, overlap, within } from '../../../core/model/span.ts';
import { helicesOf } from '../../../core/structure/helices.ts';
import { openInput } from '../../../engine/files/input.ts';
import { dataPath } from '../../support/shared-data.ts';
import { printTable, scratch, stemwise } from '../harness.ts';

const SHIFTED_SHARE = 0.05;
const SHORTEST_STRAND = 3;

const read = (path: string) => readAlignment(openInput(path));
const percent = (part: number, whole: number) => ((100 * part) / whole).toFixed(1);
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const indexes = ({ from, to }: Span) => Array.from({ length: to - from }, (_, at) => from + at);

async function loadSet(name: string) {
  const given = await read(dataPath('bench', name, 'reference.sto'));
  const reference = { ...given, rows: given.rows.map((row) => ({ ...row, tags: [REFERENCE_TAG] })) };
  const { rows: curated } = await read(dataPath('bench', name, 'truth.afa'));
  return { name, reference, curated, peers: new Peers().update(reference) };
}
type DataSet = Awaited<ReturnType<typeof loadSet>>;

async function alignQueries({ name }: DataSet) {
  const [queries, reference] = ['queries.fa', 'reference.sto'].map((file) => dataPath('bench', name, file));
  stemwise([
    'align',
    queries,
    '-r',
    reference,
    '-o',
    scratch('review.sto'),
    '--threads',
    '1',
    '--insertions',
    'shift',
  ]);
  return (await read(scratch('review.sto'))).rows;
}

/**
 * Shifts strands one or two steps either way, pushing their neighbours. A step is one column, or, by
 * bases, goes to the next column that most rows fill. Nothing marks the shift: any PP line is now stale.
 */
function misplace(reference: Alignment, rows: readonly Row[], by: 'bases' | 'columns') {
  let seed = 16;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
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

function plantedErrors(set: DataSet, rows: readonly Row[], by: 'bases' | 'columns') {
  const { reference, peers } = set;
  const consensus = consensusStructure(reference)!;
  const total = { strands: 0, held: 0, repaired: 0, exact: 0, places: 0, listed: 0, bases: 0 };
  for (const { original, row, shifted } of misplace(reference, rows, by)) {
    const appraisal = new Appraisal(peers, reference, row);
    const places = findPlaces(appraisal).sort((a, b) => b.weight - a.weight);
    total.places += places.length;
    total.listed += sum(places.map(({ bases }) => bases.to - bases.from));
    total.bases += row.bases.length;
    for (const strand of shifted) {
      total.strands++;
      const place = places.find(({ bases }) => overlap(bases, strand));
      if (!place) continue;
      total.held++;
      const [first] = suggestFixes(new Appraisal(peers, reference, row, place.bases), place.bases);
      const wrong = (base: number) => first.columns[base] !== original.columns[base];
      const isPaired = (base: number) => consensus[original.columns[base]] >= 0;
      if (!first || indexes(strand).filter(isPaired).some(wrong)) continue;
      total.repaired++;
      if (![strand, ...first.moved].flatMap(indexes).some(wrong)) total.exact++;
    }
  }
  const { strands, held, repaired, exact, places, listed, bases } = total;
  return [
    strands,
    percent(held, strands),
    percent(repaired, strands),
    percent(exact, strands),
    places,
    percent(listed, bases),
  ];
}

/** With nothing planted: how the queue, and the first suggestions that fit better, relate to the curated rows. */
function realErrors({ reference, peers, curated }: DataSet, rows: readonly Row[]) {
  const truth = new Map(curated.map((row) => [row.name, row.columns]));
  const total = { wrong: 0, held: 0, listed: 0, bases: 0, helped: 0, harmed: 0, mended: 0 };
  const queue: { weight: number; isWrong: boolean }[] = [];
  for (const row of rows) {
    const right = truth.get(row.name)!;
    const wrongIn = (columns: Int32Array, bases: Span = { from: 0, to: right.length }) =>
      indexes(bases).filter((base) => columns[base] !== right[base]).length;
    total.bases += row.bases.length;
    total.wrong += wrongIn(row.columns);
    for (const { bases, weight } of findPlaces(new Appraisal(peers, reference, row))) {
      total.listed += bases.to - bases.from;
      total.held += wrongIn(row.columns, bases);
      queue.push({ weight, isWrong: wrongIn(row.columns, bases) > 0 });
      const [first] = suggestFixes(new Appraisal(peers, reference, row, bases), bases);
      const mended = first?.gain > TOSS_UP ? wrongIn(row.columns) - wrongIn(first.columns) : 0;
      total.mended += mended;
      if (mended !== 0) total[mended > 0 ? 'helped' : 'harmed']++;
    }
  }
  queue.sort((a, b) => b.weight - a.weight);
  const hits = (count: number) =>
    percent(queue.slice(0, count).filter(({ isWrong }) => isWrong).length, count);
  const { wrong, held, listed, bases, helped, harmed, mended } = total;
  return [
    queue.length,
    percent(listed, bases),
    percent(held, wrong),
    hits(queue.length),
    hits(Math.ceil(queue.length / 4)),
    `${helped} / ${harmed}`,
    percent(mended, wrong),
  ];
}

export async function run() {
  const ssu = await loadSet('ssu');
  const aligned = await alignQueries(ssu);
  const unshifted = (rows: readonly Row[]) =>
    sum(rows.map((row) => findPlaces(new Appraisal(ssu.peers, ssu.reference, row)).length));
  const documents = [
    ['curated, no PP', ssu.curated],
    ['aligned, stale PP', aligned],
  ] as const;
  printTable(
    'Review queue on ssu, with 5 % of the helix strands shifted by one or two',
    [
      'Rows',
      'Shifted by',
      'Strands',
      'In the queue %',
      'Repaired %',
      'Exactly %',
      'Places',
      'Bases listed %',
      'Places unshifted',
    ],
    documents.flatMap(([title, rows]) => {
      const before = unshifted(rows);
      return (['bases', 'columns'] as const).map((by) => [
        title,
        by,
        ...plantedErrors(ssu, rows, by),
        before,
      ]);
    }),
  );
  console.log(
    '\nRepaired: the first suggestion returns every paired base of the strand. Exactly: and every other that it touches.',
  );

  const results = [['ssu', ...realErrors(ssu, aligned)]];
  for (const name of ['ssu-sparse', '5s', 'trna', 'rnasep']) {
    const set = await loadSet(name);
    results.push([name, ...realErrors(set, await alignQueries(set))]);
  }
  printTable(
    'Review queue on the default method’s own errors',
    [
      'Set',
      'Places',
      'Bases listed %',
      'Errors held %',
      'Places in error %',
      'Of the top quarter %',
      'Fixes that help / harm',
      'Errors mended %',
    ],
    results,
  );
}
