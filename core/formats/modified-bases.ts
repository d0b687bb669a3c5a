import { type BaseTrack, DOT, NO_GAP_RUNS, baseAt } from '../model/row.ts';
import { listed } from '../model/wording.ts';

/** `#=GR`: the file's own letter under each modified base. */
export const MODIFIED_TRACK = 'MODIFIED';

/** Every letter that is no IUPAC code stands for a modified base in some database. */
const MODIFIED = /[EFJLOPQZΨψ]/gi;
const PSEUDOURIDINE = /[PΨψ]/gi;
/** The share of a line's letters that must be plain bases. A modified tRNA has over 0.8, and protein about 0.3. */
const LEAST_PLAIN = 2 / 3;
/** Positions that a note lists. */
const MOST_LISTED = 5;

export interface ModifiedBase {
  /** Counting from 0, gaps included. */
  readonly at: number;
  readonly letter: string;
}

export function modifiedBasesIn(letters: string, offset = 0): ModifiedBase[] {
  return Array.from(letters.matchAll(MODIFIED), ({ index, 0: letter }) => ({ at: offset + index, letter }));
}

/** Tells bases, some of them modified, from protein or prose. */
export function isMostlyBases(text: string): boolean {
  const letters = text.replace(/[^a-zΨψ]/gi, '');
  // In some RNAs every U is a pseudouridine, but a P among other such letters may be proline.
  const plain = /[EFJLOQZ]/i.test(letters) ? /[ACGTUNΨψ]/gi : /[ACGTUNPΨψ]/gi;
  const count = letters.match(plain)?.length ?? 0;
  // The end of a wrapped sequence may be a single letter.
  return count >= Math.min(LEAST_PLAIN * letters.length, letters.length - 1);
}

/** Pseudouridine becomes U, or T among T. The other letters differ from source to source, and become N. */
export function withPlainBases(letters: string): string {
  const uridine = /t/i.test(letters) && !/u/i.test(letters) ? 'T' : 'U';
  const inCaseOf = (letter: string, base: string): string =>
    /[a-z]/.test(letter) ? base.toLowerCase() : base;
  return letters
    .replace(PSEUDOURIDINE, (letter) => inCaseOf(letter, uridine))
    .replace(MODIFIED, (letter) => inCaseOf(letter, 'N'));
}

export function modifiedNote(found: readonly ModifiedBase[]): string {
  const changes = found.map(
    ({ at, letter }) => `${letter} at ${at + 1} as ${withPlainBases(letter).toUpperCase()}`,
  );
  return `modified bases are read as plain ones: ${listed(changes, MOST_LISTED)}`;
}

export function modifiedTrack(found: readonly ModifiedBase[], columns: Int32Array): BaseTrack {
  const symbols = new Uint8Array(columns.length).fill(DOT);
  for (const { at, letter } of found)
    symbols[baseAt(columns, at)] = letter.replace(/[Ψψ]/, 'P').charCodeAt(0);
  return { key: MODIFIED_TRACK, symbols, gaps: NO_GAP_RUNS };
}
