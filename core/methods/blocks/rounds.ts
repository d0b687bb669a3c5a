import type { Span } from '../../model/span.ts';
import { type Taxon, ancestry } from '../../model/taxonomy.ts';
import { UNPLACED } from '../method.ts';
import type { Fit, Fitter } from './fit.ts';
import { type BlockProfile, USUAL_OCCUPANCY } from './profile.ts';
import { type Piece, type RoundRules, admittedScore } from './rules.ts';
import type { BlockStatistics } from './statistics.ts';
import type { TaxonModels } from './taxa.ts';

/** Bases by which a block may lie outside the place that the length ranges leave for it. */
const RANGE_SLACK = 6;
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
  readonly found?: { readonly fit: Fit; readonly piece: Piece };
}

/** Steps 2 and 3 of the paper for one query: the best block first, then the parent taxa, then laxer rules. */
export class BlockSearch {
  private readonly models: TaxonModels;
  private readonly fitter: Fitter;
  private readonly masks: Uint8Array;
  private readonly taxon: Taxon;
  private readonly profile: BlockProfile;
  /** The whole reference's, which are the widest. */
  private readonly ranges: readonly BlockStatistics[];
  private readonly placed: (PlacedBlock | undefined)[];
  private readonly candidates: (Candidate | undefined)[];
  private anchored = false;

  constructor(models: TaxonModels, fitter: Fitter, masks: Uint8Array, taxon: Taxon) {
    this.models = models;
    this.fitter = fitter;
    this.masks = masks;
    this.taxon = taxon;
    this.profile = models.profile(taxon);
    this.ranges = models.statistics(models.root).blocks;
    this.placed = this.ranges.map(() => undefined);
    this.candidates = this.ranges.map(() => undefined);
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
    const { blocks } = statistics;
    const waiting = Array.from(blocks.keys())
      .filter((block) => !this.placed[block] && blocks[block].score >= rules.score)
      .sort((a, b) => blocks[b].score - blocks[a].score);
    for (const block of waiting) {
      const window = this.windowFor(block);
      const { found } = this.candidateIn(window, block);
      if (!found || found.fit.score < this.chanceScore(window, found.fit)) continue;
      if (admittedScore(found.piece, block, statistics, this.models.layout, rules) === 0) continue;
      this.placed[block] = { block, round, taxon, fit: found.fit };
      this.anchored = true;
    }
  }

  /** What a fit must score to be more than the best of the window's places by luck. */
  private chanceScore({ from, to }: Span, fit: Fit): number {
    return Math.log(to - from - fit.nodes.length + 1) + (this.anchored ? EVIDENCE.anchored : EVIDENCE.first);
  }

  /** The bases between the nearest placed blocks that the length ranges of the blocks between allow. */
  private windowFor(block: number): Span {
    let [from, to] = [0, this.masks.length];
    for (const direction of [-1, 1]) {
      let [least, most, other] = [0, this.ranges[block].longest, block + direction];
      for (; this.ranges[other] && !this.placed[other]; other += direction) {
        least += this.ranges[other].shortest;
        most += this.ranges[other].longest;
      }
      const anchor = this.placed[other]?.fit;
      if (!anchor) continue;
      const [near, far] = [Math.max(0, least - RANGE_SLACK), most + RANGE_SLACK];
      const [start, end] = [anchor.fromBase, anchor.fromBase + anchor.nodes.length];
      from = Math.max(from, direction < 0 ? end + near : start - far);
      to = Math.min(to, direction < 0 ? end + far : start - near);
    }
    return { from, to };
  }

  /** The block's best fit in the window. An earlier one stands for as long as the window still holds it. */
  private candidateIn(window: Span, block: number): Candidate {
    const scanned = window.to - window.from > this.ranges[block].longest + SCAN_FROM;
    const earlier = this.candidates[block];
    if (earlier?.scanned === scanned && stillHolds(earlier, window)) return earlier;

    const [fromNode, toNode] = this.profile.blockStarts.subarray(block, block + 2);
    const { from, to } = scanned ? this.scan(window, fromNode, toNode) : window;
    const range = { fromBase: from, toBase: to, fromNode, toNode, left: 'block', right: 'block' } as const;
    const fit = to > from ? this.fitter.fit(this.profile, this.masks, range) : undefined;
    const found = fit && { fit, piece: this.pieceOf(fit) };
    const candidate = { window, scanned, found };
    this.candidates[block] = candidate;
    return candidate;
  }

  /** The part of a window around the best match, without gaps, of the nodes that most rows use. */
  private scan({ from, to }: Span, fromNode: number, toNode: number): Span {
    const { emissions, occupancy } = this.profile;
    const { masks } = this;
    const offsets: number[] = [];
    for (let node = fromNode; node < toNode; node++)
      if (occupancy[node] > USUAL_OCCUPANCY) offsets.push(16 * node);
    let [best, bestScore] = [from, -Infinity];
    for (let start = from; start + offsets.length <= to; start++) {
      let score = 0;
      for (let at = 0; at < offsets.length; at++) score += emissions[offsets[at] + masks[start + at]];
      if (score > bestScore) [best, bestScore] = [start, score];
    }
    return {
      from: Math.max(from, best - RANGE_SLACK),
      to: Math.min(to, best + offsets.length + RANGE_SLACK),
    };
  }

  private pieceOf({ fromBase, nodes }: Fit): Piece {
    const { siteOfNode } = this.profile;
    return {
      masks: this.masks.subarray(fromBase, fromBase + nodes.length),
      sites: nodes.map((node) => (node === UNPLACED ? UNPLACED : siteOfNode[node])),
    };
  }
}

function stillHolds({ window, found }: Candidate, { from, to }: Span): boolean {
  if (from < window.from || to > window.to) return false;
  return !found || (found.fit.fromBase >= from && found.fit.fromBase + found.fit.nodes.length <= to);
}
