import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { ReadOptions } from '../core/formats/read.ts';
import { type Labelled, type LineageSource, lineagesByName } from '../core/formats/taxonomy-lineage.ts';
import { readNcbiTaxonomy } from '../core/formats/taxonomy-ncbi.ts';
import { readPackageTaxonomy } from '../core/formats/taxonomy-package.ts';
import { readTaxonomy } from '../core/formats/taxonomy.ts';
import type { Source } from '../core/formats/text.ts';
import { InputError } from '../core/model/input-error.ts';
import type { Lineage } from '../core/model/lineage.ts';
import { grouped } from '../core/model/wording.ts';
import { openInput } from './files/input.ts';
import { packageTables } from './reference-package.ts';

/** Reads a table or a sequence file's headers; or NCBI's dump or a pplacer package, given as its folder or one of its tables. */
export async function loadTaxonomy(path: string, options: ReadOptions = {}): Promise<LineageSource> {
  if (isDumpFile(path)) return loadNcbiDump(dirname(path));
  const tables = packageTables(path);
  if (tables)
    return readPackageTaxonomy(
      { seqInfo: openInput(tables.seqInfo), taxonomy: openInput(tables.taxonomy) },
      options,
    );
  if (existsSync(path) && statSync(path).isDirectory()) return loadNcbiDump(path);
  return readTaxonomy(openInput(path), options);
}

/** The files and folders whose content decides what `loadTaxonomy` gives for a path. */
export function taxonomySources(path: string): string[] {
  if (isDumpFile(path)) return [dirname(path)];
  const tables = packageTables(path);
  return tables ? [tables.seqInfo, tables.taxonomy] : [path];
}

function isDumpFile(path: string): boolean {
  return /^(?:nodes|names)\.dmp(?:\.gz)?$/.test(basename(path));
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
    "give a taxonomy table, a pplacer reference package, or the folder that NCBI's taxdump was unpacked in",
    { file: folder },
  );
}

/** What a file says of each row. One that knows none of them is refused. */
export async function listedLineages(
  rows: readonly Labelled[],
  path: string,
  options: ReadOptions = {},
): Promise<Lineage[]> {
  const source = await loadTaxonomy(path, options);
  const lineages = rows.map((row) => source.lineageOf(row));
  const missing = rows.filter((_, at) => lineages[at].length === 0);
  if (missing.length === 0) return lineages;
  const example = `such as '${missing[0].name}'`;
  if (missing.length === rows.length)
    throw new InputError(`it names none of the rows, ${example}`, 'give the taxonomy of these rows', {
      file: path,
    });
  options.warn?.(
    `${path}: no lineage for ${grouped(missing.length)} of ${grouped(rows.length)} rows, ${example}`,
  );
  return lineages;
}

/** The rows' lineages by name: from the file where one is given and knows the row, or else the row's own. */
export async function loadLineages(
  rows: readonly Labelled[],
  path: string | undefined,
  options: ReadOptions = {},
): Promise<Map<string, Lineage> | undefined> {
  return lineagesByName(rows, path === undefined ? [] : await listedLineages(rows, path, options));
}
