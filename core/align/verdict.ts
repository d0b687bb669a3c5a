import { INDEX_OF_MASK } from '../model/bases.ts';
import type { Reference } from './reference.ts';

/** Fewer unambiguous bases than this say nothing of where they belong. */
const FEWEST_BASES = 12;
/** A query may be this many times the reference's median length, and this many bases more. */
const LONGEST = { times: 3, plus: 2000 };

/** Why a query is not worth aligning, if so. */
export function reasonToSkip(reference: Reference, masks: Uint8Array): string | undefined {
  const limit = LONGEST.times * reference.medianLength + LONGEST.plus;
  if (masks.length > limit) {
    return `too long: ${masks.length} bases, where this reference takes ${limit}; cut the gene out first`;
  }
  const needed = Math.min(FEWEST_BASES, Math.ceil(reference.medianLength / 2));
  let known = 0;
  for (let base = 0; base < masks.length && known < needed; base++)
    if (INDEX_OF_MASK[masks[base]] >= 0) known++;
  return known < needed ? `too short: ${known} unambiguous bases, where ${needed} are needed` : undefined;
}
