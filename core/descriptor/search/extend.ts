import type { Anchor } from './seeds.ts';
import { type TaxonModel, expectedScore, scoreBound } from './taxon-model.ts';

/** Positions that an extension carries on with. */
const MOST_TIPS = 24;
/** Of those, the most that are left for assembly, and the bits by which they may trail the best. */
const KEPT = { most: 12, bits: 10 };
/** Without this toll on each base, tips that rush ahead through optional elements would crowd out the true one. */
const BITS_PER_BASE = 0.35;
/** Bases by which an extension may run past the next anchor, which may be a little off. */
const ANCHOR_SLACK = 4;

export interface Beam {
  /** Positions that fall this many bits behind the best are given up. */
  readonly bits: number;
  /** An extension ends this many bits below its peak. */
  readonly dropoff: number;
}

/** Where an extension scored highest. */
export interface Peak extends Anchor {
  readonly bits: number;
}

interface Tip {
  readonly position: number;
  bits: number;
  /** `bits`, less what the bases used would have scored in later elements. Tips compete by this. */
  merit: number;
}

export type Direction = 1 | -1;

/**
 * Grows models from anchors, one element at a time, keeping a beam of positions for each boundary.
 * It leaves the positions that stayed in the running, among which `assemble` chooses.
 */
export class Extension {
  /** For each boundary. */
  readonly positions: (Set<number> | undefined)[] = [];
  private readonly profile: TaxonModel;
  private readonly masks: Uint8Array;
  private readonly beam: Beam;

  constructor(profile: TaxonModel, masks: Uint8Array, beam: Beam) {
    this.profile = profile;
    this.masks = masks;
    this.beam = beam;
  }

  /** Extends both ways from a chain of anchors, and crosses each gap between them from both sides. */
  around(chain: readonly Anchor[]): void {
    const threePrime = this.from(chain.slice(-1), 1);
    const fivePrime = this.from([threePrime, ...chain.toReversed()], -1);
    this.from([fivePrime, ...chain], 1, chain[chain.length - 1].boundary);
  }

  /** For a sequence that may be the whole RNA: extends from each of its ends towards the other. */
  acrossWhole(): void {
    const ends = [
      { boundary: 0, position: 0 },
      { boundary: this.profile.length, position: this.masks.length },
    ];
    this.from(ends, 1);
    this.from(ends.toReversed(), -1);
  }

  /** Extends from the first anchor and by way of the others, to the boundary `last` at most. */
  from(
    anchors: readonly Anchor[],
    direction: Direction,
    last = direction > 0 ? this.profile.length : 0,
  ): Peak {
    const [origin] = anchors;
    const ahead = anchors.filter(({ boundary }) => (boundary - origin.boundary) * direction > 0).reverse();
    const sequenceEnd = direction > 0 ? this.masks.length : 0;
    let peak: Peak = { ...origin, bits: 0 };
    let tips: Tip[] = [{ position: origin.position, bits: 0, merit: 0 }];
    this.keep(origin.boundary, tips, peak.position);
    for (let { boundary } = origin; (last - boundary) * direction > 0;) {
      const next = ahead.at(-1);
      const limit = next ? next.position + direction * ANCHOR_SLACK : sequenceEnd;
      tips = this.grow(tips, direction > 0 ? boundary : boundary - 1, direction, limit);
      boundary += direction;
      const best = tips.reduce((a, b) => (b.bits > a.bits ? b : a));
      if (best.bits >= peak.bits) peak = { boundary, position: best.position, bits: best.bits };
      while (ahead.at(-1)?.boundary === boundary) {
        // The anchor joins as the equal of the best, and takes over if the extension had lost its way.
        const { position } = ahead[ahead.length - 1];
        tips = [
          { position, bits: best.bits, merit: tips[0].merit },
          ...tips.filter((tip) => tip.position !== position),
        ];
        peak = { boundary, position, bits: best.bits };
        ahead.pop();
      }
      this.keep(boundary, tips, peak.position);
      if (ahead.length === 0 && best.bits < peak.bits - this.beam.dropoff) break;
    }
    return peak;
  }

  /** The peak's position is kept too, so that a model can pass over elements that the sequence lacks. */
  private keep(boundary: number, tips: readonly Tip[], peak: number): void {
    const kept = (this.positions[boundary] ??= new Set()).add(peak);
    for (let at = 0; at < tips.length && at < KEPT.most && tips[at].merit >= tips[0].merit - KEPT.bits; at++)
      kept.add(tips[at].position);
  }

  /** The tips one element further on, best first; none goes past `limit`. */
  private grow(tips: readonly Tip[], element: number, direction: Direction, limit: number): Tip[] {
    const { masks } = this;
    const stage = this.profile[element];
    const { scorer } = stage;
    const { tried } = scorer;
    const floor = tips[0].merit + scorer.lengthBits(tried[0]) - this.beam.bits;
    const stop = Math.max(0, Math.min(masks.length, limit));
    const reached = new Map<number, Tip>();
    let best = -Infinity;
    for (const tip of tips) {
      const { position } = tip;
      const room = Math.max(0, (stop - position) * direction);
      for (
        let at = 0, cut = false;
        at < tried.length && tip.merit + scorer.lengthBits(tried[at]) >= floor;
        at++
      ) {
        if (tried[at] >= room && cut) continue;
        cut ||= tried[at] >= room;
        const length = Math.min(tried[at], room);
        const to = position + direction * length;
        const start = Math.min(position, to);
        const before = tip.merit - BITS_PER_BASE * length;
        if (before + scoreBound(stage, masks, start, start + length) < best - this.beam.bits) continue;
        const step = expectedScore(stage, masks, start, start + length);
        const merit = before + step;
        if (merit < best - this.beam.bits) continue;
        best = Math.max(best, merit);
        if (merit > (reached.get(to)?.merit ?? -Infinity))
          reached.set(to, { position: to, bits: tip.bits + step, merit });
      }
    }
    const grown = Array.from(reached.values()).filter(({ merit }) => merit >= best - this.beam.bits);
    return grown.sort((a, b) => b.merit - a.merit).slice(0, MOST_TIPS);
  }
}
