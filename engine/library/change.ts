import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { mkdir, readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { writeAlignment } from '../../core/formats/write.ts';
import { consensusStructure } from '../../core/model/alignment.ts';
import { InputError } from '../../core/model/input-error.ts';
import { counted, listed } from '../../core/model/wording.ts';
import { explainFileError } from '../files/file-error.ts';
import { withScratchFolder } from '../files/scratch-folder.ts';
import { AUTOMATIC, BUNDLED_REFERENCES } from '../references.ts';
import {
  type EntryFile,
  entryCalled,
  entryFiles,
  fileNameOf,
  idOf,
  keyOf,
  libraryFolder,
} from './entry-files.ts';
import { type Family, type LibraryListener, entryWord } from './families.ts';
import { DistinctNames } from './names.ts';
import { openLibrary } from './open-library.ts';

const STAGING_PREFIX = '.adding-';
/** Milliseconds after which what an addition left behind is taken to be abandoned: a day. */
const ABANDONED_AFTER = 24 * 3600 * 1000;
const NAMES_LISTED = 3;
const RESERVED = [AUTOMATIC, ...BUNDLED_REFERENCES.map(({ name }) => name)];

export interface AddOptions {
  /** What to call the one family, in place of its own name and accession. */
  readonly name?: string;
  /** Whether an entry of the same accession or name gives way. */
  readonly replace?: boolean;
}

/** What became of the families, each by its accession or else its name. */
export interface Addition {
  readonly added: string[];
  readonly replaced: string[];
  /** The library had the very same. */
  readonly unchanged: string[];
  /** The library has another of that name, which stays. */
  readonly refused: string[];
}

/** Nothing enters the library until all the families are read and written, so a failure or Cancel leaves it as it was. */
export async function addFamilies(
  families: AsyncIterable<Family> | Iterable<Family>,
  options: AddOptions,
  listener: LibraryListener,
): Promise<Addition> {
  const folder = libraryFolder();
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await clearAbandoned(folder);
    const addition = await withScratchFolder(join(folder, STAGING_PREFIX), (staging) =>
      stageAndMove(families, staging, options, listener),
    );
    await openLibrary(listener);
    return addition;
  } catch (error) {
    throw explainFileError(error, folder);
  }
}

async function stageAndMove(
  families: AsyncIterable<Family> | Iterable<Family>,
  staging: string,
  { name, replace }: AddOptions,
  { warn, signal }: LibraryListener,
): Promise<Addition> {
  const addition: Addition = { added: [], replaced: [], unchanged: [], refused: [] };
  const present = new Map(entryFiles().map((entry) => [keyOf(entry), entry]));
  const names = new DistinctNames(warn, RESERVED);
  const staged: { file: string; old?: EntryFile }[] = [];
  const unpaired: string[] = [];
  let count = 0;
  for await (const given of families) {
    if (name !== undefined && ++count > 1)
      throw new InputError('one name cannot serve several families', 'add them under their own names');
    const family = names.distinct(
      name === undefined ? given : { name: entryWord(name), alignment: given.alignment },
    );
    const text = Buffer.from(Array.from(writeAlignment(family.alignment, 'sto')).join(''));
    const old = present.get(keyOf(family));
    const isSame = old && text.equals(readFileSync(old.path));
    const fate = !old ? 'added' : isSame ? 'unchanged' : replace ? 'replaced' : 'refused';
    addition[fate].push(idOf(family));
    if (fate === 'unchanged' || fate === 'refused') continue;
    const file = fileNameOf(family);
    // Waiting for the disk is slow, and matters only where a power cut could cost an entry that was there.
    writeFileSync(join(staging, file), text, { flush: old !== undefined });
    staged.push({ file, old });
    if (!consensusStructure(family.alignment)) unpaired.push(family.name);
  }
  signal?.throwIfAborted();
  for (const { file, old } of staged) {
    const path = join(libraryFolder(), file);
    // Renaming twice leaves one whole file at every moment, whatever the name was.
    renameSync(join(staging, file), old?.path ?? path);
    if (old) renameSync(old.path, path);
  }
  if (unpaired.length > 0)
    warn?.(
      `${counted(unpaired.length, 'reference')} without a consensus structure will give no base pairs: ${listed(unpaired, NAMES_LISTED)}`,
    );
  return addition;
}

async function clearAbandoned(folder: string): Promise<void> {
  for (const name of await readdir(folder)) {
    if (!name.startsWith(STAGING_PREFIX) && !name.endsWith('.partial')) continue;
    const found = await stat(join(folder, name)).catch(() => undefined);
    if (found && found.mtimeMs < Date.now() - ABANDONED_AFTER)
      await rm(join(folder, name), { recursive: true, force: true });
  }
}

/** Removes all the named entries, or none if one of them is not there. Gives their accessions or names. */
export async function removeEntries(names: readonly string[], listener: LibraryListener): Promise<string[]> {
  const present = entryFiles();
  const entries = new Set(
    names.map((name) => {
      const entry = entryCalled(name, present);
      if (entry) return entry;
      throw BUNDLED_REFERENCES.some((bundled) => bundled.name === name.toLowerCase())
        ? new InputError(`'${name}' is bundled with Stemwise`, 'only what you added can be removed')
        : new InputError(
            `the library has no '${name}'`,
            'give a name or an accession as the library lists it',
          );
    }),
  );
  for (const { path } of entries) {
    try {
      rmSync(path, { force: true });
    } catch (error) {
      throw explainFileError(error, path);
    }
  }
  await openLibrary(listener);
  return Array.from(entries, idOf);
}
