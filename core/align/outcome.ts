import type { Lineage } from '../model/lineage.ts';
import type { Row, Sequence } from '../model/row.ts';
import type { Orientation } from '../search/orientation.ts';

export interface QuerySequence extends Sequence {
  readonly lineage?: Lineage;
}

/** What a user should know before trusting a row. */
export const WARNINGS = ['distant', 'shifted', 'clipped', 'flanked', 'interrupted', 'ambiguous'] as const;
export type Warning = (typeof WARNINGS)[number];

/** What is measured of an aligned query, on its row as it is written. */
export interface Measures {
  readonly orientation: Orientation;
  /** Indexes into the reference's rows, nearest first. */
  readonly relatives: readonly number[];
  /** With the nearest row, over the columns in which both have an unambiguous base; 0 to 1. */
  readonly identity: number;
  /** Bases that are the same as the nearest row's. */
  readonly matches: number;
  /** The method's own score; NaN for a copied query. */
  readonly score: number;
  /** Whether a reference row contained the query and gave it its columns. */
  readonly copied: boolean;
  /** Bases that the method matched to no column, between ones that it did. */
  readonly inserted: number;
  /** Bases moved from the method's column to make room for others. */
  readonly shifted: number;
  /** Unaligned bases at the 5′ and the 3′ end. */
  readonly overhang: readonly [number, number];
  readonly removed: number;
  /** Bases that the row has no room for, which its `CLIPPED` tag lists. */
  readonly clipped: number;
  /** Consensus pairs for which the query has both bases, unambiguous. */
  readonly pairs: number;
  /** Those of them that are A·U, G·C or G·U. */
  readonly goodPairs: number;
  /** Bases with a confidence under 0.95; absent where the method gives none. */
  readonly doubtful?: number;
  /** One for each of the method's `reportColumns`; may be empty for a copied query. */
  readonly details: readonly (string | number)[];
  readonly warnings: readonly Warning[];
}

export interface Aligned {
  readonly status: 'aligned';
  readonly row: Row;
  readonly measures: Measures;
}

export interface SetAside {
  readonly status: 'set-aside';
  readonly query: Sequence;
  readonly reason: string;
}

/** Every query ends as one of these. */
export type Outcome = Aligned | SetAside;
