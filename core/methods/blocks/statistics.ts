import { INDEX_OF_MASK } from '../../model/bases.ts';
import { type PackedRows, peekColumns, peekMasks } from '../../model/packed-rows.ts';
import { compositionOf, countSites, occupancyOf } from '../../reference/counts.ts';
import type { Sites } from '../../reference/sites.ts';
import type { BlocksSettings } from './method.ts';

/** Equation 2's weight of composition against occupancy. */
const COMPOSITION_WEIGHT = 0.8;
export const HIGHEST_BLOCK_SCORE = 1 + COMPOSITION_WEIGHT;

/** The division of an alignment into blocks, which all its taxa share. */
export interface BlockLayout {
  readonly sites: Sites;
  /** Block `b` is sites `blockStarts[b]` up to `blockStarts[b + 1]`. */
  readonly blockStarts: Int32Array;
  /** A site is conserved in a taxon if its occupancy there is above this. */
  readonly conservedAbove: number;
}

/** What a taxon's rows show in one block. Rows that begin or end inside it are left out. */
export interface BlockStatistics {
  /** Y of equation 2: how many of its sites are conserved in this taxon. */
  readonly conserved: number;
  /** The fewest and the most bases that a row has in it. */
  readonly shortest: number;
  readonly longest: number;
  /** The mean SC(b) of the rows; 0 if none spans the block. */
  readonly score: number;
}

export interface SiteStatistics {
  /** Definition 1, which the paper calls conservation: the share of the rows spanning a site that have a base in it. */
  readonly occupancy: Float64Array;
  /** Equation 1: four a site, the shares of A, C, G and U. */
  readonly composition: Float32Array;
}

export interface TaxonStatistics extends SiteStatistics {
  readonly blocks: readonly BlockStatistics[];
  /** The blocks' numbers, the highest score first. */
  readonly ranking: readonly number[];
}

type Members = readonly number[];

/** Of a larger taxon, an even sample of this many rows says as much, and is quick to count. */
export const MOST_ROWS_COUNTED = 1000;

/** Cuts after every `blockColumns` columns that are conserved among the root's `members`. The last block may have fewer. */
export function layOutBlocks(
  rows: PackedRows,
  sites: Sites,
  settings: Pick<BlocksSettings, 'blockColumns' | 'conservation'>,
  members: Members,
): BlockLayout {
  const { occupancy } = siteStatistics(rows, members, sites);
  const conserved = Array.from(occupancy.keys()).filter((site) => occupancy[site] > settings.conservation);
  const cuts = conserved.filter((_, at) => at > 0 && at % settings.blockColumns === 0);
  const blockStarts = Int32Array.from([0, ...cuts, sites.count]);
  return { sites, blockStarts, conservedAbove: settings.conservation };
}

export function siteStatistics(rows: PackedRows, members: Members, sites: Sites): SiteStatistics {
  const counts = countSites(rows, sites, members);
  return { occupancy: occupancyOf(counts), composition: compositionOf(counts) };
}

/** Sums equation 2 over the bases that one sequence has in one block. */
export class BlockScore {
  /** Z of equation 2: the conserved sites that hold a base. */
  filled = 0;
  private occupancySum = 0;
  private compositionSum = 0;
  private readonly statistics: SiteStatistics;
  private readonly conservedAbove: number;

  constructor(statistics: SiteStatistics, { conservedAbove }: BlockLayout) {
    this.statistics = statistics;
    this.conservedAbove = conservedAbove;
  }

  add(site: number, mask: number): void {
    const occupancy = this.statistics.occupancy[site];
    if (occupancy <= this.conservedAbove) return;
    this.filled++;
    this.occupancySum += occupancy;
    this.compositionSum += meanOverMask(this.statistics.composition, 4 * site, mask);
  }

  /** SC(b), in a block of this many conserved sites. */
  total(conserved: number): number {
    if (this.filled === 0) return 0;
    return this.occupancySum / conserved + (COMPOSITION_WEIGHT * this.compositionSum) / this.filled;
  }

  clear(): void {
    this.filled = this.occupancySum = this.compositionSum = 0;
  }
}

/** The entry for a base among the four at `at`; for an ambiguity code, the mean over its bases. */
function meanOverMask(values: Float32Array, at: number, mask: number): number {
  if (INDEX_OF_MASK[mask] >= 0) return values[at + INDEX_OF_MASK[mask]];
  let sum = 0;
  let count = 0;
  for (let base = 0; base < 4; base++) {
    if (!(mask & (1 << base))) continue;
    sum += values[at + base];
    count++;
  }
  return sum / count;
}

export function taxonStatistics(rows: PackedRows, members: Members, layout: BlockLayout): TaxonStatistics {
  const { blockStarts, conservedAbove } = layout;
  const { siteOf } = layout.sites;
  const sites = siteStatistics(rows, members, layout.sites);
  const tallies = Array.from({ length: blockStarts.length - 1 }, (_, block) => {
    const tally = {
      first: blockStarts[block],
      last: blockStarts[block],
      conserved: 0,
      shortest: Infinity,
      longest: 0,
      sum: 0,
      rows: 0,
    };
    for (let site = blockStarts[block]; site < blockStarts[block + 1]; site++) {
      if (sites.occupancy[site] <= conservedAbove) continue;
      if (tally.conserved++ === 0) tally.first = site;
      tally.last = site;
    }
    return tally;
  });

  const score = new BlockScore(sites, layout);
  for (const row of members) {
    const [masks, columns] = [peekMasks(rows, row), peekColumns(rows, row)];
    const end = masks.length;
    let at = 0;
    if (at === end) continue;
    const [firstSite, lastSite] = [siteOf[columns[at]], siteOf[columns[end - 1]]];
    for (let block = 0; block < tallies.length; block++) {
      const tally = tallies[block];
      const from = at;
      score.clear();
      for (; at < end && siteOf[columns[at]] < blockStarts[block + 1]; at++)
        score.add(siteOf[columns[at]], masks[at]);
      if (firstSite > tally.first || lastSite < tally.last) continue;
      tally.shortest = Math.min(tally.shortest, at - from);
      tally.longest = Math.max(tally.longest, at - from);
      tally.sum += score.total(tally.conserved);
      tally.rows++;
    }
  }
  const blocks = tallies.map(({ conserved, shortest, longest, sum, rows: count }, block) =>
    count > 0
      ? { conserved, shortest, longest, score: sum / count }
      : { conserved, shortest: 0, longest: blockStarts[block + 1] - blockStarts[block], score: 0 },
  );
  const ranking = Array.from(blocks.keys()).sort((a, b) => blocks[b].score - blocks[a].score);
  return { ...sites, blocks, ranking };
}
