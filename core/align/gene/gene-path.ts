import { UNPLACED } from '../../methods/method.ts';
import type { Span } from '../../model/span.ts';
import type { SiteScores } from './site-scores.ts';

// Viterbi over sites j and bases used i, with a second kind of gap whose length costs next to nothing:
//   match[j][i] = score(j, base i) + max(best[j−1][i−1], starting here)
//   best[j][i]  = max(match, best[j−1][i] + skip(j), a short or long deletion, a short or long insertion)

/** Bits for opening a short gap, and for each base or filled site in it. */
const SHORT_GAP = { open: -6, extend: -1 };
/** The same for a long one, such as an intron or the unread part between two reads. */
const LONG_GAP = { open: -18, extend: -0.005 };
/** Bits for having a flank at an end. */
const FLANK_BITS = -7;
/** Bits for each base of an average row that the gene lacks at an end. */
const LACKING_BITS = -1.5;
/** The most bits that lacking bases costs: where the query ends with the gene, and where a flank follows. */
const MOST_LACKING = { bare: -10, flanked: -20 };

/** What gave a cell its best score. Each kind of gap has a flag too, which says that it was extended. */
const [MATCH, START, SKIP, DELETION, LONG_DELETION, INSERTION, LONG_INSERTION] = [0, 1, 2, 3, 4, 5, 6];
const SOURCE = 7;
const extendedFlag = (gap: number): number => 1 << gap;

/** Some of a query's bases and the sites that they may take. A side that is not free adjoins an anchor. */
export interface PathRange {
  readonly bases: Span;
  readonly sites: Span;
  readonly freeStart: boolean;
  readonly freeEnd: boolean;
  /** Whether a long stretch of the gene may be missing, or have a flank in its place. */
  readonly mayLack: boolean;
}

/** The site of each of the range's bases on the best path, or `UNPLACED`. The sites' scores must be prepared. */
export function genePath(query: Uint8Array, range: PathRange, scores: SiteScores): Int32Array {
  const { bases, sites, freeStart, freeEnd, mayLack } = range;
  const endBits = (lacking: number, flank: number): number =>
    flank === 0
      ? Math.max(MOST_LACKING.bare, LACKING_BITS * lacking)
      : FLANK_BITS + Math.max(mayLack ? MOST_LACKING.flanked : -Infinity, LACKING_BITS * lacking);
  const openLongDeletion = mayLack ? LONG_GAP.open : -Infinity;
  const masks = query.subarray(bases.from, bases.to);
  const { length } = masks;
  const steps = new Uint8Array((sites.to - sites.from) * (length + 1));
  const deleted = new Float64Array(length + 1).fill(-Infinity);
  const longDeleted = deleted.slice();
  const best = deleted.map((_, used) => (freeStart ? -Infinity : gapBits(used)));
  // With every base in a flank, the gene ends at the anchor.
  const last = { site: -1, used: 0, bits: -Infinity };
  if (freeEnd && !freeStart) last.bits = endBits(scores.basesAfter(sites.from - 1), length);

  for (let site = sites.from, cell = 0; site < sites.to; site++) {
    const skip = scores.skip[site];
    const deleting = Math.max(skip, SHORT_GAP.extend);
    const startBare = freeStart ? endBits(scores.basesBefore[site], 0) : -Infinity;
    const startFlanked = freeStart ? endBits(scores.basesBefore[site], 1) : -Infinity;
    const [endBare, endFlanked] = [endBits(scores.basesAfter(site), 0), endBits(scores.basesAfter(site), 1)];
    let diagonal = -Infinity;
    let left = -Infinity;
    let inserted = -Infinity;
    let longInserted = -Infinity;
    for (let used = 0; used <= length; used++, cell++) {
      const above = best[used];
      let flags = 0;
      if (deleted[used] >= above + SHORT_GAP.open) flags |= extendedFlag(DELETION);
      if (longDeleted[used] >= above + openLongDeletion) flags |= extendedFlag(LONG_DELETION);
      if (inserted >= left + SHORT_GAP.open) flags |= extendedFlag(INSERTION);
      if (longInserted >= left + LONG_GAP.open) flags |= extendedFlag(LONG_INSERTION);
      deleted[used] = Math.max(deleted[used], above + SHORT_GAP.open) + deleting;
      longDeleted[used] = Math.max(longDeleted[used], above + openLongDeletion) + LONG_GAP.extend;
      inserted = Math.max(inserted, left + SHORT_GAP.open) + SHORT_GAP.extend;
      longInserted = Math.max(longInserted, left + LONG_GAP.open) + LONG_GAP.extend;

      const start = used === 1 ? startBare : startFlanked;
      const matched =
        used === 0 ? -Infinity : Math.max(diagonal, start) + scores.match[16 * site + masks[used - 1]];
      left = Math.max(matched, above + skip, deleted[used], longDeleted[used], inserted, longInserted);
      let source = LONG_INSERTION;
      if (left === matched) source = start > diagonal ? START : MATCH;
      else if (left === above + skip) source = SKIP;
      else if (left === deleted[used]) source = DELETION;
      else if (left === longDeleted[used]) source = LONG_DELETION;
      else if (left === inserted) source = INSERTION;
      steps[cell] = flags | source;
      best[used] = left;
      diagonal = above;

      const ending = matched + (used === length ? endBare : endFlanked);
      if (freeEnd && source <= START && ending > last.bits) Object.assign(last, { site, used, bits: ending });
    }
  }

  const path = new Int32Array(length).fill(UNPLACED);
  if (freeEnd) return traceBack(steps, sites.from, last.site, last.used, path);
  const isAllFlank = freeStart && endBits(scores.basesBefore[sites.to], length) >= best[length];
  return isAllFlank ? path : traceBack(steps, sites.from, sites.to - 1, length, path);
}

function gapBits(length: number): number {
  if (length === 0) return 0;
  return Math.max(SHORT_GAP.open + SHORT_GAP.extend * length, LONG_GAP.open + LONG_GAP.extend * length);
}

function traceBack(
  steps: Uint8Array,
  firstSite: number,
  lastSite: number,
  lastUsed: number,
  path: Int32Array,
): Int32Array {
  let openGap: number | undefined;
  for (let site = lastSite, used = lastUsed; site >= firstSite && used > 0;) {
    const step = steps[(site - firstSite) * (path.length + 1) + used];
    const source: number = openGap ?? step & SOURCE;
    if (source <= START) path[used - 1] = site;
    if (source === START) break;
    if (source < INSERTION) site--;
    if (source === MATCH || source >= INSERTION) used--;
    openGap = source >= DELETION && step & extendedFlag(source) ? source : undefined;
  }
  return path;
}
