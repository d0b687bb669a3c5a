import { rowLength } from '../../model/packed-rows.ts';
import { buildKmerIndex } from '../../search/kmer-index.ts';
import { NeighbourSearch } from '../../search/neighbours.ts';
import type { Reference } from '../reference.ts';
import type { PoaSettings } from './method.ts';

const FULL_LENGTH_SHARE = 0.95;
/** Hits that the rules look through for full-length and end-covering rows. */
const HITS_CONSIDERED = 1000;
/** The paper's k for rRNA; below this median length it finds too few shared k-mers. */
const LONG_RNA = { k: 10, fromLength: 1000 };

/** Chooses the rows that a query's graph is built from, by the four rules of the paper's section 2.1. */
export function familySelector(reference: Reference, settings: PoaSettings): (masks: Uint8Array) => number[] {
  const { rows, index, medianLength } = reference;
  const k = settings.kmer ?? (medianLength >= LONG_RNA.fromLength ? LONG_RNA.k : index.k);
  const search = new NeighbourSearch(k === index.k ? index : buildKmerIndex(rows, k));
  const firstColumn = (row: number): number => rows.columns[rows.starts[row]];
  const lastColumn = (row: number): number => rows.columns[rows.starts[row + 1] - 1];
  const median = (of: (row: number) => number): number =>
    Int32Array.from({ length: rows.count }, (_, row) => of(row)).sort()[rows.count >> 1];
  const fullLength = settings.fsFullLen ?? FULL_LENGTH_SHARE * medianLength;
  const geneStart = settings.geneStart === undefined ? median(firstColumn) : settings.geneStart - 1;
  const geneEnd = settings.geneEnd === undefined ? median(lastColumn) : settings.geneEnd - 1;
  const quotas = [
    { wanted: settings.fsReqFull, meets: (row: number) => rowLength(rows, row) >= fullLength },
    { wanted: settings.fsCoverGene, meets: (row: number) => firstColumn(row) <= geneStart },
    { wanted: settings.fsCoverGene, meets: (row: number) => lastColumn(row) >= geneEnd },
  ];

  return (masks) => {
    const family: number[] = [];
    const missing = quotas.map(({ wanted }) => wanted);
    for (const { row, similarity } of search.nearest(masks, HITS_CONSIDERED)) {
      const close =
        family.length < settings.fsMin || (family.length < settings.fsMax && similarity >= settings.fsMsc);
      if (!close && !quotas.some(({ meets }, rule) => missing[rule] > 0 && meets(row))) continue;
      family.push(row);
      quotas.forEach(({ meets }, rule) => (missing[rule] -= Number(meets(row))));
    }
    return family;
  };
}
