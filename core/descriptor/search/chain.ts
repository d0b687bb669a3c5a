import type { SeedMatch } from './seeds.ts';
import type { TaxonModel } from './taxon-model.ts';

/** Matches before each one that it may follow. */
const LOOK_BACK = 64;
/** Bits that a match pays to join a chain, beyond what its spacing costs. */
const LINK_BITS = 4;
/** Spacing is judged as if its spread were at least this many bases. */
const LEAST_SPREAD = 1.5;
/** Bases by which two matches of a chain may lie further apart than any listed lengths allow. */
const LONGEST_INSERTION = 1000;

/** A match, with the best chain of consistent matches that ends in it. */
export interface Link {
  readonly match: SeedMatch;
  readonly bits: number;
  readonly before: Link | undefined;
}

/** Chains seed matches whose order and spacing agree with the descriptor. */
export class Chainer {
  /** Sums over the elements before each boundary. */
  private readonly mean = [0];
  private readonly variance = [0];
  private readonly longest = [0];

  constructor(profile: TaxonModel) {
    profile.forEach(({ scorer: { lengths, element } }, index) => {
      const moment = (power: number): number =>
        Array.from(lengths).reduce((sum, [length, weight]) => sum + weight * length ** power, 0);
      this.mean.push(this.mean[index] + moment(1));
      this.variance.push(this.variance[index] + Math.max(0, moment(2) - moment(1) ** 2));
      this.longest.push(this.longest[index] + element.maxLength);
    });
  }

  get usualLength(): number {
    return this.mean[this.mean.length - 1];
  }

  /** Bases that a model may span. */
  get reach(): number {
    return this.longest[this.longest.length - 1] + LONGEST_INSERTION;
  }

  /** One link for each of the matches, which are in order of position; the best first. */
  link(matches: readonly SeedMatch[]): Link[] {
    const links: Link[] = [];
    for (const match of matches) {
      let [before, gain] = [undefined as Link | undefined, 0];
      for (let at = links.length - 1; at >= Math.max(0, links.length - LOOK_BACK); at--) {
        if (links[at].match.boundary >= match.boundary || links[at].bits <= gain) continue;
        const bits = links[at].bits - this.spacingCost(links[at].match, match);
        if (bits > gain) [before, gain] = [links[at], bits];
      }
      links.push({ match, bits: match.bits + gain, before });
    }
    return links.sort((a, b) => b.bits - a.bits);
  }

  private spacingCost(first: SeedMatch, second: SeedMatch): number {
    const between = (sums: readonly number[]): number => sums[second.boundary] - sums[first.boundary];
    const distance = second.position - first.position;
    if (distance === 0 || distance > between(this.longest) + LONGEST_INSERTION) return Infinity;
    const spread = LEAST_SPREAD + Math.sqrt(between(this.variance));
    return (
      LINK_BITS + Math.log2(spread) + 3 * Math.log2(1 + Math.abs(distance - between(this.mean)) / spread)
    );
  }
}

/** The chain's matches from 5′ to 3′, back as far as `usable` allows. */
export function chainOf(last: Link, usable: (match: SeedMatch) => boolean = () => true): SeedMatch[] {
  const chain: SeedMatch[] = [];
  for (let link: Link | undefined = last; link && usable(link.match); link = link.before)
    chain.push(link.match);
  return chain.reverse();
}
