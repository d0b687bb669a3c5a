import { type Alignment, consensusStructure } from '../../../core/model/alignment.ts';
import { withConsensus } from '../../../core/structure/adopt.ts';
import { CombinedKernel } from '../../../core/kernels/combined.ts';
import { type CombinedParts, createCombinedPlacer } from '../../../core/methods/combined/placer.ts';
import { type Placement, type Placer, UNPLACED } from '../../../core/methods/method.ts';
import { masksOf } from '../../../core/model/bases.ts';
import type { Row } from '../../../core/model/row.ts';
import type { GivenSettings } from '../../../core/model/settings.ts';
import { type Reference, prepareReference } from '../../../core/reference/reference.ts';
import { NeighbourSearch } from '../../../core/search/neighbours.ts';
import { deepened } from './deepen.ts';
import type { Family } from './families.ts';
import { type Random, randomFor, shuffled } from './random.ts';

/** The reference is all of a seed but the queries, or three of its rows, or one. */
export const DEPTHS = ['whole', 'thin', 'single'] as const;

/** Seeds with this many rows are scarce, so each of their rows is a query, up to `MOST_QUERIES`. */
const DEEP_FROM = 8;
const MOST_QUERIES = 36;
/** The share of the references from such seeds that are filled out with made-up rows. */
const DEEPENED = 0.25;
/** The share of the references that lose the marks of their insert columns, which few alignments but Rfam's have. */
const UNMARKED = 0.35;
/** The share of references used with each of these settings. */
const SETTINGS: [share: number, settings: GivenSettings][] = [
  [0.12, { insertions: 'widen' }],
  [0.03, { ignoreStructure: true }],
  [0.03, { flatWeights: true }],
];
/** Seeds hold whole genes, and users bring more: the share of queries that are cut short, given flanks, or given a long indel. */
const ALTERED = { cut: 0.08, flanked: 0.05, inserted: 0.015, deleted: 0.015 };
const MOST_ADDED = 50;
const NEIGHBOURS = 100;

/** A row held out of its seed. Bases that were added to it have the column `UNPLACED`. */
export interface HeldOut {
  readonly masks: Uint8Array;
  readonly columns: Int32Array;
}

export interface Trial {
  readonly depth: (typeof DEPTHS)[number];
  readonly reference: Reference;
  readonly settings: GivenSettings;
  readonly queries: readonly HeldOut[];
}

/** The ways in which a family is split into a reference and queries. Only if `varied` are settings and queries altered. */
export function* trialsOf({ accession, seed }: Family, varied: boolean): Generator<Trial> {
  const random = randomFor(accession);
  const trial = (depth: Trial['depth'], rows: Row[], queries: Row[]): Trial => {
    const settings = SETTINGS.filter(([share]) => varied && random() < share).map(([, each]) => each);
    const deepen = varied && rows.length >= DEEP_FROM && random() < DEEPENED;
    const frame = varied && random() < UNMARKED ? unmarked(seed) : seed;
    const heldOut = queries.map(({ bases, columns }) => ({ masks: masksOf(bases), columns }));
    return {
      depth,
      reference: prepareReference({ ...frame, rows: deepen ? deepened({ ...seed, rows }, random) : rows }),
      // One row's own columns would not tell where its relatives' insertions go.
      settings: Object.assign(
        depth === 'single' ? { insertions: 'widen' } : {},
        ...settings,
      ) as GivenSettings,
      queries: varied ? heldOut.map((query) => altered(query, random)) : heldOut,
    };
  };
  const { length } = seed.rows;
  let rows = shuffled(seed.rows, random);
  const queries = length >= DEEP_FROM ? Math.min(length, MOST_QUERIES) : length > 4 ? 3 : 0;
  for (let first = 0, step = Math.ceil(length / 10); first < queries; first += step)
    yield trial('whole', rows.toSpliced(first, step), rows.slice(first, first + step));
  for (let repeat = 0; repeat < (length >= DEEP_FROM ? 2 : 1); repeat++) {
    rows = shuffled(rows, random);
    if (length > 3) yield trial('thin', rows.slice(0, 3), rows.slice(3, 6));
    if (length === 3) yield trial('thin', rows.slice(0, 2), rows.slice(2));
    yield trial('single', rows.slice(-1), rows.slice(0, Math.min(2, length - 1)));
  }
}

export function unmarked(seed: Alignment): Alignment {
  const bare = { ...seed, tracks: [] };
  const pairs = consensusStructure(seed);
  return pairs ? withConsensus(bare, pairs) : bare;
}

const kernel = new CombinedKernel();

/** Gives `use` the trial's placer, and frees the placer's memory when it is done. */
export function* withPlacer<Item>(
  { reference, settings }: Trial,
  parts: CombinedParts,
  use: (placer: Placer) => Iterable<Item>,
): Generator<Item> {
  const mark = kernel.mark();
  yield* use(createCombinedPlacer(reference, settings, { ...parts, kernel }));
  kernel.release(mark);
}

/** Places a trial's queries, one at each step. */
export function placeAll(trial: Trial, parts: CombinedParts): Generator<[HeldOut, Placement]> {
  const search = new NeighbourSearch(trial.reference.index);
  return withPlacer(trial, parts, function* (placer): Generator<[HeldOut, Placement]> {
    for (const query of trial.queries) {
      const { masks } = query;
      yield [query, placer.place({ masks, lineage: [], neighbours: search.nearest(masks, NEIGHBOURS) })];
    }
  });
}

function altered(query: HeldOut, random: Random): HeldOut {
  const below = (limit: number): number => Math.floor(random() * limit);
  const [masks, columns] = [[...query.masks], [...query.columns]];
  const splice = (start: number, removed: number, added: number): void => {
    masks.splice(start, removed, ...Array.from({ length: added }, () => 1 << below(4)));
    columns.splice(start, removed, ...Array<number>(added).fill(UNPLACED));
  };
  const atEnds = (change: (isStart: boolean) => void): void => {
    const which = below(3);
    if (which !== 0) change(true);
    if (which !== 1) change(false);
  };
  if (random() < ALTERED.cut) {
    atEnds((isStart) => {
      const removed = below(0.4 * masks.length);
      splice(isStart ? 0 : masks.length - removed, removed, 0);
    });
    // A read of part of a gene may well end in an adapter.
    if (random() < 0.25) atEnds((isStart) => splice(isStart ? 0 : masks.length, 0, below(MOST_ADDED)));
  } else if (random() < ALTERED.flanked)
    atEnds((isStart) => splice(isStart ? 0 : masks.length, 0, below(MOST_ADDED)));
  if (random() < ALTERED.inserted) splice(below(masks.length), 0, below(MOST_ADDED));
  if (random() < ALTERED.deleted) splice(below(masks.length), below(0.3 * masks.length), 0);
  return { masks: Uint8Array.from(masks), columns: Int32Array.from(columns) };
}
