import { UNPLACED } from '../../methods/method.ts';
import { ANY_BASE } from '../../model/bases.ts';
import { rowColumns, rowLength, rowMasks } from '../../model/packed-rows.ts';
import type { Span } from '../../model/span.ts';
import type { Reference } from '../../reference/reference.ts';
import { type Match, Matcher, identityInMatches } from '../../search/matches.ts';
import type { Neighbour } from '../../search/neighbours.ts';
import { reachingEnds, snapToRunOfN } from './cut-edges.ts';
import { type PathRange, genePath } from './gene-path.ts';
import { SiteScores } from './site-scores.ts';
import type { Excision } from './splice.ts';

/** The nearest rows that are tried as the relative, where the first does not explain the query. */
const RELATIVES_TRIED = 6;
/** Bits from which a match is an anchor, beyond those that the best start gives any sequence. */
const ANCHOR_BITS = 5;
/** Bases left off each end of an anchor, since a match can run on by chance. */
const ANCHOR_TRIM = 8;
/** Bits of a chain from which the query is surely the gene, so that a stretch that fits nothing stands out. */
const SURE_BITS = 120;
/** Bases from which a flank may be cut even though the reference has sites beyond it. */
const SHORTEST_FLANK = 10;
/** Bases in the shortest insertion that is cut. A method copes with a shorter one. */
const SHORTEST_INSERTION = 12;
/** Bases from which an end that fits nothing is cut, even though the reference has columns for it. */
const LONG_FLANK = 50;
/** The same for an insertion, which could be a new helix. */
const LONG_INSERTION = 100;
/** Bases on either side of an insertion whose sites count as room for it, as its place is uncertain. */
const NEARBY_BASES = 12;
/** Bases that must be missing for a deletion to count as unread: beside an N, and anywhere. */
const SHORTEST_UNREAD = { besideN: 8, anywhere: 80 };
/** The identity from which a relative is so close that even short insertions are plain to see. */
const CLOSE_IDENTITY = 0.98;
/** The relative's weight at the identities that its anchors may have. In between, it rises evenly. */
const RELATIVE_WEIGHT = { least: 0.15, untilIdentity: 0.85, most: 0.95 };
/** How many bases of an average row a free end may reach over: a multiple of its own bases, and some more. */
const END_REACH = { times: 1.5, plus: 60 };
/** Cells in the largest range that is searched. A larger one is left to the method. */
const MOST_CELLS = 8e6;

export interface ProposedCut extends Excision {
  /** Otherwise it may be a part of the gene that has changed beyond recognition. */
  readonly isSure: boolean;
}

export interface FoundGene {
  readonly cuts: readonly ProposedCut[];
  /** Of the best chain of ungapped matches to a near row. */
  readonly bits: number;
}

/** A stretch of the query that lies outside the anchors. */
interface Unanchored extends PathRange {
  /** How many more bases it has than the relative has there. */
  readonly excess: number;
}

/**
 * Finds what in a query is not the gene, so that every method places the gene as it would without.
 * Ungapped matches to a relative anchor most of it. Only where the lengths between them disagree is a
 * path through the reference's profile worked out, in which a long gap costs little more than a short one.
 */
export class GeneFinder {
  private readonly reference: Reference;
  private readonly matcher = new Matcher();
  private readonly scores: SiteScores;

  constructor(reference: Reference) {
    this.reference = reference;
    this.scores = new SiteScores(reference);
  }

  /** Nothing is cut from a query whose chain has under `leastBits`. */
  find(masks: Uint8Array, neighbours: readonly Neighbour[], leastBits = 0): FoundGene {
    const { rows } = this.reference;
    this.matcher.load(masks);
    let best = { row: -1, bits: -1, anchors: [] as Match[], ranges: [] as PathRange[] };
    for (const { row } of neighbours.slice(0, RELATIVES_TRIED)) {
      const { matches, bits } = this.matcher.chainWith(rowMasks(rows, row));
      const anchorBits = ANCHOR_BITS + Math.log2(masks.length * rowLength(rows, row));
      const anchors = matches.filter((match) => match.bits >= anchorBits);
      const ranges = this.rangesAround(masks.length, row, anchors, bits >= SURE_BITS).filter((range) =>
        this.isSuspect(masks, range),
      );
      if (bits >= leastBits && ranges.length === 0) return { cuts: [], bits };
      if (bits > best.bits) best = { row, bits, anchors, ranges };
    }
    const { row, bits, anchors, ranges } = best;
    if (bits < leastBits) return { cuts: [], bits };
    const identity = anchors.length > 0 ? identityInMatches(anchors) : 0;
    const { least, untilIdentity, most } = RELATIVE_WEIGHT;
    const weight = least + (most - least) * Math.max(0, (identity - untilIdentity) / (1 - untilIdentity));
    const cuts = ranges.flatMap((range) => {
      const { bases, sites } = range;
      if ((bases.to - bases.from) * (sites.to - sites.from) > MOST_CELLS) return [];
      this.scores.prepare(sites, { row, weight });
      const isClose = bits >= SURE_BITS && identity >= CLOSE_IDENTITY;
      const found = this.cutsIn(masks, range, genePath(masks, range, this.scores), isClose);
      return bits >= SURE_BITS ? found : found.map((cut) => ({ ...cut, isSure: false }));
    });
    for (const [at, cut] of cuts.entries())
      cuts[at] = snapToRunOfN(masks, cut, {
        from: (cuts[at - 1]?.to ?? 0) + 1,
        to: (cuts[at + 1]?.from ?? masks.length) - 1,
      });
    return { cuts: reachingEnds(masks.length, cuts), bits };
  }

