import { UNPLACED } from '../../methods/method.ts';
import { rowMasks } from '../../model/packed-rows.ts';
import { baseAtOrAfter } from '../../model/row.ts';
import { type Span, within } from '../../model/span.ts';
import type { Reference } from '../../reference/reference.ts';
import { evenIndexes } from '../../reference/sample.ts';
import { type Match, extendMatch, forEachKmer } from '../../search/matches.ts';
import { type Orientation, orientMasks } from '../../search/orientation.ts';
import type { Finished } from '../finish.ts';
import type { QuerySequence } from '../outcome.ts';

/** Bases in a seed. */
const SEED = 11;
/** Bases of reference rows that seeds are taken from, at most. */
const SEEDED_BASES = 300_000;
/**
 * Bits by which a match may fall short of the best that chance would give, and still be followed up: for a
 * gene of a tRNA's length, and less for each doubling, since a longer gene has better matches and costs more to try.
 */
const SHORTFALL = { bits: 8, atLength: 75, perDoubling: 2 };
/** The fewest bits that it may have. */
const LEAST_BITS = 24;
/** How far a window reaches from its match: a multiple of the bases that the row has there, and some more. */
const WINDOW = { times: 1.3, plus: 80 };
/** The most bases between two parts of one gene. */
const LONGEST_INTRON = 3000;
/** Bases by which two parts of one gene may overlap in the reference, as their edges are uncertain. */
const MOST_OVERLAP = 15;
/** The share of a typical row that a query must hold twice over, to be searched for several copies. */
const LEAST_COPY = 0.85;
/** Bases of flank, both sides together, from which a query with one copy counts as a contig. */
const CONTIG_FLANKS = 2000;

/** A copy of the gene. Its span is on the sequence as given, whichever the strand. */
export interface GeneCopy extends Span {
  readonly orientation: Orientation;
  readonly result: Finished;
}

/** The aligner's part in a search. Both take bases on the reference's strand. */
export interface CopyAligner {
  /** Where in a window the gene would be, if it may be there at all. */
  trim(window: Uint8Array): Span | undefined;
  /** Undefined if these bases are not the gene. */
  align(gene: Uint8Array): Finished | undefined;
}

type Part = Omit<GeneCopy, 'orientation'>;

export function mayHoldSeveral({ medianLength }: Reference, length: number): boolean {
  return length >= Math.min(2 * LEAST_COPY * medianLength, medianLength + CONTIG_FLANKS);
}

/** Whether a query's copies become rows of their own. One with modest flanks stays whole, under its own name. */
export function isContig(length: number, copies: readonly GeneCopy[]): boolean {
  return copies.length > 1 || copies.some(({ from, to }) => length - (to - from) > CONTIG_FLANKS);
}

/** A copy as a query of its own. As in Rfam, a start that is greater than the end means the other strand. */
export function copyOf(query: QuerySequence, { from, to }: Span, orientation: Orientation): QuerySequence {
  const [start, end] = orientation === 'forward' ? [from + 1, to] : [to, from + 1];
  return { ...query, name: `${query.name}/${start}-${end}`, bases: query.bases.slice(from, to) };
}

/** Finds the copies of a gene in a long sequence: seeds from the reference's rows, ungapped matches, then a window round each. */
export class ContigSearch {
  private readonly reference: Reference;
  /** For each seed, the entry of the packed rows after one place where it occurs; 0 for none. */
  private readonly seedEnds = new Int32Array(4 ** SEED);
  private readonly seededBases: number;

  constructor(reference: Reference) {
    const { rows, medianLength } = reference;
    const sample = evenIndexes(rows.count, Math.ceil(SEEDED_BASES / medianLength));
    for (const row of sample)
      forEachKmer(rowMasks(rows, row), SEED, (seed, end) => (this.seedEnds[seed] = rows.starts[row] + end));
    this.reference = reference;
    this.seededBases = sample.length * medianLength;
  }

