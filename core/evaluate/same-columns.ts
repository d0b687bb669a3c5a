import { type Alignment, type Frame, isStructureLine } from '../model/alignment.ts';
import { InputError } from '../model/input-error.ts';

/** Two alignments can be held against each other only column by column. */
export function requireSameColumns(one: Frame, other: Frame): void {
  if (one.width === other.width) return;
  throw new InputError(
    `the alignments have ${one.width} and ${other.width} columns`,
    'give two in the columns of one reference, with none added or dropped',
  );
}

/** For rows from a format without structure, such as FASTA, that were aligned to `reference`. */
export function withStructureOf(alignment: Alignment, reference: Alignment): Alignment {
  requireSameColumns(alignment, reference);
  const structure = reference.tracks.filter(isStructureLine);
  return { ...alignment, tracks: [...structure, ...alignment.tracks] };
}
