import { InputError } from '../../model/input-error.ts';
import { type PairTable, UNPAIRED } from '../../model/structure.ts';
import type { Reference } from '../../reference/reference.ts';
import { evenSample } from '../../reference/taxa.ts';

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

export function structureOf({ structure }: Reference): PairTable {
  if (structure?.some((partner) => partner !== UNPAIRED)) return structure;
  throw new InputError(
    'the reference has no consensus structure, which a descriptor is made from',
    'give a Stockholm file with base pairs in #=GC SS_cons',
  );
}

export function sampleOf({ rows }: Reference): number[] {
  return evenSample(Array.from(new Int32Array(rows.count).keys()), SAMPLE);
}

export function summariseColumns({ rows, depths, baseCounts }: Reference): ColumnSummary {
  const arrivals = new Int32Array(depths.length + 1);
  for (let row = 0; row < rows.count; row++) {
    arrivals[rows.columns[rows.starts[row]]]++;
    arrivals[rows.columns[rows.starts[row + 1] - 1] + 1]--;
  }
  let reaching = 0;
  const occupancy = Float32Array.from(
    depths,
    (depth, column) => depth / Math.max(1, (reaching += arrivals[column])),
  );
  const composition = Float32Array.from(baseCounts, (count, at) => {
    const first = at - (at % 4);
    const total = baseCounts[first] + baseCounts[first + 1] + baseCounts[first + 2] + baseCounts[first + 3];
    return (count + UNSEEN) / (total + 4 * UNSEEN);
  });
  return { occupancy, composition };
}
