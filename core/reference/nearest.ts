import { type Alignment, makeAlignment } from '../model/alignment.ts';
import { masksOf } from '../model/bases.ts';
import { isReferenceRow } from '../model/document-tags.ts';
import type { Row, Sequence } from '../model/row.ts';
import { NeighbourSearch } from '../search/neighbours.ts';
import { prepareReference } from './reference.ts';

/**
 * Gives the rows of an alignment that share most k-mers with a row, as indexes, best first, but never its
 * namesake. K-mers take no notice of columns, so a badly aligned row finds its relatives too.
 */
export type NearestRows = (row: Sequence, count: number) => number[];

export function nearestRowsIn(rows: readonly Row[], width: number): NearestRows {
  if (rows.every(({ bases }) => bases.length === 0)) return () => [];
  const { index, names, sourceRows } = prepareReference(makeAlignment(rows, width));
  const search = new NeighbourSearch(index);
  return ({ name, bases }, count) =>
    search
      .nearest(masksOf(bases), count + 1)
      .filter(({ row }) => names[row] !== name)
      .slice(0, count)
      .map(({ row }) => sourceRows[row]);
}

/** The reference rows nearest to one of a document's rows; any rows, where no other is a reference. */
export function nearestReferences(row: Row, { rows, width }: Alignment, count: number): Row[] {
  const references = rows.filter((other) => other !== row && isReferenceRow(other));
  const among = references.length > 0 ? references : rows;
  return nearestRowsIn(among, width)(row, count).map((index) => among[index]);
}
