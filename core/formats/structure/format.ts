import { lettersOf } from '../../model/bases.ts';
import { InputError, type Place } from '../../model/input-error.ts';
import type { Sequence } from '../../model/row.ts';
import { type PairTable, UNPAIRED } from '../../model/structure.ts';
import { pastLimit } from '../limits.ts';
import { modifiedBasesIn, modifiedNote, withPlainBases } from '../modified-bases.ts';
import { detached } from '../text.ts';
import { type Chain, chainNotes, takeChainNotes } from './chain.ts';

/** Bases in one structure of a file: above the longest RNA genomes. */
const MOST_BASES = 100_000;

/** A sequence with its pairs of bases. */
export interface Structure extends Sequence, Chain {
  readonly pairs: PairTable;
  /** 1 for both bases of each pair that is predicted: neither the consensus nor a curator gave it. */
  readonly predicted?: Uint8Array;
  /** The name of the helix that a base is in, if it has one. */
  readonly helixName?: (base: number) => string | undefined;
}

export type Warn = (message: string, place: Place) => void;

export interface Leniency {
  /** Unpairs, with a warning, a base that its partner does not name, where that would be refused. */
  readonly dropDisagreeing?: boolean;
}

export interface StructureWriter {
  readonly begin?: string;
  /** `index` counts the structures of one file from 0. */
  structure(structure: Structure, index: number): string;
  readonly end?: string;
}

export interface StructureFormat {
  readonly title: string;
  readonly extension: string;
  readonly writer: StructureWriter;
  /** Absent for a format that is only written. A structure that the file does not name has an empty name. */
  readonly reader?: {
    /** Judges by one line, trimmed. */
    recognises(line: string): boolean;
    parse(lines: readonly string[], warn: Warn, leniency: Leniency): Structure[];
  };
}

const PREDICTED_NOTE = / \[predicted: (\d+-\d+(?: \d+-\d+)*)\]$/;

/** Name and description on one line. */
export function labelOf({ name, description }: Sequence): string {
  return `${name} ${description}`.replace(/[\p{Cc}\u2028\u2029]/gu, ' ').trim();
}

/** The label, then what the format has no other place for: that much of the chain, and the ranges of any predicted pairs. */
export function titleOf(structure: Structure, chain: Chain = structure): string {
  const ranges = Array.from(structure.predicted?.join('').matchAll(/1+/g) ?? [], ({ index, 0: run }) =>
    rangeText(index, index + run.length - 1),
  );
  return (
    labelOf(structure) + chainNotes(chain) + (ranges.length > 0 ? ` [predicted: ${ranges.join(' ')}]` : '')
  );
}

/** Such as `12-20`, counting from 1. */
export function rangeText(first: number, last: number): string {
  return `${first + 1}-${last + 1}`;
}

/** What every reader ends with. The title is as `titleOf` writes it. */
export function makeStructure(
  title: string,
  letters: string,
  pairs: PairTable,
  warn: (message: string) => void,
): Structure {
  const note = PREDICTED_NOTE.exec(title);
  const { title: plain, chain } = takeChainNotes(title.slice(0, note?.index), pairs.length);
  const label = detached(plain.trim());
  const [name] = label.split(/\s/, 1);
  const structure = {
    name,
    description: label.slice(name.length).trim(),
    bases: basesOf(letters, warn),
    pairs,
    ...chain,
  };
  if (!note) return structure;
  const marked = new Uint8Array(pairs.length);
  for (const range of note[1].split(' ')) {
    const [first, last] = range.split('-').map(Number);
    marked.fill(1, first - 1, last);
  }
  return { ...structure, predicted: marked.map((mark, base) => (pairs[base] === UNPAIRED ? 0 : mark)) };
}

export function checkLength(bases: number): void {
  if (bases > MOST_BASES) throw pastLimit('the structure', MOST_BASES, 'bases', 'split it into domains');
}

/** Files made from crystal structures have letters for modified bases, such as P for pseudouridine. */
function basesOf(letters: string, warn: (message: string) => void): Uint8Array {
  checkLength(letters.length);
  const other = /[^a-zΨψ]/i.exec(letters);
  if (other) {
    throw new InputError(
      `base ${other.index + 1} is '${other[0]}', which is not a nucleotide`,
      'use IUPAC letters',
    );
  }
  const modified = modifiedBasesIn(letters);
  if (modified.length > 0) warn(modifiedNote(modified));
  return lettersOf(withPlainBases(letters));
}
