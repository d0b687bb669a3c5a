import { INDEX_OF_MASK } from '../../model/bases.ts';
import { UNPLACED } from '../method.ts';
import type { SiteStatistics } from './statistics.ts';

/**
 * Four a site: what a base counts in the trial of a taxon. The paper counts the bases that the first
 * stage places, which favours small, uniform taxa, whose blocks all score high. Here every base counts,
 * by the square root of the share of the taxon's rows that have it, which spares a varied taxon.
 */
export function trialWeights({ occupancy, composition }: SiteStatistics): Float32Array {
  const weights = new Float32Array(composition.length);
  for (let at = 0; at < weights.length; at++) weights[at] = Math.sqrt(occupancy[at >> 2] * composition[at]);
  return weights;
}

/** How many of a roughly aligned query's bases a taxon aligns. */
export function weightedBases(masks: Uint8Array, sites: Int32Array, weights: Float32Array): number {
  let sum = 0;
  for (let base = 0; base < sites.length; base++) {
    const index = INDEX_OF_MASK[masks[base]];
    if (sites[base] !== UNPLACED && index >= 0) sum += weights[4 * sites[base] + index];
  }
  return sum;
}
