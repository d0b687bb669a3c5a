import { existsSync } from 'node:fs';
import { type Reference, prepareReference } from '../core/align/reference.ts';
import { type ReadOptions, readAlignment } from '../core/formats/read.ts';
import type { Alignment } from '../core/model/alignment.ts';
import { locating } from '../core/model/input-error.ts';
import { openInput } from './files/input.ts';
import { installedPath } from './installation.ts';

export interface BundledReference {
  readonly name: string;
  readonly title: string;
  readonly path: string;
  /** A few queries to try against it. */
  readonly examplePath: string;
}

/** The first is the default. */
export const BUNDLED_REFERENCES: readonly BundledReference[] = [
  ['16s', 'Bacterial 16S rRNA'],
  ['trna', 'Transfer RNA'],
  ['rnasep', 'Bacterial RNase P RNA'],
].map(([name, title]) => ({
  name,
  title,
  path: installedPath('resources', 'references', `${name}.sto.gz`),
  examplePath: installedPath('resources', 'examples', `${name}.fa`),
}));

export interface ReferenceFiles {
  /** A path, or the name of a bundled reference. */
  readonly reference?: string;
  readonly taxonomy?: string;
  readonly tree?: string;
}

/** A file wins over a bundled reference of the same name. */
export function referencePath(given: string | undefined): string {
  if (given === undefined) return BUNDLED_REFERENCES[0].path;
  const bundled = BUNDLED_REFERENCES.find(({ name }) => name === given.toLowerCase());
  return bundled && !existsSync(given) ? bundled.path : given;
}

/** The reference's rows with all their annotation, for showing or writing. */
export function readReferenceAlignment(files: ReferenceFiles, options: ReadOptions = {}): Promise<Alignment> {
  return readAlignment(openInput(referencePath(files.reference)), options);
}

export async function loadReference(files: ReferenceFiles, options: ReadOptions = {}): Promise<Reference> {
  const alignment = await readReferenceAlignment(files, options);
  return locating({ file: referencePath(files.reference) }, () => prepareReference(alignment));
}