  private isSuspect(
    masks: Uint8Array,
    { bases, sites, freeStart, freeEnd, mayLack, excess }: Unanchored,
  ): boolean {
    const length = bases.to - bases.from;
    if (freeStart || freeEnd) {
      const overhangs = (excess > 0 || (freeStart && freeEnd)) && length > this.scores.usualBases(sites) + 1;
      return overhangs || excess >= SHORTEST_FLANK || (mayLack && length >= LONG_FLANK);
    }
    if (excess >= SHORTEST_INSERTION || length > this.columnsIn(sites)) return true;
    const hasN = masks.subarray(bases.from, bases.to).includes(ANY_BASE);
    return mayLack && -excess >= SHORTEST_UNREAD[hasN ? 'besideN' : 'anywhere'];
  }

  /** The columns between the sites on either side of these. */
  private columnsIn({ from, to }: Span): number {
    const { sites, frame } = this.reference;
    return (
      (to < sites.count ? sites.columnOf[to] : frame.width) - (from > 0 ? sites.columnOf[from - 1] + 1 : 0)
    );
  }

  private rangesAround(
    length: number,
    row: number,
    anchors: readonly Match[],
    isSure: boolean,
  ): Unanchored[] {
    const { rows, sites } = this.reference;
    const columns = rowColumns(rows, row);
    const ranges: Unanchored[] = [];
    // The first base of the query, and of the row, that no anchor has taken.
    let [base, theirs] = [0, 0];
    const add = (to: number, theirEnd: number, freeEnd: boolean): void => {
      const freeStart = ranges.length === 0;
      const between = {
        from: freeStart ? 0 : sites.siteOf[columns[theirs - 1]] + 1,
        to: freeEnd ? sites.count : sites.siteOf[columns[theirEnd]],
      };
      const reachable = freeStart === freeEnd ? between : this.withinReach(between, to - base, freeStart);
      const excess = to - base - (theirEnd - theirs);
      const mayLack = isSure && (freeStart || freeEnd || excess < 0);
      ranges.push({ bases: { from: base, to }, sites: reachable, freeStart, freeEnd, mayLack, excess });
    };
    for (const { from, to, diagonal } of anchors) {
      const start = Math.max(from, base, theirs - diagonal) + ANCHOR_TRIM;
      const end = to - ANCHOR_TRIM;
      if (start >= end) continue;
      add(start, start + diagonal, false);
      [base, theirs] = [end, end + diagonal];
    }
    add(length, columns.length, true);
    return ranges;
  }

  private withinReach({ from, to }: Span, bases: number, isStart: boolean): Span {
    const { basesBefore } = this.scores;
    const reach = END_REACH.times * bases + END_REACH.plus;
    let [first, end] = [from, to];
    if (isStart) while (basesBefore[to] - basesBefore[first] > reach) first++;
    else while (basesBefore[end] - basesBefore[from] > reach) end--;
    return { from: first, to: end };
  }

  /** Looks at each step of a path, from one placed base to the next. */
  private cutsIn(masks: Uint8Array, range: PathRange, path: Int32Array, isClose: boolean): ProposedCut[] {
    const { bases, sites, freeStart, freeEnd } = range;
    const { basesBefore } = this.scores;
    const cuts: ProposedCut[] = [];
    for (let start = 0, end = 0; end <= path.length; end++) {
      if (path[end] === UNPLACED) continue;
      const before = start > 0 ? path[start - 1] : sites.from - 1;
      const after = end < path.length ? path[end] : sites.to;
      const cut = { from: bases.from + start, to: bases.from + end, unread: 0 };
      const length = end - start;
      if ((freeStart && start === 0) || (freeEnd && end === path.length)) {
        const beyond =
          freeStart && start === 0
            ? { from: 0, to: after }
            : { from: before + 1, to: this.reference.sites.count };
        const isLong = length >= SHORTEST_FLANK;
        const isFlank = (isLong || length > beyond.to - beyond.from) && length < masks.length;
        const isSure = length >= LONG_FLANK || (isLong && (isClose || length > this.columnsIn(beyond)));
        if (isFlank) cuts.push({ ...cut, isSure });
      } else {
        const missing = Math.round(basesBefore[after] - basesBefore[before + 1]);
        const isBesideN = masks.subarray(cut.from - 1, cut.to + 1).includes(ANY_BASE);
        const isUnread =
          range.mayLack && missing - length >= SHORTEST_UNREAD[isBesideN ? 'besideN' : 'anywhere'];
        const nearby = around(path, start, end, sites);
        const lacksRoom = nearby.bases > this.columnsIn(nearby);
        if (isUnread) cuts.push({ ...cut, unread: missing, isSure: true });
        else if (length >= SHORTEST_INSERTION)
          cuts.push({ ...cut, isSure: isClose || lacksRoom || length >= LONG_INSERTION });
        else if (length > 0 && isClose && lacksRoom) cuts.push({ ...cut, isSure: true });
      }
      start = end + 1;
    }
    return cuts;
  }
}

/** The sites round a path's insertion from `start` up to `end`, and the number of bases that share them. */
function around(path: Int32Array, start: number, end: number, sites: Span): Span & { bases: number } {
  let [first, last] = [Math.max(-1, start - NEARBY_BASES), Math.min(path.length, end + NEARBY_BASES - 1)];
  while (path[first] === UNPLACED) first--;
  while (path[last] === UNPLACED) last++;
  return {
    from: first < 0 ? sites.from : path[first] + 1,
    to: last < path.length ? path[last] : sites.to,
    bases: last - first - 1,
  };
}
