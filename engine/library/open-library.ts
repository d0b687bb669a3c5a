import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type PackedProfiles, packProfiles, unpackProfiles } from '../../core/classify/family/pack.ts';
import { TUNING } from '../../core/classify/family/tuning.ts';
import { readAlignment } from '../../core/formats/read.ts';
import { InputError } from '../../core/model/input-error.ts';
import manifest from '../../package.json' with { type: 'json' };
import { CacheEntry } from '../cache/cache.ts';
import { readSnapshot, writeSnapshot } from '../cache/snapshot.ts';
import { STANDARD_STREAM, openInput } from '../files/input.ts';
import { BUNDLED_REFERENCES } from '../references.ts';
import { type EntryFile, entryFiles, libraryFolder } from './entry-files.ts';
import { type LibraryListener, readFamilies } from './families.ts';
import { type IndexedFamily, Library, type LibraryEntry, indexFamily } from './library.ts';
import { DistinctNames } from './names.ts';

const INDEX_FILE = 'families.index';
const INDEX_STAMP = JSON.stringify([manifest.version, TUNING]);

interface StoredIndex {
  readonly entries: readonly LibraryEntry[];
  readonly profiles: PackedProfiles;
  /** In the user's library: the state of each entry's file when it was indexed. */
  readonly states?: readonly string[];
  /** For a library in one file: what reading it had to say. */
  readonly notes?: readonly string[];
}

/** The last one opened, for a process that lives on. */
let opened:
  | { readonly states: string; readonly indexed: Map<string, IndexedFamily>; readonly library: Library }
  | undefined;

/**
 * The bundled references and the user's. Only files that the index lacks are read, so a damaged or
 * outdated index costs time and nothing else.
 */
export async function openLibrary(listener: LibraryListener = {}): Promise<Library> {
  const files: EntryFile[] = [...BUNDLED_REFERENCES, ...entryFiles()];
  const states = files.map(({ path }) => stateOf(path));
  if (opened?.states === states.join()) return opened.library;
  const indexPath = join(libraryFolder(), INDEX_FILE);
  const stored = (await readSnapshot(indexPath, INDEX_STAMP)) as StoredIndex | undefined;
  const known = new Map(familiesOf(stored).map((family, at) => [stored?.states?.[at], family]));

  const indexed = new Map<string, IndexedFamily>();
  for (const [at, file] of files.entries()) {
    listener.signal?.throwIfAborted();
    if (!known.has(states[at])) listener.progress?.(at / files.length, `indexing ${file.name}`);
    const family =
      known.get(states[at]) ?? opened?.indexed.get(states[at]) ?? (await indexFile(file, listener));
    if (family) indexed.set(states[at], family);
  }
  const families = [...indexed.values()];
  const hasChanged = indexed.size !== known.size || [...indexed.keys()].some((state) => !known.has(state));
  // Until the user adds something, nothing is written.
  if (hasChanged && existsSync(libraryFolder())) {
    const index = { ...storedFormOf(families), states: [...indexed.keys()] };
    await writeSnapshot(indexPath, INDEX_STAMP, index).catch((error: Error) =>
      listener.warn?.(`the library's index could not be kept (${error.message})`),
    );
  }
  opened = { states: states.join(), indexed, library: new Library(families) };
  return opened.library;
}

/** A file or folder of families as a library of its own. Its index is kept in the cache. */
export async function openLibraryFile(path: string, listener: LibraryListener = {}): Promise<Library> {
  const cache = path === STANDARD_STREAM ? undefined : CacheEntry.of([path]);
  const stored = (await cache?.read()) as StoredIndex | undefined;
  if (stored) {
    for (const note of stored.notes ?? []) listener.warn?.(note);
    return new Library(familiesOf(stored));
  }
  const notes: string[] = [];
  const warn = (note: string): void => {
    notes.push(note);
    listener.warn?.(note);
  };
  const names = new DistinctNames(warn);
  const families: IndexedFamily[] = [];
  for await (const family of readFamilies([path], { ...listener, warn }))
    families.push(indexFamily(names.distinct(family)));
  await cache?.write({ ...storedFormOf(families), notes }, listener.warn);
  return new Library(families);
}

function stateOf(path: string): string {
  const found = statSync(path, { throwIfNoEntry: false });
  return `${path} ${found?.size} ${found?.mtimeMs} ${found?.ctimeMs}`;
}

async function indexFile(file: EntryFile, { warn }: LibraryListener): Promise<IndexedFamily | undefined> {
  const { name, accession, path } = file;
  try {
    const { entry, profile } = indexFamily({
      name,
      accession,
      alignment: await readAlignment(openInput(path)),
    });
    const bundled = BUNDLED_REFERENCES.find((reference) => reference === file);
    const marks = bundled && { isBundled: true, title: bundled.title, inRfam: bundled.inRfam };
    return { entry: { ...entry, path, ...marks }, profile };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn?.(`the library's '${name}' is damaged and left out (${error.problem}); remove it, or add it again`);
    return undefined;
  }
}

function storedFormOf(families: readonly IndexedFamily[]): StoredIndex {
  return {
    entries: families.map(({ entry }) => entry),
    profiles: packProfiles(families.map(({ profile }) => profile)),
  };
}

function familiesOf(stored: StoredIndex | undefined): IndexedFamily[] {
  if (!stored) return [];
  return unpackProfiles(stored.profiles).map((profile, at) => ({ entry: stored.entries[at], profile }));
}
