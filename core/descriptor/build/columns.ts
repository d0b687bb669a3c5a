import { InputError } from '../../model/input-error.ts';
import { type PairTable, UNPAIRED } from '../../model/structure.ts';
import { compositionOf, occupancyOf } from '../../reference/counts.ts';
import type { Reference } from '../../reference/reference.ts';
import { evenIndexes } from '../../reference/sample.ts';

/** What the reference's rows have in each column. */
export interface ColumnSummary {
  /** The share of the rows that reach a column which have a base in it. */
  readonly occupancy: Float32Array;
  /** The shares of A, C, G and U, four a column. */
  readonly composition: Float32Array;
}

/** The count that each base starts with. */
const UNSEEN = 0.25;
/** Rows that the general statistics are taken from, at most. */
const SAMPLE = 2000;

export function requireStructure({ structure }: Reference): PairTable {
  if (structure?.some((partner) => partner !== UNPAIRED)) return structure;
  throw new InputError(
    'the reference has no consensus structure, which a descriptor is made from',
    'give a Stockholm file with base pairs in #=GC SS_cons',
  );
}

export function sampledRows({ rows }: Reference): number[] {
  return evenIndexes(rows.count, SAMPLE);
}

export function summariseColumns(reference: Reference): ColumnSummary {
  return {
    occupancy: Float32Array.from(occupancyOf(reference)),
    composition: compositionOf(reference, UNSEEN),
  };
}
