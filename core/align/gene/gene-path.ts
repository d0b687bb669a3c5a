import * as PATH from '../../kernels/assembly/gene-path/steps.ts';
import { genePathKernel } from '../../kernels/gene-path.ts';
import { UNPLACED } from '../../methods/method.ts';
import type { Span } from '../../model/span.ts';
import type { SiteScores } from './site-scores.ts';

/** Bits for having a flank at an end. */
const FLANK_BITS = -7;
/** Bits for each base of an average row that the gene lacks at an end. */
const LACKING_BITS = -1.5;
/** The most bits that lacking bases costs: where the query ends with the gene, and where a flank follows. */
const MOST_LACKING = { bare: -10, flanked: -20 };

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
  const length = bases.to - bases.from;
  const kernel = genePathKernel();
  const masks = kernel.put(query.subarray(bases.from, bases.to));
  const matches = kernel.put(scores.match.subarray(16 * sites.from, 16 * sites.to));
  const cells = kernel.allocate(4 * 3 * (length + 1));
  const steps = kernel.allocate((sites.to - sites.from) * (length + 1));
  const { call, floats, bytes } = kernel;
  // Nothing else is allocated before the path has been read.
  kernel.release(masks);
  const bestAt = (used: number): number => (cells >> 2) + 3 * used;
  floats.fill(-Infinity, bestAt(0), bestAt(length + 1));
  if (!freeStart) for (let used = 0; used <= length; used++) floats[bestAt(used)] = gapBits(used);
  // With every base in a flank, the gene ends at the anchor.
  let last = {
    site: -1,
    used: 0,
    bits: freeStart ? -Infinity : endBits(scores.basesAfter(sites.from - 1), length),
  };

  for (let site = sites.from, row: number = steps; site < sites.to; site++, row += length + 1) {
    const bare = freeStart ? endBits(scores.basesBefore[site], 0) : -Infinity;
    const flanked = freeStart ? endBits(scores.basesBefore[site], 1) : -Infinity;
    const ofSite = matches + 4 * 16 * (site - sites.from);
    call.crossSite(
      masks,
      length,
      ofSite,
      scores.skip[site],
      bare,
      flanked,
      mayLack ? PATH.LONG_OPEN : -Infinity,
      cells,
      row,
    );
    for (const used of freeEnd ? [call.bestMatch(length, cells, row), length] : []) {
      const bits = floats[bestAt(used)] + endBits(scores.basesAfter(site), length - used);
      if (used > 0 && (bytes[row + used] & PATH.SOURCE) <= PATH.START && bits > last.bits)
        last = { site, used, bits };
    }
  }

  const path = new Int32Array(length).fill(UNPLACED);
  if (freeEnd) return traceBack(bytes.subarray(steps), sites.from, last.site, last.used, path);
  const isAllFlank = freeStart && endBits(scores.basesBefore[sites.to], length) >= floats[bestAt(length)];
  return isAllFlank ? path : traceBack(bytes.subarray(steps), sites.from, sites.to - 1, length, path);
}

function gapBits(length: number): number {
  if (length === 0) return 0;
  return Math.max(PATH.SHORT_OPEN + PATH.SHORT_EXTEND * length, PATH.LONG_OPEN + PATH.LONG_EXTEND * length);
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
    const source: number = openGap ?? step & PATH.SOURCE;
    if (source <= PATH.START) path[used - 1] = site;
    if (source === PATH.START) break;
    if (source < PATH.INSERTION) site--;
    if (source === PATH.MATCH || source >= PATH.INSERTION) used--;
    openGap = source >= PATH.DELETION && step & (1 << source) ? source : undefined;
  }
  return path;
}
