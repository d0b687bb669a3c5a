import { enforceFixed } from '../../align/fixed-bases.ts';
import { GeneFinder } from '../../align/gene/gene-finder.ts';
import { splice, spliceInto, unsplice } from '../../align/gene/splice.ts';
import { queryLineage } from '../../formats/taxonomy-lineage.ts';
import { Explorer } from '../../methods/combined/alternatives/explorer.ts';
import { UNPLACED } from '../../methods/method.ts';
import type { Frame } from '../../model/alignment.ts';
import { masksOf } from '../../model/bases.ts';
import type { Row } from '../../model/row.ts';
import { type Span, overlap } from '../../model/span.ts';
import type { Reference } from '../../reference/reference.ts';
import { type Neighbour, NeighbourSearch } from '../../search/neighbours.ts';
import { REVIEWED, baseLocks, columnLocks, markOf } from '../marks.ts';
import { type Junk, SHORTEST_JUNK, cutsFor, nameJunk } from './junk.ts';

/** Placements drawn for a row. A probability near a half is then known to about two points. */
const DRAWS = 500;
/** As in aligning: the nearest rows that the method is given, and the entries of the index read to find them. */
const NEIGHBOURS = 100;
const SEARCH_BUDGET = { least: 2000, perBase: 6 };
/** The nearest rows whose change calls for a new appraisal. */
const RELATIVES = 24;
/** The doubt of a base that the method would insert, and so has no confidence for. */
const INSERTED_DOUBT = 0.3;
/** The share of an end's bases that must be unplaced for it to be a flank. */
const FLANK_UNPLACED = 0.7;

/** New columns for consecutive bases of a row. */
export interface Move {
  readonly from: number;
  readonly columns: Int32Array;
}

/** What `combined` makes of a row as it stands. A placement is given as its moves from the present one. */
export interface Appraisal {
  readonly row: Row;
  /** The method's own answer. */
  readonly best: readonly Move[];
  /** Placements drawn from its posterior. */
  readonly draws: readonly (readonly Move[])[];
  /** For each base, the probability that it is not in its right column. It is 0 for junk, and for a base that must stay. */
  readonly doubt: Float32Array;
  readonly junk: readonly Junk[];
  /** The names of the nearest rows of the evidence. */
  readonly relatives: readonly string[];
  /** Whether a base is locked or reviewed. */
  isSettled(base: number): boolean;
  /** How far the draws can be trusted for some bases: 1, unless they only repeat the method's answer there. */
  trustIn(bases: Span): number;
  /** It holds until the appraiser is used again. */
  probabilityOfPresent(bases: Span): number;
}

/** Weighs rows against one body of evidence, which must not hold them. */
export class Appraiser {
  private readonly reference: Reference;
  private readonly search: NeighbourSearch;
  private readonly finder: GeneFinder;
  private readonly explorer: Explorer;

  constructor(reference: Reference) {
    this.reference = reference;
    this.search = new NeighbourSearch(reference.index);
    this.finder = new GeneFinder(reference);
    this.explorer = new Explorer(reference);
  }

