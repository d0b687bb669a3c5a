import { requireStructure, sampledRows } from '../../descriptor/build/columns.ts';
import { type CutRow, type Fragments, holds } from '../../descriptor/build/fragments.ts';
import type { Element } from '../../descriptor/language/descriptor.ts';
import type { Path } from '../../descriptor/search/assemble.ts';
import { canPair } from '../../model/bases.ts';
import { atLeast } from '../../model/buffers.ts';
import type { PairTable } from '../../model/structure.ts';
import type { Reference } from '../../reference/reference.ts';
import type { Neighbour } from '../../search/neighbours.ts';
import { UNPLACED } from '../method.ts';
import type { DescriptorSource } from './source.ts';

/** A reference row whose fragments may be followed, and how far it trails the nearest, from 0 to 1. */
interface Template {
  readonly row: CutRow;
  readonly distance: number;
}

/** The query's bases in one element. */
interface Piece {
  readonly element: number;
  readonly start: number;
  readonly end: number;
  readonly from: number;
  readonly width: number;
}

const PAIRS = Uint8Array.from({ length: 256 }, (_, masks) => Number(canPair(masks >> 4, masks & 15)));
/** The vote of a column that every row fills, where no fragment speaks. */
const IDLE_VOTE = 1e-4;
const NEAR_ROWS = 24;
/** Other rows with a fragment of the query's length are asked too, where few near rows have one. */
const SPARES = {
  /** How many are asked. */
  rows: 12,
  /** The near rows with one that make it needless. */
  neededUnder: 3,
  /** How far they are taken to trail the nearest row, from 0 to 1. */
  distance: 0.5,
};
/** What goes into the logarithm of a fragment's vote, in nats. */
const LIKENESS = {
  /** A matching base in a loop. */
  loopMatch: 0.8,
  /** A matching base in a helix. */
  helixMatch: 0.4,
  /** A pair that its columns would form. */
  pair: 1,
  /** A gap. */
  gap: -5,
  /** Each base of that gap. */
  gapBase: -0.5,
  /** Sharing no k-mer with the query, where the nearest row loses nothing. */
  distance: -5,
  /** The shortfall from the best at which a fragment is passed over. */
  negligible: 12,
};

/**
 * CRWAlign-2's stage 3: gives columns to a model's bases, element by element. Each reference fragment
 * proposes its own columns, and counts for more the more it resembles the query's: in a loop by
 * length and sequence, in a helix by length and by the pairs that its columns would form.
 */
export class Juxtaposer {
  private readonly elements: readonly Element[];
  private readonly fragments: Fragments;
  private readonly structure: PairTable;
  private readonly occupancy: Float32Array;
  private readonly sample: readonly number[];
  private readonly spares: Map<number, Template[]>[] = [];
  private readonly baseInColumn: Uint8Array;
  private masks: Uint8Array = new Uint8Array(0);
  private proposed = new Int32Array(0);
  /** For the one or two pieces that are being voted on: for each base, each of the element's columns. */
  private readonly votes = [new Float32Array(0), new Float32Array(0)];
  private totals = new Float64Array(0);

  constructor(reference: Reference, { general, fragments, summary }: DescriptorSource) {
    this.elements = general.elements;
    this.fragments = fragments;
    this.structure = requireStructure(reference);
    this.occupancy = summary.occupancy;
    this.sample = sampledRows(reference);
    this.baseInColumn = new Uint8Array(this.structure.length);
  }

