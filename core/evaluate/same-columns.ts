import type { Frame } from '../model/alignment.ts';
import { InputError } from '../model/input-error.ts';

/** Two alignments can be held against each other only column by column. */
export function requireSameColumns(one: Frame, other: Frame): void {
  if (one.width === other.width) return;
  throw new InputError(
    `the alignments have ${one.width} and ${other.width} columns`,
    'give two in the columns of one reference, with none added or dropped',
  );
}
