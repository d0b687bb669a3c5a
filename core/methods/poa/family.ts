import { peekColumns, rowLength } from '../../model/packed-rows.ts';
import type { Reference } from '../../reference/reference.ts';
import type { PoaSettings } from './method.ts';
import { FamilySearch } from './search.ts';

const FULL_LENGTH_SHARE = 0.95;

/** Chooses the rows that a query's graph is built from, by the four rules of the paper's section 2.1. */
export function familySelector(reference: Reference, settings: PoaSettings): (masks: Uint8Array) => number[] {
  const { rows, medianLength } = reference;
  const search = new FamilySearch(reference, settings);
  const firstColumn = (row: number): number => peekColumns(rows, row)[0];
  const lastColumn = (row: number): number => peekColumns(rows, row)[rowLength(rows, row) - 1];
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
    for (const { row, similarity } of search.hits(masks)) {
      const close =
        family.length < settings.fsMin || (family.length < settings.fsMax && similarity >= settings.fsMsc);
      if (!close && missing.every((count) => count <= 0)) break;
      if (!close && !quotas.some(({ meets }, rule) => missing[rule] > 0 && meets(row))) continue;
      family.push(row);
      quotas.forEach(({ meets }, rule) => (missing[rule] -= Number(meets(row))));
    }
    return family;
  };
}
