import { MASK_OF, masksOf } from '../../core/model/bases.ts';
import { CONFIDENCE, confidenceOf } from '../../core/model/confidence.ts';
import { isReferenceRow } from '../../core/model/document-tags.ts';
import { type Row, trackOf } from '../../core/model/row.ts';
import type { PairTable } from '../../core/model/structure.ts';
import { KmerLister } from '../../core/search/kmer-index.ts';
import { baseStatus, pairStatus, rowPairs } from '../../core/structure/row-pairs.ts';

const NEIGHBOUR_KMER = 8;

/** The share of the columns that both rows occupy in which their bases can be the same. */
export function identity(a: Row, b: Row): number {
  let [shared, same] = [0, 0];
  for (let here = 0, there = 0; here < a.columns.length; here++) {
    while (there < b.columns.length && b.columns[there] < a.columns[here]) there++;
    if (there === b.columns.length || b.columns[there] !== a.columns[here]) continue;
    shared++;
    if (MASK_OF[a.bases[here]] & MASK_OF[b.bases[there]]) same++;
  }
  return shared > 0 ? same / shared : 0;
}

/** Whether a column is within a row's ends. A partial row lacks partners beyond them, through no fault. */
export function reaches({ columns }: Row, column: number): boolean {
  return column >= columns[0] && column <= columns[columns.length - 1];
}

/** Whether a row has a non-canonical pair in a paired column, or just one base where it reaches both. */
export function breaksPair(row: Row, consensus: PairTable, column: number): boolean {
  const status = pairStatus(row, consensus, column);
  return (
    status === 'non-canonical' ||
    (status === 'broken' && reaches(row, column) && reaches(row, consensus[column]))
  );
}

/** A row without confidence counts as sure. */
export function meanConfidence(row: Row): number {
  let [sum, count] = [0, 0];
  for (const symbol of trackOf(row, CONFIDENCE)?.symbols ?? []) {
    const confidence = confidenceOf(symbol);
    if (Number.isNaN(confidence)) continue;
    sum += confidence;
    count++;
  }
  return count > 0 ? sum / count : 1;
}

/** The share of a row's bases in paired columns that are non-canonical or lack their partner. */
export function faultyShare(row: Row, consensus: PairTable | undefined): number {
  const pairs = rowPairs(row, consensus);
  let [paired, faulty] = [0, 0];
  for (let base = 0; base < pairs.length; base++) {
    const status = baseStatus(row, pairs, base, consensus);
    if (status === 'broken' && consensus && !reaches(row, consensus[row.columns[base]])) continue;
    if (status !== 'unpaired') paired++;
    if (status === 'non-canonical' || status === 'broken') faulty++;
  }
  return paired > 0 ? faulty / paired : 0;
}

/**
 * The reference rows that share most k-mers with `row`, best first; any rows, where none is a reference.
 * K-mers take no notice of columns, so a badly aligned row finds its relatives too.
 */
export function nearestReferences(row: Row, rows: readonly Row[], count: number): Row[] {
  const others = rows.filter((other) => other !== row);
  const references = others.filter(isReferenceRow);
  const lister = new KmerLister(NEIGHBOUR_KMER);
  const inRow = new Uint8Array(4 ** NEIGHBOUR_KMER);
  for (const kmer of lister.list(masksOf(row.bases))) inRow[kmer] = 1;
  const scored = (references.length > 0 ? references : others).map((other) => {
    const kmers = lister.list(masksOf(other.bases));
    let shared = 0;
    for (let at = 0; at < kmers.length; at++) shared += inRow[kmers[at]];
    return { other, shared };
  });
  return scored
    .sort((a, b) => b.shared - a.shared)
    .slice(0, count)
    .map(({ other }) => other);
}

/** The rows' indices by rising `key`; ties stay in the document's order. */
export function orderBy(rows: readonly Row[], key: (row: Row) => number): number[] {
  const keys = rows.map(key);
  return Array.from(rows.keys()).sort((a, b) => keys[a] - keys[b]);
}
