import { type Tag, notABase, takeRow } from '../model/row.ts';
import type { SparseLine } from '../model/sparse-line.ts';
import type { FileRecord, Sink } from './format.ts';
import { LIMITS, pastLimit } from './limits.ts';
import {
  type ModifiedBase,
  isMostlyBases,
  modifiedBasesIn,
  modifiedNote,
  modifiedTrack,
  withPlainBases,
} from './modified-bases.ts';
import { detached } from './text.ts';

/** Positions that stand apart from the bases, or begin the line. */
const NUMBERING = /^\s*\d+[.:]?(?=\s)|^\s*\d+|\s\d+(?!\S)/g;
/** Without the zero-width space, `\s` has all that web pages and word processors put between letters. */
const SPACING = /[\s\u200b]+/g;

/** A line of sequence without its spaces and numbers. */
export function bareLetters(text: string): string {
  return text.replace(NUMBERING, '').replace(SPACING, '');
}

/** The modified bases of each line that is being gathered. */
const modifiedIn = new WeakMap<SparseLine, ModifiedBase[]>();

/** Adds a line of a record's sequence, which may be numbered or spaced. */
export function addLetters(line: SparseLine, text: string, name: string, sink: Sink): void {
  const stop = line.append(text);
  if (stop >= 0) {
    // The letter in front keeps a digit in the middle of the bases from passing for the line's number.
    let rest = stop === 0 ? bareLetters(text) : bareLetters(`N${text.slice(stop)}`).slice(1);
    if (rest.includes('?')) {
      sink.warn(`'?' in '${name}' is read as N`);
      rest = rest.replaceAll('?', 'N');
    }
    const modified = modifiedBasesIn(rest, line.width);
    if (modified.length > 0 && isMostlyBases(text))
      rest = withPlainBases(text.slice(0, stop) + rest).slice(stop);
    const fault = line.append(rest);
    if (fault >= 0) throw notABase(name, rest.slice(fault), line.width);
    if (modified.length > 0) {
      sink.warn(`in '${name}', ${modifiedNote(modified)}`);
      const all = modifiedIn.get(line) ?? [];
      for (const base of modified) all.push(base);
      modifiedIn.set(line, all);
    }
  }
  if (line.width > LIMITS.sequenceLength) {
    throw pastLimit(`'${name}'`, LIMITS.sequenceLength, 'bases and gaps', 'cut it into shorter records');
  }
}

/** The record of a gathered line, which is left empty. */
export function takeRecord(
  letters: SparseLine,
  line: number,
  name: string,
  description = '',
  tags?: readonly Tag[],
): FileRecord {
  const { width } = letters;
  const row = takeRow(letters, detached(name), detached(description), tags);
  const modified = modifiedIn.get(letters);
  if (!modified) return { row, width, line };
  modifiedIn.delete(letters);
  return { row: { ...row, tracks: [modifiedTrack(modified, row.columns)] }, width, line };
}

/** The first word, and the rest without the spaces around it. */
export function splitWord(text: string): [word: string, rest: string] {
  const trimmed = text.trim();
  const end = trimmed.search(/\s/);
  return end < 0 ? [trimmed, ''] : [trimmed.slice(0, end), trimmed.slice(end).trimStart()];
}

export function isBlank(text: string): boolean {
  return !/\S/.test(text);
}

export function isComment(text: string): boolean {
  return /^\s*[#;]/.test(text);
}

/** Fewer letters than this could be a word, such as `tRNA`. */
const FEWEST_LETTERS = 8;

/** Tells bases from a title, in which IUPAC letters can spell many words. */
export function looksLikeBases(text: string): boolean {
  const letters = bareLetters(text);
  // A typing error further on must not turn a line of bases into a title.
  if (/^[ACGTUN]{16}/i.test(letters)) return true;
  const others = letters.replace(/[ACGTUNΨψ.~-]/gi, '');
  return letters.length >= FEWEST_LETTERS && others.length <= letters.length / 5 && /[ACGTUN]/i.test(letters);
}

/** Free text as one line of a file. */
export function oneLine(text: string): string {
  return text.replace(/[\r\n\0\ufeff]+/g, ' ').trim();
}

/** A name as one word. */
export function oneWord(name: string): string {
  return name.replace(/[\s\p{Cc}]/gu, '_') || 'unnamed';
}
