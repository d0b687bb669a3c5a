import { UNPLACED } from '../method.ts';
import type { Piece } from './rules.ts';
import { type SiteStatistics, meanOverMask } from './statistics.ts';

/**
 * How many of a roughly aligned query's bases a taxon aligns. The paper counts those that the first
 * stage places, which favours small, uniform taxa, whose blocks all score high. Here every base counts,
 * by the square root of the share of the taxon's rows that have it, which spares a varied taxon.
 */
export function weightedBases(
  { masks, sites }: Piece,
  { conservation, composition }: SiteStatistics,
): number {
  let sum = 0;
  for (let base = 0; base < sites.length; base++) {
    const site = sites[base];
    if (site !== UNPLACED)
      sum += Math.sqrt(conservation[site] * meanOverMask(composition, 4 * site, masks[base]));
  }
  return sum;
}
