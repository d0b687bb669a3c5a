import { makeAlignment } from '../../core/model/alignment.ts';
import { parseRow } from '../../core/model/row.ts';
import { prepareReference } from '../../core/reference/reference.ts';

const dump = (lines: (string | number)[][]) => lines.map((fields) => `${fields.join('\t|\t')}\t|\n`).join('');

/** A made-up tree in NCBI's format, in which two genera are called Bacillus. */
export const NODES_DUMP = dump([
  [1, 1, 'no rank'],
  [10, 1, 'domain'],
  [20, 10, 'clade'],
  [30, 20, 'phylum'],
  [40, 30, 'genus'],
  [41, 30, 'genus'],
  [42, 1, 'genus'],
  [50, 40, 'species'],
]);

export const NAMES_DUMP = dump([
  ...Object.entries({
    1: 'root',
    10: 'Bacteria',
    20: 'Terrabacteria',
    30: 'Bacillota',
    40: 'Bacillus',
    41: 'Listeria',
    42: 'Bacillus',
    50: 'Bacillus subtilis',
  }).map(([id, name]) => [id, name, '', 'scientific name']),
  [50, 'Vibrio subtilis', '', 'synonym'],
]);

/** A reference of aligned texts, each with its lineage, whose rows are named r00, r01 and so on. */
export function classifiedReference(entries: readonly (readonly [text: string, lineage: string])[]) {
  const rows = entries.map(([text], at) => parseRow(`r${String(at).padStart(2, '0')}`, text));
  const taxonomy = new Map(rows.map(({ name }, at) => [name, entries[at][1].split(';').filter(Boolean)]));
  return prepareReference(makeAlignment(rows, entries[0][0].length), { taxonomy });
}

/** The same bases for the same seed. */
export function seededBases(length: number, seed: number) {
  let state = seed;
  return Array.from({ length }, () => 'ACGU'[(state = (state * 48271) % 2147483647) % 4]).join('');
}

/** The text with another base at each of these places. */
export function changedAt(text: string, places: readonly number[]) {
  return Array.from(text, (base, at) => (places.includes(at) ? 'CGUA'['ACGU'.indexOf(base)] : base)).join('');
}
