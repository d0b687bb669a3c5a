import { type Alignment, CONSENSUS_STRUCTURE, consensusStructure } from '../../model/alignment.ts';
import { type Row, baseAtOrAfter } from '../../model/row.ts';
import { type PairTable, UNPAIRED, noPairs } from '../../model/structure.ts';
import { evenSample } from '../../reference/sample.ts';
import type { Statistics } from '../../reference/statistics.ts';
import { helicesOf } from '../../structure/helices.ts';
import { carriedPairs } from '../../structure/row-pairs.ts';
import { type Skeleton, skeletonOf } from './skeleton.ts';

/** The share of the covering rows that a column needs for a place of its own: in a loop, and at a helix's tip. */
const LEAST_SHARE = { loop: 0.5, tip: 0.1 };
const LEAST_HAIRPIN = 4;
/** Rows that are searched for insertions to leave room for. */
const ROWS_SAMPLED = 200;
/** Steps of room for each base that some row has beyond the template's. */
const ROOM_PER_BASE = 0.3;

/** The columns that have a fixed place in a drawing, called slots, and the structure on them. */
export interface LayoutTemplate {
  /** Each slot's column. */
  readonly columns: Int32Array;
  /** Pairs of slots, without pseudoknots. */
  readonly nested: PairTable;
  readonly skeleton: Skeleton;
  /** Steps to leave free around each branch, for insertions. */
  readonly room: Float64Array;
  /** The slots of a saved drawing before which it has lost some, so that its line is broken there. */
  readonly breaks?: ReadonlySet<number>;
  /** A saved drawing's slots that the consensus pairs, however far apart it has them. */
  readonly partners?: PairTable;
}

/** For one row alone: a slot for each base. */
export function rowTemplate({ columns }: Row, pairs: PairTable): LayoutTemplate {
  return makeTemplate(columns, helicesOf(pairs).nested, []);
}

/** What all rows share: the consensus pairs, and the columns that most rows fill. */
export function sharedTemplate(alignment: Alignment, statistics: Statistics): LayoutTemplate {
  const { nested } = helicesOf(consensusStructure(alignment) ?? noPairs(alignment.width));
  const columns = usualColumns(alignment, statistics, LEAST_SHARE.tip);
  return makeTemplate(columns, carriedPairs(columns, nested), evenSample(alignment.rows, ROWS_SAMPLED));
}

/** The columns of a typical row. A helix's tip is kept as far as `tipShare` of the rows reach. */
export function usualColumns(alignment: Alignment, statistics: Statistics, tipShare: number): Int32Array {
  const consensus = consensusStructure(alignment) ?? noPairs(alignment.width);
  const { nested } = helicesOf(consensus);
  const marked = markedColumns(alignment, consensus);
  const holds = (column: number, share: number): boolean =>
    statistics.depth(column) >= share * statistics.coverage(column);
  const kept = new Uint8Array(alignment.width);
  let lastPaired = -1;
  for (let column = 0; column < kept.length; column++) {
    const partner = nested[column];
    if (partner === UNPAIRED) {
      const isKnot = consensus[column] !== UNPAIRED;
      const isCovered = statistics.coverage(column) > 0;
      kept[column] = Number(
        isCovered ? holds(column, isKnot ? tipShare : LEAST_SHARE.loop) : isKnot || marked(column),
      );
    } else if (
      partner < column &&
      (lastPaired > partner || (holds(column, tipShare) && holds(partner, tipShare)))
    ) {
      if (lastPaired < partner) fillHairpin(kept, partner, column, statistics);
      [kept[partner], kept[column], lastPaired] = [1, 1, column];
    }
  }
  // At the two ends only the longest rows have any data, so there the rows of the nearest helix are the measure.
  const [first, last] = [kept.findIndex((keeps, column) => keeps > 0 && nested[column] >= 0), lastPaired];
  const isStray = (column: number): boolean =>
    statistics.depth(column) < LEAST_SHARE.loop * statistics.depth(column < first ? first : last);
  return Int32Array.from(kept.keys()).filter(
    (column) => kept[column] > 0 && (first < 0 || (first <= column && column <= last) || !isStray(column)),
  );
}

/** Where no row has data, the annotation is all that tells a base's column from an empty one. */
function markedColumns({ tracks, width }: Alignment, consensus: PairTable): (column: number) => boolean {
  const lineOf = (wanted: string): string => tracks.find(({ key }) => key === wanted)?.symbols ?? '';
  const [reference, structure] = [lineOf('RF'), lineOf(CONSENSUS_STRUCTURE)];
  if (reference) return (column) => !'.-~_'.includes(reference[column]);
  if (/[_,:]/.test(structure)) return (column) => !'.~'.includes(structure[column]);
  // Real RNAs have about half their bases paired, so far fewer pairs mean mostly empty columns.
  const isDense = consensus.filter((partner) => partner !== UNPAIRED).length * 5 > width;
  return () => isDense;
}

/** Rows of different lengths may leave a hairpin no column that most of them fill. */
function fillHairpin(kept: Uint8Array, five: number, three: number, statistics: Statistics): void {
  const inside = Array.from({ length: three - five - 1 }, (_, offset) => five + 1 + offset);
  const spare = inside.filter(
    (column) => !kept[column] && (statistics.depth(column) > 0 || statistics.coverage(column) === 0),
  );
  const missing = Math.max(0, LEAST_HAIRPIN - inside.filter((column) => kept[column]).length);
  for (const column of spare.sort((a, b) => statistics.depth(b) - statistics.depth(a)).slice(0, missing))
    kept[column] = 1;
}

export function makeTemplate(columns: Int32Array, nested: PairTable, rows: readonly Row[]): LayoutTemplate {
  const skeleton = skeletonOf(nested);
  const basesIn = ({ columns: own }: Row, branch: number): number =>
    baseAtOrAfter(own, columns[skeleton[branch].three] + 1) -
    baseAtOrAfter(own, columns[skeleton[branch].five]);
  const surplus = (row: Row, branch: number): number =>
    basesIn(row, branch) - (skeleton[branch].three - skeleton[branch].five + 1);
  const room = Float64Array.from(skeleton, ({ children }, branch) => {
    if (branch === 0 || rows.length === 0) return 0;
    const inLoop = (row: Row): number =>
      children.reduce((extra, child) => extra - surplus(row, child), surplus(row, branch));
    return ROOM_PER_BASE * Math.max(0, ...rows.map(inLoop));
  });
  return { columns, nested, skeleton, room };
}
