import { cached } from '../model/cache.ts';
import type { PackedRows } from '../model/packed-rows.ts';
import type { Taxon } from '../model/taxonomy.ts';
import { type Steps, countSites, countSteps, sumOfBases } from './counts.ts';
import type { Sites } from './sites.ts';

// A taxon's rows are summed up in two ways, both from the same counts and both drawn towards the parent taxon's.
// A `Profile` is conditional on a row's covering the site, so partial rows do not thin it. A `Usage` is
// in shares of all the rows, so that it can also say where they begin and end.

/** Rows' worth of even base frequencies that a profile is smoothed with, at the least. */
const EVEN_PRIOR = 2;
/** Rows that the parent taxon's usage counts as, beside a taxon's own. */
const PARENT_ROWS = 6;
/** Sites, summed over taxa, whose profiles one cache holds: some tens of megabytes. */
const CACHED_SITES = 500_000;

/** What profiles are counted in. */
export interface ProfileSource {
  readonly rows: PackedRows;
  readonly sites: Sites;
  readonly steps: Steps;
}

export interface Profile {
  /** How many rows the whole reference's profile was counted over. */
  readonly rows: number;
  /** By site: of the rows that cover it, the share with a base. */
  readonly occupancy: Float32Array;
  /** Four a site, summing to 1. */
  readonly frequencies: Float32Array;
  /** By step: of the rows that cover its first site, the share that take it. */
  readonly stepShares: Float32Array;
}

/** The share of a taxon's rows that do each thing. */
export interface Usage {
  /** Four a site: have A, C, G or U there. */
  readonly bases: Float32Array;
  /** Take each step. */
  readonly steps: Float32Array;
  /** Begin, and end, at each site. */
  readonly begins: Float32Array;
  readonly ends: Float32Array;
}

/** Gives each taxon's summary, made when first asked for from its rows and its parent's summary. */
export function byTaxon<Summary>(
  sites: Sites,
  summarise: (taxon: Taxon, ofParent: () => Summary | undefined) => Summary,
): (taxon: Taxon) => Summary {
  const summaryOf = cached(Math.ceil(CACHED_SITES / sites.count), (taxon: Taxon): Summary => {
    const { parent } = taxon;
    // A rank that adds no division must not count its rows again.
    if (parent?.rows.length === taxon.rows.length) return summaryOf(parent);
    return summarise(taxon, () => parent && summaryOf(parent));
  });
  return summaryOf;
}

/** The profile of some rows, as if they were joined by `priorRows` rows like `parent`. */
export function profileOf(
  { rows, sites, steps }: ProfileSource,
  members: readonly number[],
  parent?: Profile,
  priorRows = 0,
): Profile {
  const { coverage, depths, baseCounts } = countSites(rows, sites, members);
  const taken = countSteps(rows, sites, steps, members);
  const occupancy = new Float32Array(sites.count);
  const frequencies = new Float32Array(4 * sites.count);
  const stepShares = new Float32Array(steps.targets.length);
  for (let site = 0; site < sites.count; site++) {
    const total = Math.max(1, coverage[site] + priorRows);
    const inherited = parent ? priorRows * parent.occupancy[site] : 0;
    occupancy[site] = (depths[site] + inherited) / total;
    const prior = Math.max(inherited, EVEN_PRIOR);
    const known = sumOfBases(baseCounts, site);
    for (let at = 4 * site; at < 4 * site + 4; at++)
      frequencies[at] = (baseCounts[at] + prior * (parent ? parent.frequencies[at] : 0.25)) / (known + prior);
    for (let step = steps.starts[site]; step < steps.starts[site + 1]; step++)
      stepShares[step] = (taken[step] + (parent ? priorRows * parent.stepShares[step] : 0)) / total;
  }
  return { rows: parent?.rows ?? members.length, occupancy, frequencies, stepShares };
}

/** The usage of some rows, drawn towards their parent taxon's the more the fewer they are. */
export function usageOf(
  { rows, sites, steps }: ProfileSource,
  members: readonly number[],
  parent?: Usage,
): Usage {
  const { baseCounts, begins, ends } = countSites(rows, sites, members);
  const shares = (counts: Int32Array): Float32Array => {
    const values = new Float32Array(counts);
    for (let at = 0; at < values.length; at++) values[at] /= members.length;
    return values;
  };
  const taken = countSteps(rows, sites, steps, members);
  const own = { bases: shares(baseCounts), steps: shares(taken), begins: shares(begins), ends: shares(ends) };
  return parent ? blendUsage(own, parent, PARENT_ROWS / (PARENT_ROWS + members.length)) : own;
}

export function blendUsage(own: Usage, other: Usage, otherShare: number): Usage {
  const mixed = (key: keyof Usage): Float32Array => {
    const [values, others] = [own[key].slice(), other[key]];
    for (let at = 0; at < values.length; at++) values[at] += otherShare * (others[at] - values[at]);
    return values;
  };
  return { bases: mixed('bases'), steps: mixed('steps'), begins: mixed('begins'), ends: mixed('ends') };
}
