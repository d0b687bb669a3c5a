import { type PairTable, UNPAIRED, withoutPseudoknots } from '../../../model/structure.ts';

/** What lies between one paired site and the next. Lengths are in bases of an average row. */
export interface Loop {
  /** `internal` covers bulges, and two stacked pairs, where both lengths are 0. `end` is before or after all pairs. */
  readonly kind: 'hairpin' | 'internal' | 'junction' | 'end';
  readonly length: number;
  /** The other strand's, in an internal loop. */
  readonly oppositeLength: number;
}

/** Less than this many bases between two pairs, on both strands together, does not break a helix. */
const STACKED_BELOW = 0.5;

/** Where each site lies in the nested part of a consensus structure. */
export class StructuralContext {
  readonly nested: PairTable;
  /** By site: the pairs stacked on its own, towards its hairpin and away from it. */
  readonly stackedInside: Int32Array;
  readonly stackedOutside: Int32Array;
  private readonly loops: Loop[] = [];

  /** `fill` is each site's share of rows with a base. */
  constructor(partners: PairTable, fill: Float32Array) {
    const nested = withoutPseudoknots(partners);
    this.nested = nested;
    const paired = Array.from(nested.keys()).filter((site) => nested[site] !== UNPAIRED);
    const rank = new Map(paired.map((site, at) => [site, at]));
    const lengthBetween = (left: number, right: number): number =>
      fill.subarray(left + 1, right).reduce((sum, share) => sum + share, 0);
    for (let at = 0; at <= paired.length; at++) {
      const [left, right] = [paired[at - 1] ?? -1, paired[at] ?? nested.length];
      let kind: Loop['kind'] = 'junction';
      if (at === 0 || at === paired.length) kind = 'end';
      else if (nested[left] === right) kind = 'hairpin';
      else if (paired[(rank.get(nested[right]) ?? 0) + 1] === nested[left]) kind = 'internal';
      const oppositeLength = kind === 'internal' ? lengthBetween(nested[right], nested[left]) : 0;
      const loop = { kind, length: lengthBetween(left, right), oppositeLength };
      for (let site = left; site < right; site++) this.loops[site + 1] = loop;
    }

    this.stackedInside = new Int32Array(nested.length);
    this.stackedOutside = new Int32Array(nested.length);
    const fivePrime = paired.filter((site) => nested[site] > site);
    const count = (counts: Int32Array, site: number, neighbour: number): void => {
      counts[site] = counts[nested[site]] = counts[neighbour] + 1;
    };
    fivePrime.forEach((site, at) => {
      if (isStack(this.loopAfter(site - 1))) count(this.stackedOutside, site, fivePrime[at - 1]);
    });
    for (let at = fivePrime.length - 1; at >= 0; at--)
      if (isStack(this.loopAfter(fivePrime[at]))) count(this.stackedInside, fivePrime[at], fivePrime[at + 1]);
  }

  /** The loop just after a site, which for an unpaired site is its own. The site may be −1. */
  loopAfter(site: number): Loop {
    return this.loops[site + 1];
  }
}

export function isStack({ kind, length, oppositeLength }: Loop): boolean {
  return kind === 'internal' && length + oppositeLength < STACKED_BELOW;
}
