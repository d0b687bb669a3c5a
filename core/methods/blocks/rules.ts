import { UNPLACED } from '../method.ts';
import type { BlocksSettings } from './method.ts';
import { type BlockLayout, BlockScore, HIGHEST_BLOCK_SCORE, type TaxonStatistics } from './statistics.ts';

/** Bases by which a block may be longer than in any row of the taxon: in the first round, and more in each after. */
const INSERTIONS = { first: 1, more: 3 };

/** What a round asks of a block. */
export interface RoundRules {
  /** Both the taxon's mean SC(b) and the query's own must reach this. */
  readonly score: number;
  /** Conserved columns that the query may lack. */
  readonly deletions: number;
  readonly insertions: number;
}

export function rulesOfRounds({ rounds, blockScore, relax }: BlocksSettings): RoundRules[] {
  return Array.from({ length: rounds }, (_, round) => ({
    score: HIGHEST_BLOCK_SCORE * blockScore * (1 - relax) ** round,
    deletions: round,
    insertions: INSERTIONS.first + INSERTIONS.more * round,
  }));
}

/** A query, and for some of its bases, from `fromBase` on, the site of each or `UNPLACED`. */
export interface Piece {
  readonly masks: Uint8Array;
  readonly fromBase: number;
  readonly sites: ArrayLike<number>;
}

/** The piece's SC(b) as a block of the taxon; 0 if the rules refuse it. */
export function admittedScore(
  { masks, fromBase, sites }: Piece,
  block: number,
  taxon: TaxonStatistics,
  layout: BlockLayout,
  rules: RoundRules,
): number {
  const { conserved, shortest, longest, score: usual } = taxon.blocks[block];
  if (usual < rules.score) return 0;
  if (sites.length > longest + rules.insertions || sites.length < shortest - rules.deletions) return 0;
  const score = new BlockScore(taxon, layout);
  for (let base = 0; base < sites.length; base++)
    if (sites[base] !== UNPLACED) score.add(sites[base], masks[fromBase + base]);
  const total = score.total(conserved);
  return conserved - score.filled <= rules.deletions && total >= rules.score ? total : 0;
}
