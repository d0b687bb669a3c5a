import type { Lineage } from '../model/lineage.ts';
import type { GivenSettings, ParameterSet } from '../model/settings.ts';
import type { Reference } from '../reference/reference.ts';
import type { Neighbour } from '../search/neighbours.ts';

/** The column of a base that matches none: an insertion, or an overhang at either end. */
export const UNPLACED = -1;

/** A sequence to place, already turned to the reference's strand. */
export interface Query {
  readonly masks: Uint8Array;
  /** The nearest reference rows by the reference's own k-mer index, best first. */
  readonly neighbours: readonly Neighbour[];
  /** Empty unless the user's input says what the query is. */
  readonly lineage: Lineage;
  /** For each base, the column that it must keep, or `UNPLACED`. A method may ignore it; its caller enforces it. */
  readonly fixed?: Int32Array;
}

export interface Placement {
  /** One a base: ascending, but for `UNPLACED`. The caller may change it. */
  readonly columns: Int32Array;
  /** The method's own measure; higher is better. */
  readonly score: number;
  /** For each base, the probability that its column is right. */
  readonly confidence?: Float32Array;
  /** The reference rows that the method leaned on, best first, if not the query's neighbours. */
  readonly relatives?: readonly number[];
  /** One for each of the method's `reportColumns`. */
  readonly details?: readonly (string | number)[];
}

export type CopyDescription = Pick<Placement, 'details' | 'confidence'>;

/** A method bound to one reference and its settings. One a thread: it may reuse its buffers. */
export interface Placer {
  /** Must depend on the query alone, never on the ones before it. */
  place(query: Query): Placement;
  /** What the method adds for a query of this length that took its columns from this reference row. */
  describeCopy?(row: number, length: number): CopyDescription;
  /** What the user should hear, such as that groups were derived for want of a taxonomy. */
  readonly notes?: readonly string[];
}

/** What is known of a method without loading its code. */
export interface MethodInfo {
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  readonly parameters: ParameterSet;
  readonly reportColumns: readonly string[];
}

export interface Method extends MethodInfo {
  load(): Promise<(reference: Reference, settings: GivenSettings) => Placer>;
}
