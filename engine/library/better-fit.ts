import { statSync } from 'node:fs';
import { buildProfile } from '../../core/classify/family/profile.ts';
import { InputError } from '../../core/model/input-error.ts';
import type { Sequence } from '../../core/model/row.ts';
import { STANDARD_STREAM } from '../files/input.ts';
import { QueryFiles } from '../files/queries.ts';
import { loadReference, referencePath } from '../references.ts';
import { ADVICE_SAMPLE } from './advice.ts';
import { Library, type LibraryEntry } from './library.ts';
import { openLibrary } from './open-library.ts';

/** How many times the bits of the reference in use another needs, to be worth naming. */
const CLEARLY_BETTER = 1.25;

export interface BetterFits {
  /** The library's entries that fit some of the sequences better, with how many; the commonest first. */
  readonly entries: readonly (readonly [entry: LibraryEntry, count: number])[];
  /** How many were looked at, and how many of them fit nothing well, not even the reference in use. */
  readonly examined: number;
  readonly unknown: number;
}

/** Looks in the library for what suits these sequences better than the reference that they were aligned to. */
export async function betterFits(
  sequences: readonly Sequence[],
  reference: string | undefined,
): Promise<BetterFits | undefined> {
  const path = referencePath(reference);
  if (!isRegularFile(path)) return undefined;
  let library = await openLibrary();
  let used = library.entries.find((entry) => entry.path === path);
  if (!used) {
    const { rows, frame, structure } = await loadReference({ reference });
    used = {
      id: path,
      name: path,
      title: path,
      rows: rows.count,
      columns: frame.width,
      pairs: 0,
      isBundled: false,
    };
    const profile = buildProfile({ rows, width: frame.width, structure });
    library = new Library([...library.families, { entry: used, profile }]);
  }
  const counts = new Map<LibraryEntry, number>();
  let [examined, unknown, bases] = [0, 0, 0];
  for (const sequence of sequences.slice(0, ADVICE_SAMPLE.sequences)) {
    bases += sequence.bases.length;
    if (bases > ADVICE_SAMPLE.bases) break;
    examined++;
    const matches = library.matches(sequence);
    const [best] = matches;
    const ownBits = matches.find(({ entry }) => entry === used)?.bits ?? 0;
    if (!best || best.isDistant) unknown++;
    else if (best.bits > CLEARLY_BETTER * ownBits) counts.set(best.entry, (counts.get(best.entry) ?? 0) + 1);
  }
  return { entries: [...counts].sort((a, b) => b[1] - a[1]), examined, unknown };
}

/** A file's first sequences; none if it cannot be read a second time, as a pipe cannot. */
export async function firstSequences(path: string): Promise<Sequence[]> {
  const sequences: Sequence[] = [];
  try {
    for await (const rows of isRegularFile(path) ? new QueryFiles([path]).sequences({}) : []) {
      sequences.push(...rows.slice(0, ADVICE_SAMPLE.sequences - sequences.length));
      if (sequences.length === ADVICE_SAMPLE.sequences) break;
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return sequences;
}

function isRegularFile(path: string): boolean {
  return path !== STANDARD_STREAM && (statSync(path, { throwIfNoEntry: false })?.isFile() ?? false);
}
