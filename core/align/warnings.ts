import { countKnown } from '../model/bases.ts';
import { withTag } from '../model/document-tags.ts';
import { type Row, tagValue } from '../model/row.ts';
import type { Attempt } from './attempt.ts';
import type { Finished } from './finish.ts';
import { isInner } from './gene/splice.ts';
import { WARNINGS, type Warning } from './outcome.ts';

/**
 * When a row is too far from its nearest reference row for its structure to be trusted. On Rfam's seeds,
 * rows past these limits have several times the usual share of misplaced bases.
 */
const DISTANT = {
  /** The identity under which it always is. */
  identity: 0.6,
  /** The identity under which it is, unless its pairs speak for it. */
  identityIfUnpaired: 0.7,
  /** The share of its consensus pairs that must form, for that. */
  pairing: 0.9,
};
/** Bases from which an overhang is a flank, and an insertion or an unread stretch an interruption. */
const NOTABLE_BASES = 12;
/** The share of a gene's bases from which ambiguous ones are worth a warning. */
const AMBIGUOUS_SHARE = 0.1;

/** `#=GS`: the warnings that still matter to whoever reads the row from a file. */
export const WARNINGS_KEY = 'WARNINGS';
export const LASTING_WARNINGS: readonly Warning[] = ['distant', 'shifted'];

/** The result with its warnings. `isDoubtful` says that its bases alone would not have kept it. */
export function withWarnings({ masks, cuts }: Attempt, finished: Finished, isDoubtful = false): Finished {
  const { identity, pairs, goodPairs, shifted, clipped, overhang } = finished.measures;
  const pairsWell = pairs > 0 && goodPairs >= DISTANT.pairing * pairs;
  const gene = masks.subarray(overhang[0], masks.length - overhang[1]);
  const applies: Record<Warning, boolean> = {
    distant: isDoubtful || identity < (pairsWell ? DISTANT.identity : DISTANT.identityIfUnpaired),
    shifted: shifted > 0,
    clipped: clipped > 0,
    flanked: Math.max(...overhang) >= NOTABLE_BASES,
    interrupted: cuts.some(
      (cut) => isInner(cut, masks.length) && Math.max(cut.to - cut.from, cut.unread) >= NOTABLE_BASES,
    ),
    ambiguous: countKnown(gene) <= (1 - AMBIGUOUS_SHARE) * gene.length,
  };
  return {
    ...finished,
    measures: { ...finished.measures, warnings: WARNINGS.filter((warning) => applies[warning]) },
  };
}

/** The warnings that a row was given when it was aligned. */
export function lastingWarningsOf({ tags }: Row): Warning[] {
  const words = tagValue(tags, WARNINGS_KEY)?.split(' ') ?? [];
  return LASTING_WARNINGS.filter((warning) => words.includes(warning));
}

/** The row with a tag for those of its warnings that last, if it has any. */
export function withLastingWarnings(row: Row, warnings: readonly Warning[]): Row {
  const words = warnings.filter((warning) => LASTING_WARNINGS.includes(warning)).join(' ');
  return { ...row, tags: withTag(row.tags, WARNINGS_KEY, words || undefined) };
}