  /** In the order of the sequence. */
  find(given: Uint8Array, orientations: readonly Orientation[], aligner: CopyAligner): GeneCopy[] {
    const { length } = given;
    const copies = orientations.flatMap((orientation) => {
      const masks = orientMasks(given, orientation);
      return this.joined(masks, this.partsIn(masks, aligner), aligner).map(({ from, to, result }) => ({
        ...(orientation === 'forward' ? { from, to } : { from: length - to, to: length - from }),
        orientation,
        result,
      }));
    });
    // Helices read much alike on both strands, so a short RNA may be found on each.
    const kept: GeneCopy[] = [];
    for (const copy of copies.sort((a, b) => b.result.measures.matches - a.result.measures.matches)) {
      const middle = (copy.from + copy.to) >> 1;
      if (!kept.some((other) => within(other, middle))) kept.push(copy);
    }
    return kept.sort((a, b) => a.from - b.from);
  }

  private partsIn(masks: Uint8Array, aligner: CopyAligner): Part[] {
    const parts: Part[] = [];
    const tried: Span[] = [];
    for (const { match, rowLength } of this.matchesIn(masks)) {
      const middle = (match.from + match.to) >> 1;
      if (tried.some((span) => within(span, middle))) continue;
      const inRow = middle + match.diagonal;
      let window = {
        from: Math.max(0, Math.floor(middle - WINDOW.times * inRow - WINDOW.plus)),
        to: Math.min(masks.length, Math.ceil(middle + WINDOW.times * (rowLength - inRow) + WINDOW.plus)),
      };
      for (const part of parts) window = clearOf(window, part, middle);
      const span = geneAround(masks, middle, window, aligner);
      const result = span && aligner.align(masks.subarray(span.from, span.to));
      if (result) parts.push({ ...span, result });
      tried.push(result ? span : match);
    }
    return parts.sort((a, b) => a.from - b.from);
  }

  /** The best first. */
  private matchesIn(masks: Uint8Array): { match: Match; rowLength: number }[] {
    const { rows, medianLength } = this.reference;
    const { seedEnds } = this;
    const shortfall = SHORTFALL.bits - SHORTFALL.perDoubling * Math.log2(medianLength / SHORTFALL.atLength);
    const least = Math.max(LEAST_BITS, Math.log2(masks.length * this.seededBases) - shortfall);
    const found: { match: Match; rowLength: number }[] = [];
    let reached = 0;
    forEachKmer(masks, SEED, (seed, end) => {
      if (end <= reached || seedEnds[seed] === 0) return;
      const row = baseAtOrAfter(rows.starts, seedEnds[seed]) - 1;
      const theirs = rowMasks(rows, row);
      const match = extendMatch(masks, theirs, end, seedEnds[seed] - rows.starts[row] - end);
      if (match.bits < least) return;
      found.push({ match, rowLength: theirs.length });
      reached = (end + match.to) >> 1;
    });
    return found.sort((a, b) => b.match.bits - a.match.bits);
  }

  /** Neighbouring parts that follow each other in the reference too are one gene, with a long intron. */
  private joined(masks: Uint8Array, parts: readonly Part[], aligner: CopyAligner): Part[] {
    const genes: Part[] = [];
    for (const part of parts) {
      const before = genes.at(-1);
      const lastColumn = before?.result.placed.findLast((column) => column !== UNPLACED) ?? Infinity;
      const overlap = part.result.placed.filter(
        (column) => column !== UNPLACED && column <= lastColumn,
      ).length;
      const follows = before && part.from - before.to <= LONGEST_INTRON && overlap <= MOST_OVERLAP;
      const result = follows && aligner.align(masks.subarray(before.from, part.to));
      if (result) genes[genes.length - 1] = { from: before.from, to: part.to, result };
      else genes.push(part);
    }
    return genes;
  }
}

/** The part of a window that lies on the same side of `other` as `middle` does. */
function clearOf({ from, to }: Span, other: Span, middle: number): Span {
  return other.to <= middle ? { from: Math.max(from, other.to), to } : { from, to: Math.min(to, other.from) };
}

/** The gene that a base lies in. A window may reach into a neighbouring copy, which is then left out of it. */
function geneAround(masks: Uint8Array, middle: number, window: Span, aligner: CopyAligner): Span | undefined {
  const found = aligner.trim(masks.subarray(window.from, window.to));
  if (!found || found.from >= found.to) return undefined;
  const span = { from: window.from + found.from, to: window.from + found.to };
  return within(span, middle) ? span : geneAround(masks, middle, clearOf(window, span, middle), aligner);
}