  /** The paths share neither bases nor elements. */
  place(masks: Uint8Array, paths: readonly Path[], neighbours: readonly Neighbour[]): Int32Array {
    const templates = neighbours.slice(0, NEAR_ROWS).map(({ row, shared }) => ({
      row: this.fragments.of(row),
      distance: 1 - shared / Math.max(1, neighbours[0].shared),
    }));
    const columns = new Int32Array(masks.length).fill(UNPLACED);
    this.masks = masks;
    this.proposed = atLeast(this.proposed, masks.length);
    const pieces = new Array<Piece | undefined>(this.elements.length);
    for (const { first, bounds } of paths)
      bounds.slice(1).forEach((end, at) => (pieces[first + at] = this.pieceOf(first + at, bounds[at], end)));
    for (const piece of pieces) {
      if (!piece) continue;
      const { partner } = this.elements[piece.element];
      const other = partner >= 0 ? pieces[partner] : undefined;
      if (other && partner < piece.element) continue;
      const group = other ? [piece, other] : [piece];
      const agreed = unanimousRow(group, templates);
      if (!agreed) this.vote(group, templates);
      for (let side = 0; side < group.length; side++) {
        if (agreed) follow(group[side], agreed, columns);
        else this.decide(group[side], this.votes[side], columns);
      }
    }
    return columns;
  }

  private pieceOf(element: number, start: number, end: number): Piece | undefined {
    const [from, to] = this.elements[element].columns ?? [0, 0];
    if (start === end || from === to) return undefined;
    return { element, start, end, from, width: to - from };
  }

  /** `pieces` is a loop, or the two strands of a helix. */
  private vote(pieces: readonly Piece[], near: readonly Template[]): void {
    const { proposed, votes } = this;
    const isHelix = pieces.length > 1;
    let voters = near;
    pieces.forEach((piece, side) => {
      const { element, start, end } = piece;
      const alike = near.filter(({ row }) => row.ends[element] - row.starts[element] === end - start);
      if (alike.length < SPARES.neededUnder)
        voters = voters.concat(this.sparesOf(element).get(end - start) ?? []);
      votes[side] = atLeast(votes[side], cellsOf(piece)).fill(0, 0, cellsOf(piece));
    });
    let top = -Infinity;
    for (const { row, distance } of voters) {
      if (!holdsAll(row, pieces)) continue;
      let likeness = LIKENESS.distance * distance;
      for (const piece of pieces)
        likeness += this.propose(piece, row, isHelix ? LIKENESS.helixMatch : LIKENESS.loopMatch);
      if (likeness < top - LIKENESS.negligible) continue;
      if (isHelix) likeness += LIKENESS.pair * this.pairsProposed(pieces[0], pieces[1]);
      if (likeness > top) {
        const scale = Math.exp(top - likeness);
        for (let side = 0; side < pieces.length; side++)
          for (let at = cellsOf(pieces[side]) - 1; at >= 0; at--) votes[side][at] *= scale;
        top = likeness;
      }
      const weight = Math.exp(likeness - top);
      for (let side = 0; side < pieces.length; side++) {
        const { start, end, from, width } = pieces[side];
        for (let base = start; base < end; base++)
          if (proposed[base] !== UNPLACED)
            votes[side][(base - start) * width + proposed[base] - from] += weight;
      }
    }
  }

  /** Lays the piece on a row's fragment, with one gap where their lengths differ, and says how alike they are. */
  private propose({ element, start, end }: Piece, row: CutRow, matchWeight: number): number {
    const { masks, proposed } = this;
    const { masks: theirs, columns } = row;
    const head = row.starts[element] - start;
    const tail = row.ends[element] - end;
    const shared = Math.min(end - start, row.ends[element] - row.starts[element]);
    const inserted = end - start - shared;
    const cut = tail > head && (start === 0 || end === masks.length);
    let gapAt = cut && start === 0 ? 0 : shared;
    if (head !== tail && !cut) {
      gapAt = 0;
      for (let at = 0, gain = 0, best = 0; at < shared; at++) {
        const late = start + at + inserted;
        gain +=
          Number(masks[start + at] === theirs[start + at + head]) -
          Number(masks[late] === theirs[late + tail]);
        if (gain > best || (gain === best && 2 * at < shared)) [gapAt, best] = [at + 1, gain];
      }
    }
    if (inserted > 0) proposed.fill(UNPLACED, start + gapAt, start + gapAt + inserted);
    let matches = 0;
    for (let at = 0; at < shared; at++) {
      const base = at < gapAt ? start + at : start + at + inserted;
      const entry = base + (at < gapAt ? head : tail);
      proposed[base] = columns[entry];
      if (masks[base] === theirs[entry]) matches++;
    }
    return (
      matchWeight * matches +
      (head === tail || cut ? 0 : LIKENESS.gap + LIKENESS.gapBase * Math.abs(tail - head))
    );
  }

