import { INDEX_OF_MASK } from '../model/bases.ts';
import { type PackedRows, peekColumns, peekMasks } from '../model/packed-rows.ts';
import type { Sites } from './sites.ts';

/** The steps that rows take from one base's site to the next one's. Those from site `s` are `starts[s]` up to `starts[s + 1]`, shortest first. */
export interface Steps {
  readonly starts: Int32Array;
  readonly targets: Int32Array;
}

/** How many of some rows do each thing, by site. Every profile is made from these. `Statistics` keeps the like for a changing document. */
export interface SiteCounts {
  /** Have a base there. */
  readonly depths: Int32Array;
  /** Have a base or a gap there: a partial row counts only between its ends. */
  readonly coverage: Int32Array;
  /** Four a site: have A, C, G and U there. */
  readonly baseCounts: Int32Array;
  /** Have their first base there, and their last. */
  readonly begins: Int32Array;
  readonly ends: Int32Array;
}

export function countSites(
  rows: PackedRows,
  { count, siteOf }: Sites,
  members: Iterable<number>,
): SiteCounts {
  const [depths, coverage, begins, ends] = Array.from({ length: 4 }, () => new Int32Array(count));
  const baseCounts = new Int32Array(4 * count);
  for (const row of members) {
    const masks = peekMasks(rows, row);
    const columns = peekColumns(rows, row);
    const end = columns.length;
    if (end === 0) continue;
    begins[siteOf[columns[0]]]++;
    ends[siteOf[columns[end - 1]]]++;
    for (let entry = 0; entry < end; entry++) {
      const site = siteOf[columns[entry]];
      const base = INDEX_OF_MASK[masks[entry]];
      if (base >= 0) baseCounts[4 * site + base]++;
      else depths[site]++;
    }
  }
  for (let site = 0, open = 0; site < count; site++) {
    depths[site] += sumOfBases(baseCounts, site);
    coverage[site] = open + begins[site];
    open = coverage[site] - ends[site];
  }
  return { depths, coverage, baseCounts, begins, ends };
}

/** The sum of the four bases' entries for a site. */
export function sumOfBases(values: ArrayLike<number>, site: number): number {
  return values[4 * site] + values[4 * site + 1] + values[4 * site + 2] + values[4 * site + 3];
}

/** For each site, the share of the rows covering it that have a base there. */
export function occupancyOf({ depths, coverage }: Pick<SiteCounts, 'depths' | 'coverage'>): Float64Array {
  return Float64Array.from(depths, (depth, site) => depth / Math.max(1, coverage[site]));
}

/** Four a site: the shares of A, C, G and U, after adding `pseudocount` to each. All are 0 where there is nothing to count. */
export function compositionOf({ baseCounts }: Pick<SiteCounts, 'baseCounts'>, pseudocount = 0): Float32Array {
  const composition = new Float32Array(baseCounts.length);
  for (let at = 0; at < composition.length; at++)
    composition[at] =
      (baseCounts[at] + pseudocount) / (sumOfBases(baseCounts, at >> 2) + 4 * pseudocount || 1);
  return composition;
}

export function findSteps(rows: PackedRows, { count, siteOf }: Sites, members: Iterable<number>): Steps {
  const targetsOf = Array.from({ length: count }, (): number[] => []);
  // Most rows take the step that the row before them took.
  const lastTarget = new Int32Array(count);
  for (const row of members) {
    const columns = peekColumns(rows, row);
    for (let entry = 1; entry < columns.length; entry++) {
      const from = siteOf[columns[entry - 1]];
      const to = siteOf[columns[entry]];
      if (lastTarget[from] === to) continue;
      lastTarget[from] = to;
      if (!targetsOf[from].includes(to)) targetsOf[from].push(to);
    }
  }
  const firsts = new Int32Array(count + 1);
  targetsOf.forEach((targets, site) => {
    targets.sort((a, b) => a - b);
    firsts[site + 1] = firsts[site] + targets.length;
  });
  return { starts: firsts, targets: Int32Array.from(targetsOf.flat()) };
}

/** How many of the rows take each of the steps. Any other step is passed over. */
export function countSteps(
  rows: PackedRows,
  { siteOf }: Sites,
  { starts: firsts, targets }: Steps,
  members: Iterable<number>,
): Int32Array {
  const taken = new Int32Array(targets.length);
  for (const row of members) {
    const columns = peekColumns(rows, row);
    for (let entry = 1; entry < columns.length; entry++) {
      const from = siteOf[columns[entry - 1]];
      const to = siteOf[columns[entry]];
      let step = firsts[from];
      while (step < firsts[from + 1] && targets[step] !== to) step++;
      if (step < firsts[from + 1]) taken[step]++;
    }
  }
  return taken;
}
