import { existsSync, statSync } from 'node:fs';
import type { AlignOptions } from '../core/align/options.ts';
import { taggedTree } from '../core/curate/document/reference-rows.ts';
import { parseNewick } from '../core/formats/newick.ts';
import { type ReadOptions, readAlignment } from '../core/formats/read.ts';
import type { Alignment } from '../core/model/alignment.ts';
import { InputError, locating } from '../core/model/input-error.ts';
import type { Row } from '../core/model/row.ts';
import { matchLeaves, treeOfRows } from '../core/model/tree-names.ts';
import type { Tree } from '../core/model/tree.ts';
import { type Reference, type ReferenceExtras, prepareReference } from '../core/reference/reference.ts';
import { CacheEntry } from './cache/cache.ts';
import { digestOf } from './cache/digest.ts';
import { STANDARD_STREAM, openInput, readText } from './files/input.ts';
import { installedPath } from './installation.ts';
import { RFAM_ACCESSION, entryCalled } from './library/entry-files.ts';
import { loadLineages, taxonomySources } from './taxonomy.ts';

/** Bases, and columns of text, from which a reference is worth a place in the cache. */
const LARGE = { bases: 3_000_000, cells: 20_000_000 };

export interface BundledReference {
  readonly name: string;
  readonly title: string;
  readonly path: string;
  /** The accession of the same RNA in Rfam. */
  readonly inRfam: string;
  /** The columns of its first edition, if it has gained some since. */
  readonly firstWidth?: number;
  /** A few queries to try against it. */
  readonly examplePath: string;
}

/** The first is the default. */
export const BUNDLED_REFERENCES: readonly BundledReference[] = [
  { name: '16s', title: 'Bacterial 16S rRNA', inRfam: 'RF00177' },
  { name: 'trna', title: 'Transfer RNA', firstWidth: 119, inRfam: 'RF00005' },
  { name: 'rnasep', title: 'Bacterial RNase P RNA', firstWidth: 1570, inRfam: 'RF00010' },
].map(({ name, ...rest }) => ({
  name,
  ...rest,
  path: installedPath('resources', 'references', `${name}.sto.gz`),
  examplePath: installedPath('resources', 'examples', `${name}.fa`),
}));

export interface ReferenceFiles {
  /** A path, the name of a bundled reference, or the name or accession of one in the user's library. */
  readonly reference?: string;
  readonly taxonomy?: string;
  readonly tree?: string;
}

/** In place of a reference: each query goes to the library's entry that fits it. */
export const AUTOMATIC = 'auto';

export function isAutomatic(given: string | undefined): boolean {
  return given === AUTOMATIC && !isFile(given);
}

/** A folder is never a reference, and may well be called after one. */
function isFile(path: string): boolean {
  return existsSync(path) && !statSync(path).isDirectory();
}

/** A file wins over a bundled reference of the same name, and that over the library's. `@1` after a bundled name gives its first edition. */
export function referencePath(given: string | undefined): string {
  if (given === undefined) return BUNDLED_REFERENCES[0].path;
  const [, wanted, isFirstEdition] = /^(.*?)(@1)?$/s.exec(given.toLowerCase()) ?? [];
  const bundled = BUNDLED_REFERENCES.find(({ name }) => name === wanted);
  if (given === STANDARD_STREAM || isFile(given)) return given;
  if (!bundled) return entryCalled(given)?.path ?? given;
  return isFirstEdition
    ? installedPath('resources', 'references', 'edition-1', `${wanted}.sto.gz`)
    : bundled.path;
}

function bundledFor(given: string | undefined): BundledReference | undefined {
  const file = referencePath(given);
  return BUNDLED_REFERENCES.find(({ path }) => path === file);
}

/** The first edition of a bundled reference; any other reference as it is. */
export function firstEditionOf(given: string | undefined): string | undefined {
  const bundled = bundledFor(given);
  return bundled ? `${bundled.name}@1` : given;
}

/** The edition that rows of this width were aligned to, so that files from an earlier version still fit. */
export function editionOfWidth(given: string | undefined, width: number | undefined): string | undefined {
  const firstWidth = bundledFor(given)?.firstWidth;
  return width !== undefined && width === firstWidth ? firstEditionOf(given) : given;
}

