import { INDEX_OF_MASK } from '../../model/bases.ts';
import { rowColumns, rowMasks } from '../../model/packed-rows.ts';
import type { Span } from '../../model/span.ts';
import { compositionOf, occupancyOf } from '../../reference/counts.ts';
import { SpreadRow } from '../../reference/identity.ts';
import type { Reference } from '../../reference/reference.ts';

/** The count that each base of a site starts with. */
const PSEUDOCOUNT = 0.75;
/** The share of a site's bases that are taken to be drawn at random. */
const RANDOM_SHARE = 0.15;
/** The most bits that using a rarely filled site costs. */
const RARE_SITE_BITS = 3;
/** The relative's weight in a site's occupancy, where the whole reference has the rest. */
const RELATIVE_OCCUPANCY = 0.6;

/** A row that the query resembles, and the share of each base's probability that it gives. */
export interface Relative {
  readonly row: number;
  readonly weight: number;
}

/** A plain profile of the reference in bits, drawn towards one relative. */
export class SiteScores {
  /** Sixteen a site, by a base's mask: for putting that base there. */
  readonly match: Float32Array;
  /** For leaving a site empty. */
  readonly skip: Float32Array;
  /** For each site, the bases that an average row has before it; one last entry holds them all. */
  readonly basesBefore: Float64Array;
  private readonly reference: Reference;
  private readonly composition: Float32Array;
  private readonly occupancy: Float64Array;
  private readonly spread: SpreadRow;

  constructor(reference: Reference) {
    const { sites, depths, rows, frame } = reference;
    this.reference = reference;
    this.composition = compositionOf(reference, PSEUDOCOUNT);
    this.occupancy = occupancyOf(reference);
    this.spread = new SpreadRow(frame.width);
    this.match = new Float32Array(16 * sites.count);
    this.skip = new Float32Array(sites.count);
    this.basesBefore = new Float64Array(sites.count + 1);
    sites.columnOf.forEach((column, site) => {
      this.basesBefore[site + 1] = this.basesBefore[site] + depths[column] / rows.count;
    });
  }

  basesAfter(site: number): number {
    const { basesBefore } = this;
    return basesBefore[basesBefore.length - 1] - basesBefore[site + 1];
  }

  /** The bases that an average row has in some sites, if it covers them. */
  usualBases({ from, to }: Span): number {
    const { columnOf } = this.reference.sites;
    let bases = 0;
    for (let site = from; site < to; site++) bases += this.occupancy[columnOf[site]];
    return bases;
  }

  /** Sets the scores of some sites. */
  prepare({ from, to }: Span, { row, weight }: Relative): void {
    const { rows, sites } = this.reference;
    const columns = rowColumns(rows, row);
    const { maskAt } = this.spread.load(rowMasks(rows, row), columns);
    for (let site = from; site < to; site++) {
      const column = sites.columnOf[site];
      const theirs = INDEX_OF_MASK[maskAt[column]];
      const isCovered = column >= columns[0] && column <= columns[columns.length - 1];
      let filled = this.occupancy[column];
      if (isCovered) filled += RELATIVE_OCCUPANCY * (Number(maskAt[column] > 0) - filled);
      const entering = Math.max(-RARE_SITE_BITS, Math.log2(filled));
      this.skip[site] = Math.log2(1 - filled);
      this.match.fill(entering, 16 * site, 16 * (site + 1));
      for (let base = 0; base < 4; base++) {
        let probability = (1 - RANDOM_SHARE) * this.composition[4 * column + base] + RANDOM_SHARE / 4;
        if (theirs >= 0) probability += weight * (Number(base === theirs) - probability);
        this.match[16 * site + (1 << base)] += Math.log2(4 * probability);
      }
    }
  }
}
