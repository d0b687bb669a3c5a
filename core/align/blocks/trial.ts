import { UNPLACED } from '../method.ts';
import { type Piece, type Rules, admittedScore } from './rules.ts';
import { type Layout, type TaxonStatistics, meanOverMask } from './statistics.ts';

/** Counts the bases that a taxon aligns, given a superficial alignment of the whole query. */
export type Trial = (taxon: TaxonStatistics) => number;

/** The paper's count: the bases in the blocks that the taxon admits under the first round's rules. */
export function strictTrial({ masks, sites }: Piece, layout: Layout, rules: Rules): Trial {
  let base = 0;
  const pieces = Array.from(layout.blockStarts.subarray(1), (nextStart): Piece => {
    while (sites[base] === UNPLACED) base++;
    const from = base;
    let to = base;
    for (; base < sites.length && sites[base] < nextStart; base++)
      if (sites[base] !== UNPLACED) to = base + 1;
    return { masks: masks.subarray(from, to), sites: sites.subarray(from, to) };
  });
  return (taxon) =>
    pieces.reduce(
      (sum, piece, block) =>
        sum + (admittedScore(piece, block, taxon, layout, rules) > 0 ? piece.sites.length : 0),
      0,
    );
}

/**
 * The strict count favours small, uniform taxa, whose blocks all score high. Here every base counts,
 * by the square root of the share of the taxon's rows that have it, which spares a varied taxon.
 */
export function weightedTrial({ masks, sites }: Piece): Trial {
  return ({ conservation, composition }) => {
    let sum = 0;
    for (let base = 0; base < sites.length; base++) {
      const site = sites[base];
      if (site !== UNPLACED)
        sum += Math.sqrt(conservation[site] * meanOverMask(composition, 4 * site, masks[base]));
    }
    return sum;
  };
}
