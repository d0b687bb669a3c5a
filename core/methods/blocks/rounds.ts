import { BLOCK_EDGE, type Fit, type ProfileViterbiKernel } from '../../kernels/profile-viterbi.ts';
import type { Span } from '../../model/span.ts';
import { type Taxon, ancestry } from '../../model/taxonomy.ts';
import { UNPLACED } from '../method.ts';
import { type BlockProfile, USUAL_OCCUPANCY } from './profile.ts';
import { type Piece, type RoundRules, admittedScore } from './rules.ts';
import type { TaxonModels } from './taxa.ts';
import { RANGE_SLACK, Windows } from './windows.ts';

/** A window with more than this many bases to spare is first narrowed by a scan without gaps. */
const SCAN_FROM = 40;
/** In nats, by how much a fit must beat luck. The first needs more: a partial query lacks most blocks. */
const EVIDENCE = { anchored: 5, first: 8 };

export interface PlacedBlock {
  readonly block: number;
  readonly round: number;
  /** Whose statistics admitted it. */
  readonly taxon: Taxon;
  readonly fit: Fit;
}

interface Candidate {
  readonly window: Span;
  readonly scanned: boolean;
  readonly fit: Fit | undefined;
}

/** Steps 2 and 3 of the paper for one query: the best block first, then the parent taxa, then laxer rules. */
export class BlockSearch {
  private readonly models: TaxonModels;
  private readonly kernel: ProfileViterbiKernel;
  private readonly masks: Uint8Array;
  private readonly taxon: Taxon;
  private readonly profile: BlockProfile;
  private readonly windows: Windows;
  private readonly placed: (PlacedBlock | undefined)[];
  private readonly candidates: (Candidate | undefined)[];
  private anchored = false;

  /** Leaves the kernel using the taxon's profile and this query. */
  constructor(models: TaxonModels, kernel: ProfileViterbiKernel, masks: Uint8Array, taxon: Taxon) {
    this.models = models;
    this.kernel = kernel;
    this.masks = masks;
    this.taxon = taxon;
    this.profile = models.profile(taxon);
    this.windows = new Windows(models.lengthSums, masks.length);
    this.placed = new Array<PlacedBlock | undefined>(this.profile.usualCounts.length);
    this.candidates = new Array<Candidate | undefined>(this.placed.length);
    kernel.use(this.profile, masks);
  }

  /** The blocks that found a place, from 5′ to 3′. */
  run(rounds: readonly RoundRules[]): PlacedBlock[] {
    const taxa = ancestry(this.taxon).filter(
      (taxon, at, all) => at === 0 || taxon.rows.length > all[at - 1].rows.length,
    );
    rounds.forEach((rules, round) => {
      for (const taxon of taxa) this.placeBlocksOf(taxon, rules, round);
    });
    return this.placed.filter((block) => block !== undefined);
  }

  /** How many bases the taxon's own blocks take under these rules. */
  firstStageBases(rules: RoundRules): number {
    this.placeBlocksOf(this.taxon, rules, 0);
    return this.placed.reduce((sum, block) => sum + (block?.fit.nodes.length ?? 0), 0);
  }

  private placeBlocksOf(taxon: Taxon, rules: RoundRules, round: number): void {
    const statistics = this.models.statistics(taxon);
    for (const block of statistics.ranking) {
      if (statistics.blocks[block].score < rules.score) break;
      if (this.placed[block]) continue;
      const window = this.windows.of(block);
      if (window.to <= window.from) continue;
      const { fit } = this.candidateIn(window, block);
      if (!fit || fit.score < this.chanceScore(window, fit)) continue;
      if (admittedScore(this.pieceOf(fit), block, statistics, this.models.layout, rules) === 0) continue;
      this.placed[block] = { block, round, taxon, fit };
      this.windows.anchor(block, fit.fromBase, fit.fromBase + fit.nodes.length);
      this.anchored = true;
    }
  }

  /** What a fit must score to be more than the best of the window's places by luck. */
  private chanceScore({ from, to }: Span, fit: Fit): number {
    return Math.log(to - from - fit.nodes.length + 1) + (this.anchored ? EVIDENCE.anchored : EVIDENCE.first);
  }

  /** The block's best fit in the window. An earlier one stands for as long as the window still holds it. */
  private candidateIn(window: Span, block: number): Candidate {
    const { longest } = this.models.lengthSums;
    const scanned = window.to - window.from > longest[block + 1] - longest[block] + SCAN_FROM;
    const earlier = this.candidates[block];
    if (earlier?.scanned === scanned && stillHolds(earlier, window)) return earlier;

    const { from, to } = scanned ? this.scan(window, block) : window;
    const fit = this.kernel.fit({
      fromBase: from,
      toBase: to,
      fromNode: this.profile.blockStarts[block],
      toNode: this.profile.blockStarts[block + 1],
      left: BLOCK_EDGE,
      right: BLOCK_EDGE,
    });
    const candidate = { window, scanned, fit };
    this.candidates[block] = candidate;
    return candidate;
  }

  /** The part of a window around the best match, without gaps, of the nodes that most rows use. */
  private scan({ from, to }: Span, block: number): Span {
    const { blockStarts, usualCounts } = this.profile;
    const range = {
      fromBase: from,
      toBase: to,
      fromNode: blockStarts[block],
      toNode: blockStarts[block + 1],
    };
    const best = this.kernel.scan(range, USUAL_OCCUPANCY);
    return {
      from: Math.max(from, best - RANGE_SLACK),
      to: Math.min(to, best + usualCounts[block] + RANGE_SLACK),
    };
  }

  private pieceOf({ fromBase, nodes }: Fit): Piece {
    const { siteOfNode } = this.profile;
    const sites = nodes.map((node) => (node === UNPLACED ? UNPLACED : siteOfNode[node]));
    return { masks: this.masks, fromBase, sites };
  }
}

function stillHolds({ window, fit }: Candidate, { from, to }: Span): boolean {
  if (from < window.from || to > window.to) return false;
  return !fit || (fit.fromBase >= from && fit.fromBase + fit.nodes.length <= to);
}
