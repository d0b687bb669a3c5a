import { masksOf } from '../model/bases.ts';
import { type PackedRows, rowLength } from '../model/packed-rows.ts';
import type { Row } from '../model/row.ts';
import { SpreadQuery } from '../reference/identity.ts';

/** Two rows that share less than this much of the shorter one say nothing of their likeness. */
const LEAST_OVERLAP = 0.25;

/** Gives a row's identity with each of `others`: the share of the same bases in the columns that both occupy. */
export function identityWith(row: Row, others: PackedRows, width: number): (other: number) => number {
  const spread = new SpreadQuery(width).load(masksOf(row.bases), row.columns);
  return (other) => {
    const { same, shared } = spread.compare(others, other);
    const shorter = Math.min(row.bases.length, rowLength(others, other));
    return shared > LEAST_OVERLAP * shorter ? same / shared : 0;
  };
}
