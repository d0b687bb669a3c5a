import type { Warning } from '../align/outcome.ts';

export interface WarningText {
  /** A lower-case clause that can follow a number of rows. */
  readonly meaning: string;
  /** What to do about it, in words that need no flag. */
  readonly remedy: string;
  /** The same for the command line, where a flag helps. */
  readonly flagRemedy?: string;
}

export const WARNING_TEXTS: Readonly<Record<Warning, WarningText>> = {
  distant: {
    meaning: 'too far from every reference row for the columns and pairs to be trusted',
    remedy: 'align to a reference that holds closer relatives',
    flagRemedy: 'name a reference that holds closer relatives with -r',
  },
  shifted: {
    meaning: 'bases were moved out of their columns to make room for others',
    remedy: 'align again, and let the insertions add columns',
    flagRemedy: '--insertions widen adds columns instead',
  },
  clipped: {
    meaning: 'bases that have no column are left out of the row, and listed as clipped',
    remedy: 'align again, and let the insertions add columns',
    flagRemedy: '--insertions widen gives them columns',
  },
  flanked: {
    meaning: 'an end is not part of the gene, and is left unaligned',
    remedy: 'to drop such ends, align again with unaligned ends removed',
    flagRemedy: '--overhang remove drops such ends',
  },
  interrupted: {
    meaning: 'the gene has a long insertion, such as an intron, or a stretch that was not read',
    remedy: 'the rest is aligned as without it, so check only that you expect it',
  },
  ambiguous: {
    meaning: 'at least a tenth of the bases are ambiguous, and count in no figure',
    remedy: 'use a better read if you have one',
  },
};
