import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../core/model/input-error.ts';
import { explainFileError } from '../files/file-error.ts';
import { userDataPath } from '../service/user-data.ts';

/*
 * The user's library is a folder with a Stockholm file for each entry, called `ACCESSION+NAME.sto` or
 * `NAME.sto`. Those files are all that it is: its index can be made again from them at any time.
 */

export interface EntryName {
  readonly name: string;
  readonly accession?: string;
}

export interface EntryFile extends EntryName {
  readonly path: string;
}

export const RFAM_ACCESSION = /^RF\d{5}$/i;
const FILE_NAME = /^(?!\.)(?:([^+]+)\+)?([^+]+)\.sto$/;

export function libraryFolder(): string {
  return userDataPath('library');
}

/** What tells an entry from all others. */
export function idOf({ accession, name }: EntryName): string {
  return accession ?? name;
}

/** Some file systems ignore case, so the library does too. */
export function keyOf(entry: EntryName): string {
  return idOf(entry).normalize().toLowerCase();
}

export function fileNameOf({ accession, name }: EntryName): string {
  return `${accession === undefined ? '' : `${accession}+`}${name}.sto`;
}

export function entryFiles(): EntryFile[] {
  const folder = libraryFolder();
  let files: string[];
  try {
    files = readdirSync(folder).sort();
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return [];
    throw explainFileError(error, folder);
  }
  return files.flatMap((file) => {
    const [, accession, name] = FILE_NAME.exec(file) ?? [];
    return name === undefined ? [] : [{ name, accession, path: join(folder, file) }];
  });
}

/** The entry of this accession, or else of this name. */
export function entryCalled(given: string, entries = entryFiles()): EntryFile | undefined {
  const key = keyOf({ name: given });
  const exact = entries.find((entry) => keyOf(entry) === key);
  const named = exact ? [exact] : entries.filter(({ name }) => keyOf({ name }) === key);
  if (named.length < 2) return named[0];
  throw new InputError(
    `the library has ${named.length} references called '${given}'`,
    `give an accession: ${named.map(idOf).join(', ')}`,
  );
}
