import type { Lineage } from '../../model/lineage.ts';
import type { Pattern } from './pattern.ts';

export const DESCRIPTOR_LIMITS = {
  elements: 2000,
  /** Helices open at once. */
  nesting: 500,
  /** Bases in an element, or in a pattern. */
  length: 10_000,
  /** Bases in one consensus string. */
  consensus: 200,
  exceptions: 1000,
};

export type StrandKind = 'ss' | 'h5' | 'h3';

/** The share of sequences that have each count. Counts that are absent are exceptions. */
export type Weights = ReadonlyMap<number, number>;

/** What an element is like in a taxon. A helix keeps `mispairs` and `bulges` with its 5′ strand. */
export interface ElementStatistics {
  readonly lengths?: Weights;
  /** IUPAC strings, each for fragments of its own length: upper case is conserved, lower case usual. */
  readonly consensus?: readonly string[];
  readonly mispairs?: Weights;
  /** By how many bases the two strands differ in length. */
  readonly bulges?: Weights;
}

/** Which end pairs must pair (`p`) and which may not (`m`): the outer, then the inner. */
export type Ends = 'pp' | 'pm' | 'mp' | 'mm';

/** The rules of a helix, which both its strands share. */
export interface PairRules {
  /** See `pairBit`. */
  readonly pairs: number;
  readonly mostMispairs: number;
  /** The least share of the helix that pairs. */
  readonly pairFraction: number;
  readonly ends: Ends;
}

export interface Element extends ElementStatistics {
  readonly kind: StrandKind;
  readonly tag?: string;
  /** The other strand's index, or −1. */
  readonly partner: number;
  readonly minLength: number;
  readonly maxLength: number;
  readonly pattern?: Pattern;
  readonly pairing?: PairRules;
  /** Its first column in the reference, and the one past its last. */
  readonly columns?: readonly [number, number];
}

/** The statistics in which a taxon differs from its ancestors, by element index. */
export interface Section {
  readonly lineage: Lineage;
  readonly rows: number;
  readonly elements: ReadonlyMap<number, ElementStatistics>;
}

export interface Thresholds {
  /** Bits: the lowest score of a model. */
  readonly cutoff?: number;
  /** Bits by which a growing model may fall below its best before it ends. */
  readonly dropoff?: number;
  readonly exceptions: number;
}

export interface Descriptor {
  /** From 5′ to 3′. */
  readonly elements: readonly Element[];
  readonly sections: readonly Section[];
  readonly thresholds: Thresholds;
  readonly bothStrands: boolean;
  /** Bases in the longest match of an exhaustive search. */
  readonly window: number;
}

export const DEFAULT_WINDOW = 6000;

/** The bit of a pair in a pair set, from the indexes (0 to 3) of its 5′ and 3′ bases. */
export function pairBit(five: number, three: number): number {
  return 1 << (4 * five + three);
}

export const WATSON_CRICK = pairBit(0, 3) | pairBit(1, 2) | pairBit(2, 1) | pairBit(3, 0);
export const WOBBLE = pairBit(2, 3) | pairBit(3, 2);

/** The descriptor with whichever thresholds the user set in place of its own. */
export function withThresholds(
  descriptor: Descriptor,
  { cutoff, exceptions }: Partial<Thresholds>,
): Descriptor {
  const own = descriptor.thresholds;
  return {
    ...descriptor,
    thresholds: { ...own, cutoff: cutoff ?? own.cutoff, exceptions: exceptions ?? own.exceptions },
  };
}

/** What messages and reports call an element: its tag, or else its kind and number. */
export function nameOfElement(elements: readonly Element[], index: number): string {
  return elements[index].tag ?? `${elements[index].kind}#${index + 1}`;
}