/** The same for the width of rows that are aligned already, or else for that of a descriptor among the options. */
export function withFittingEdition(
  files: ReferenceFiles,
  options: AlignOptions = {},
  width?: number,
): ReferenceFiles {
  // A descriptor's last element ends with the last column of the reference that it was built from.
  const described = Array.from(String(options.descriptor).matchAll(/\bcols\s*=\s*\d+\s*\.\.\s*(\d+)/g)).at(
    -1,
  )?.[1];
  return { ...files, reference: editionOfWidth(files.reference, width ?? Number(described)) };
}

/** The reference's rows with all their annotation, for showing or writing. */
export async function readReferenceAlignment(
  files: ReferenceFiles,
  options: ReadOptions = {},
): Promise<Alignment> {
  const file = referencePath(files.reference);
  if (/^\w[\w-]*$/.test(file) && !existsSync(file)) throw unknownReference(file);
  return readAlignment(openInput(file), options);
}

function unknownReference(name: string): InputError {
  if (name === AUTOMATIC)
    return new InputError(
      'this command cannot choose its reference',
      'name one; stemwise identify finds which fits',
    );
  const remedy = RFAM_ACCESSION.test(name)
    ? `stemwise library fetch ${name} gets it from Rfam`
    : 'check the path, or see stemwise library list';
  return new InputError('there is no such file, and no such reference in the library', remedy, {
    file: name,
  });
}

/** The reference with its lineages and tree, before it is indexed. */
export async function readReference(
  files: ReferenceFiles,
  options: ReadOptions = {},
): Promise<{ alignment: Alignment; extras: ReferenceExtras }> {
  const alignment = await readReferenceAlignment(files, options);
  const { rows, width, tracks } = alignment;
  if (rows.length > 1 && tracks.length === 0 && rows.every(({ bases }) => bases.length === width))
    options.warn?.(
      `${referencePath(files.reference)}: no row has a gap; check that the reference is aligned`,
    );
  const taxonomy = await loadLineages(rows, files.taxonomy, options);
  const tree =
    files.tree === undefined ? taggedTree(alignment) : await readTree(files.tree, alignment, options);
  return { alignment, extras: { taxonomy, tree } };
}

async function readTree(file: string, alignment: Alignment, options: ReadOptions): Promise<Tree> {
  const text = await readText(file, options);
  return locating({ file }, () => {
    const tree = parseNewick(text, (message) => options.warn?.(`${file}: ${message}`));
    matchLeaves(
      tree,
      alignment.rows.map(({ name }) => name),
    );
    // Rows without bases are no part of a prepared reference.
    const names = alignment.rows.filter(({ bases }) => bases.length > 0).map(({ name }) => name);
    return names.length < alignment.rows.length ? treeOfRows(tree, names) : tree;
  });
}

export interface OpenReference {
  readonly reference: Reference;
  /** The same for the same content, wherever its files are. */
  readonly digest: string;
  /** What reading the files had to say. */
  readonly notes: readonly string[];
  /** As in the file, if they were asked for. */
  readonly rows?: readonly Row[];
}

/** A large reference is indexed once, and from then on comes from the cache. */
export async function openReference(
  files: ReferenceFiles,
  { warn, wantsRows }: ReadOptions & { readonly wantsRows?: boolean } = {},
): Promise<OpenReference> {
  const file = referencePath(files.reference);
  const taxonomy = files.taxonomy === undefined ? [undefined] : taxonomySources(files.taxonomy);
  const sources = [file, ...taxonomy, files.tree];
  const entry = sources.includes(STANDARD_STREAM) ? undefined : CacheEntry.of(sources);
  const cached = (await entry?.read()) as OpenReference | undefined;
  if (cached) {
    for (const note of cached.notes) warn?.(note);
    return wantsRows
      ? { ...cached, rows: (await readReferenceAlignment(files, { compact: true })).rows }
      : cached;
  }

  const notes: string[] = [];
  const { alignment, extras } = await readReference(files, {
    compact: true,
    warn(note) {
      notes.push(note);
      warn?.(note);
    },
  });
  const reference = locating({ file }, () => prepareReference(alignment, extras));
  const opened = { reference, digest: digestOf(reference), notes };
  const { count, starts } = reference.rows;
  if (starts[count] >= LARGE.bases || count * reference.frame.width >= LARGE.cells)
    await entry?.write(opened, warn);
  return wantsRows ? { ...opened, rows: alignment.rows } : opened;
}

export async function loadReference(files: ReferenceFiles, options: ReadOptions = {}): Promise<Reference> {
  return (await openReference(files, options)).reference;
}
