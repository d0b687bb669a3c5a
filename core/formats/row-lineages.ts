import type { Alignment } from '../model/alignment.ts';
import { InputError } from '../model/input-error.ts';
import type { Lineage } from '../model/lineage.ts';

import { lineagesByName } from './taxonomy-lineage.ts';
import { readTaxonomy } from './taxonomy.ts';
import type { ReadOptions, Source } from './text.ts';

/**
 * The rows' lineages by name, as `prepareReference` takes them: from the taxonomy file, where one is given
 * and knows the row, or else from the row's own header or tags.
 */
export async function readLineages(
  { rows }: Alignment,
  source?: Source,
  options: ReadOptions = {},
): Promise<Map<string, Lineage>> {
  const taxonomy = source && (await readTaxonomy(source, options));
  const listed = taxonomy && rows.map((row) => taxonomy.lineageOf(row));
  if (listed?.every((lineage) => lineage.length === 0))
    throw new InputError('it names none of the rows', 'give the taxonomy of these rows', {
      file: source?.name,
    });
  return lineagesByName(rows, listed) ?? new Map<string, Lineage>();
}