  /** Locked and reviewed bases stay where they are. */
  appraise(frame: Frame, row: Row): Appraisal {
    const { columns, bases } = row;
    const [isLocked, isReviewed, isClosed] = [
      baseLocks(frame, row),
      markOf(row, REVIEWED),
      columnLocks(frame),
    ];
    const isSettled = (base: number): boolean => isLocked(base) || isReviewed(base);
    const whole = masksOf(bases);
    const nearest = this.neighboursOf(whole);
    const cuts = cutsFor(bases, this.finder.find(whole, nearest).cuts);
    const masks = splice(whole, cuts);
    const inGene = (values: Int32Array): Int32Array =>
      spliceInto(new Int32Array(masks.length).fill(UNPLACED), values, cuts);
    const inRow = (values: Int32Array): Int32Array =>
      cuts.length > 0 ? unsplice(values, cuts, new Int32Array(bases.length).fill(UNPLACED)) : values;
    const fixed = columns.map((column, base) => (isSettled(base) ? column : UNPLACED));
    const neighbours = cuts.length > 0 ? this.neighboursOf(masks) : nearest;
    const explored = this.explorer.explore({
      masks,
      neighbours,
      lineage: queryLineage(row),
      columns: inGene(columns),
      held: Uint8Array.from(inGene(fixed), (column) => Number(column !== UNPLACED)),
      isClosed,
    });

    const answer = inRow(explored.best.slice());
    const flanks = flanksOf(answer);
    const unfit = [...flanks, ...cuts.filter((cut) => !flanks.some((flank) => overlap(cut, flank)))];
    const junk = unfit
      .filter(({ from, to }) => to - from >= SHORTEST_JUNK)
      .map(({ from, to }) => nameJunk(bases, { from, to }));
    for (const { from, to } of [...cuts, ...junk.map((found) => found.bases)])
      fixed.set(columns.subarray(from, to), from);
    const toMoves = movesFrom(columns, fixed, frame.width, isClosed);
    const best = toMoves(answer.slice());
    const draws = Array.from({ length: DRAWS }, () => toMoves(inRow(explored.draw())));

    const confidence = unsplice(explored.confidence, cuts, new Float32Array(bases.length));
    const doubt = shareMoved(draws, bases.length).map((drawn, base) => {
      if (fixed[base] !== UNPLACED) return 0;
      // The draws know only the model's own rivals. Its confidence also allows for what the model cannot see.
      if (answer[base] === columns[base]) return (drawn + 1 - confidence[base]) / 2;
      return answer[base] === UNPLACED ? (drawn + INSERTED_DOUBT) / 2 : drawn;
    });
    const positions = inRow(Int32Array.from(masks.keys()));
    const positionsIn = ({ from, to }: Span): Int32Array =>
      positions.subarray(from, to).filter((at) => at !== UNPLACED);
    return {
      row,
      best,
      draws,
      doubt,
      junk,
      relatives: neighbours.slice(0, RELATIVES).map((neighbour) => this.reference.names[neighbour.row]),
      isSettled,
      trustIn: (span) =>
        positionsIn(span).reduce(
          (least, at) => (explored.isVague[at] ? Math.min(least, explored.confidence[at]) : least),
          1,
        ),
      probabilityOfPresent(span) {
        const kept = positionsIn(span);
        return kept.length > 0
          ? explored.probabilityOfPresent({ from: kept[0], to: kept[kept.length - 1] + 1 })
          : 1;
      },
    };
  }

  private neighboursOf(masks: Uint8Array): Neighbour[] {
    return this.search.nearest(masks, NEIGHBOURS, SEARCH_BUDGET.least + SEARCH_BUDGET.perBase * masks.length);
  }
}

function shareMoved(draws: Appraisal['draws'], length: number): Float32Array {
  const shares = new Float32Array(length);
  for (const moves of draws)
    for (const { from, columns } of moves)
      for (let base = from; base < from + columns.length; base++) shares[base] += 1 / draws.length;
  return shares;
}

/** The longest stretch at either end that the method leaves mostly unplaced. A few bases of junk always fit by chance. */
function flanksOf(placed: Int32Array): Span[] {
  const lengthIn = (inwards: Int32Array): number => {
    let [length, unplaced] = [0, 0];
    inwards.forEach((column, at) => {
      if (column === UNPLACED && ++unplaced >= FLANK_UNPLACED * (at + 1)) length = at + 1;
    });
    return length;
  };
  const start = lengthIn(placed);
  const end = placed.length - lengthIn(placed.slice(start).reverse());
  return [
    { from: 0, to: start },
    { from: end, to: placed.length },
  ];
}

/** Turns the method's placements, which it may change, into moves that a row with these columns can make. */
function movesFrom(
  present: Int32Array,
  fixed: Int32Array,
  width: number,
  isClosed: (column: number) => boolean,
): (placed: Int32Array) => Move[] {
  const held = Int32Array.from(fixed.keys()).filter((base) => fixed[base] !== UNPLACED);
  return (placed) => {
    let needsRoom = held.some((base) => placed[base] !== UNPLACED && placed[base] !== fixed[base]);
    // The method has no view on which spare columns an insertion takes, so it keeps its own if they are still free.
    for (
      let from = placed.indexOf(UNPLACED), to = from;
      from >= 0;
      from = to = placed.indexOf(UNPLACED, to)
    ) {
      while (placed[to] === UNPLACED) to++;
      const fits = present[from] > (placed[from - 1] ?? -1) && present[to - 1] < (placed[to] ?? width);
      if (fits) placed.set(present.subarray(from, to), from);
      else needsRoom = true;
    }
    const columns = needsRoom ? enforceFixed({ columns: placed, score: 0 }, fixed, width).columns : placed;
    const moves: Move[] = [];
    for (let from = 0, to = 0; from < columns.length; from = ++to) {
      while (to < columns.length && columns[to] !== present[to]) to++;
      if (to > from) moves.push({ from, columns: columns.slice(from, to) });
    }
    return moves.filter((move) => !move.columns.some(isClosed));
  };
}