  private pairsProposed(five: Piece, three: Piece): number {
    const { masks, proposed, baseInColumn, structure } = this;
    for (let base = five.start; base < five.end; base++)
      if (proposed[base] >= 0) baseInColumn[proposed[base]] = masks[base];
    let pairs = 0;
    for (let base = three.start; base < three.end; base++) {
      const partner = proposed[base] >= 0 ? structure[proposed[base]] : -1;
      if (partner >= 0) pairs += PAIRS[16 * baseInColumn[partner] + masks[base]];
    }
    for (let base = five.start; base < five.end; base++)
      if (proposed[base] >= 0) baseInColumn[proposed[base]] = 0;
    return pairs;
  }

  private sparesOf(element: number): Map<number, Template[]> {
    if (this.spares[element]) return this.spares[element];
    const byLength = new Map<number, Template[]>();
    for (const index of this.sample) {
      const row = this.fragments.of(index);
      const length = row.ends[element] - row.starts[element];
      const alike = byLength.get(length) ?? [];
      if (holds(row, element) && alike.length < SPARES.rows)
        byLength.set(length, [...alike, { row, distance: SPARES.distance }]);
    }
    this.spares[element] = byLength;
    return byLength;
  }

  /** The columns, in order, with the most votes in all. Bases for which the element has no room stay unplaced. */
  private decide({ start, end, from, width }: Piece, votes: Float32Array, columns: Int32Array): void {
    const stride = width + 1;
    const cells = (end - start + 1) * stride;
    this.totals = atLeast(this.totals, cells);
    const best = this.totals.fill(0, 0, cells);
    for (let base = 0; base < end - start; base++) {
      for (let column = 0, cell = (base + 1) * stride + 1; column < width; column++, cell++) {
        const vote = votes[base * width + column] + IDLE_VOTE * (this.occupancy[from + column] + 0.01);
        best[cell] = Math.max(best[cell - 1], best[cell - stride], best[cell - stride - 1] + vote);
      }
    }
    for (let base = end - start, column = width; base > 0 && column > 0;) {
      const cell = base * stride + column;
      if (best[cell] === best[cell - 1]) column--;
      else if (best[cell] === best[cell - stride]) base--;
      else {
        base--;
        column--;
        columns[start + base] = from + column;
      }
    }
  }
}

function cellsOf({ start, end, width }: Piece): number {
  return (end - start) * width;
}

function holdsAll(row: CutRow, pieces: readonly Piece[]): boolean {
  return holds(row, pieces[0].element) && holds(row, pieces[pieces.length - 1].element);
}

/** A near row, if they all have the pieces' lengths in the same columns, so that a vote could go no other way. */
function unanimousRow(pieces: readonly Piece[], near: readonly Template[]): CutRow | undefined {
  const one = pieces[0].element;
  const other = pieces[pieces.length - 1].element;
  let first: CutRow | undefined;
  let count = 0;
  for (const { row } of near) {
    if (!holdsAll(row, pieces)) continue;
    first ??= row;
    if (row.shapes[one] !== first.shapes[one] || row.shapes[other] !== first.shapes[other]) return undefined;
    count++;
  }
  if (!first || count < SPARES.neededUnder) return undefined;
  const { starts, ends } = first;
  return pieces.every(({ element, start, end }) => ends[element] - starts[element] === end - start)
    ? first
    : undefined;
}

function follow({ element, start, end }: Piece, row: CutRow, columns: Int32Array): void {
  for (let base = start; base < end; base++) columns[base] = row.columns[row.starts[element] + base - start];
}
