import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../core/model/input-error.ts';
import { explainFileError } from './files/file-error.ts';

const MANIFEST = 'CONTENTS.json';
/** What the taxonomy table is called beside a seq_info file that is in no package. */
const LOOSE_TABLES = ['taxonomy.csv', 'taxtable.csv', 'taxa.csv'];

export interface PackagePaths {
  readonly seqInfo: string;
  readonly taxonomy: string;
}

/** The tables of the pplacer reference package that this folder or file stands for; undefined if it stands for none. */
export function packageTables(path: string): PackagePaths | undefined {
  if (!existsSync(path)) return undefined;
  const isFolder = statSync(path).isDirectory();
  const folder = isFolder ? path : dirname(path);
  const manifest = join(folder, MANIFEST);
  const name = basename(path);
  if (existsSync(manifest)) {
    const { seq_info: seqInfo, taxonomy } = listedFiles(manifest);
    const isWhole = isFolder || name === MANIFEST;
    // A package is flat, so its manifest cannot lead out of the folder.
    if (typeof seqInfo === 'string' && typeof taxonomy === 'string') {
      if (isWhole || name === basename(seqInfo) || name === basename(taxonomy))
        return { seqInfo: join(folder, basename(seqInfo)), taxonomy: join(folder, basename(taxonomy)) };
    } else if (isWhole)
      throw new InputError(
        'this names no seq_info and taxonomy files',
        'give a reference package that was made with both, or a table of lineages',
        { file: manifest },
      );
  }
  if (isFolder || !/seq_?info/i.test(name)) return undefined;
  const taxonomy = LOOSE_TABLES.map((table) => join(folder, table)).find(existsSync);
  return taxonomy === undefined ? undefined : { seqInfo: path, taxonomy };
}

/** Nothing, if the file is not a package's manifest. */
function listedFiles(manifest: string): Record<string, unknown> {
  try {
    const contents = JSON.parse(readFileSync(manifest, 'utf8').trim()) as {
      files?: Record<string, unknown>;
    } | null;
    return contents?.files ?? {};
  } catch (error) {
    if (error instanceof SyntaxError) return {};
    throw explainFileError(error, manifest);
  }
}
