import { readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { safeStem } from '../../core/formats/file-names.ts';
import { alignmentOf, wholeSets } from '../../core/formats/read.ts';
import { type RecordBatch, readRecords } from '../../core/formats/records.ts';
import { structureRows } from '../../core/formats/structure-rows.ts';
import {
  type Alignment,
  CONSENSUS_STRUCTURE,
  ROW_STRUCTURE,
  makeAlignment,
} from '../../core/model/alignment.ts';
import { textOf } from '../../core/model/bases.ts';
import { InputError, locating } from '../../core/model/input-error.ts';
import { tagValue, trackOf } from '../../core/model/row.ts';
import { explainFileError } from '../files/file-error.ts';
import { STANDARD_STREAM, openInput } from '../files/input.ts';
import type { EntryName } from './entry-files.ts';

/** Characters in a name or an accession. Both go into one file name. */
const LONGEST_NAME = 40;
const EXTENSIONS = /(\.[a-z][a-z\d]{0,9})?(\.gz)?$/i;

export interface Family extends EntryName {
  readonly alignment: Alignment;
}

/** How slow work on the library is followed and stopped. */
export interface LibraryListener {
  warn?(message: string): void;
  /** `fraction` is NaN when the end is unknown. */
  progress?(fraction: number, message: string): void;
  readonly signal?: AbortSignal;
}

/** One word that is safe in a file's name and on a command line. */
export function entryWord(text: string): string {
  const word = text
    .normalize()
    .trim()
    .replace(/[^\p{L}\p{N}_.-]+/gu, '_');
  return safeStem(Array.from(word).slice(0, LONGEST_NAME).join(''));
}

/** The families of files and folders. A folder's file that is no reference is passed over, with a note, and so is one that `check` refuses. */
export async function* readFamilies(
  paths: readonly string[],
  listener: LibraryListener,
  check?: (path: string) => Promise<unknown>,
): AsyncGenerator<Family> {
  for (const path of paths) {
    const isFolder = (await stat(path).catch(() => undefined))?.isDirectory();
    if (!isFolder) {
      yield* familiesOfFile(path, listener);
      continue;
    }
    const files = await filesIn(path);
    let found = false;
    for (const [at, file] of files.entries()) {
      const progress: LibraryListener['progress'] = (_, message) =>
        listener.progress?.(at / files.length, message);
      try {
        await check?.(file);
        // A file gives all its families or none.
        const families: Family[] = [];
        for await (const family of familiesOfFile(file, { ...listener, progress })) families.push(family);
        found = true;
        yield* families;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        listener.warn?.(`passed over ${error.at({ file }).message}`);
      }
    }
    if (!found)
      throw new InputError('this folder holds no alignment or structure', 'name one that does', {
        file: path,
      });
  }
}

async function filesIn(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch((error: unknown) => {
    throw explainFileError(error, folder);
  });
  return names
    .filter((name) => !name.startsWith('.'))
    .sort()
    .map((name) => join(folder, name));
}

async function* familiesOfFile(path: string, listener: LibraryListener): AsyncGenerator<Family> {
  const source = openInput(path);
  const stem = path === STANDARD_STREAM ? 'reference' : basename(path).replace(EXTENSIONS, '');
  for await (const set of wholeSets(readRecords(source, listener), source.name)) {
    listener.signal?.throwIfAborted();
    for (const alignment of locating({ file: source.name }, () => alignmentsOf(set))) {
      const [name, accession] = ['ID', 'AC'].map((key) => tagValue(alignment.tags, key)?.trim() || undefined);
      const family = {
        name: entryWord(name ?? stem),
        accession: accession && entryWord(accession),
        alignment,
      };
      listener.progress?.(source.fractionRead, family.name);
      if (alignment.rows.some(({ bases }) => bases.length > 0)) yield family;
      else listener.warn?.(`${source.name}: '${family.name}' has no bases, so it is passed over`);
    }
  }
}

/** Of a file with the structures of different sequences, each is a family of its own. */
function alignmentsOf(set: RecordBatch): Alignment[] {
  if (set.format !== structureRows || set.frame) return [alignmentOf(set)];
  return set.records.map(({ row, width }) => {
    const own = trackOf(row, ROW_STRUCTURE);
    return {
      ...makeAlignment([{ ...row, tracks: [] }], width),
      tags: [{ key: 'ID', value: row.name }],
      tracks: own ? [{ key: CONSENSUS_STRUCTURE, symbols: textOf(own.symbols) }] : [],
    };
  });
}
