import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { ReadOptions } from '../core/formats/read.ts';
import { type Labelled, type LineageSource, lineagesByName } from '../core/formats/taxonomy-lineage.ts';
import { readNcbiTaxonomy } from '../core/formats/taxonomy-ncbi.ts';
import { readTaxonomy } from '../core/formats/taxonomy.ts';
import type { Source } from '../core/formats/text.ts';
import { InputError } from '../core/model/input-error.ts';
import type { Lineage } from '../core/model/lineage.ts';
import { openInput } from './files/input.ts';

/** Reads a table, a sequence file's headers, or NCBI's dump, given as its folder or either of its two files. */
export async function loadTaxonomy(path: string, options: ReadOptions = {}): Promise<LineageSource> {
  if (/^(?:nodes|names)\.dmp(?:\.gz)?$/.test(basename(path))) return loadNcbiDump(dirname(path));
  if (existsSync(path) && statSync(path).isDirectory()) return loadNcbiDump(path);
  return readTaxonomy(openInput(path), options);
}

function loadNcbiDump(folder: string): Promise<LineageSource> {
  const [nodes, names, sequenceIds] = ['nodes.dmp', 'names.dmp', 'seqid2taxid.map'].map(
    (name): Source | undefined => {
      const path = [name, `${name}.gz`].map((file) => join(folder, file)).find(existsSync);
      return path === undefined ? undefined : openInput(path);
    },
  );
  if (nodes && names) return readNcbiTaxonomy({ nodes, names, sequenceIds });
  throw new InputError(
    `the folder has no ${nodes ? 'names' : 'nodes'}.dmp`,
    "give a taxonomy table, or the folder that NCBI's taxdump was unpacked in",
    { file: folder },
  );
}

/**
 * The rows' lineages by name: from the file where one is given and knows the row, otherwise from the
 * row's own header or tags. A file that knows none of the rows is refused.
 */
export async function loadLineages(
  rows: readonly Labelled[],
  path: string | undefined,
  options: ReadOptions = {},
): Promise<Map<string, Lineage> | undefined> {
  if (path === undefined) return lineagesByName(rows);
  const source = await loadTaxonomy(path, options);
  const missing = rows.filter((row) => source.lineageOf(row).length === 0);
  if (missing.length > 0) {
    const example = `such as '${missing[0].name}'`;
    if (missing.length === rows.length)
      throw new InputError(`it names none of the rows, ${example}`, 'give the taxonomy of these rows', {
        file: path,
      });
    options.warn?.(`${path}: no lineage for ${missing.length} of ${rows.length} rows, ${example}`);
  }
  return lineagesByName(rows, source);
}
