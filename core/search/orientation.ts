import { COMPLEMENT_OF_MASK, alphabetOf, complementLetter } from '../model/bases.ts';
import type { NeighbourSearch } from './neighbours.ts';

export const ORIENTATIONS = ['forward', 'reverse-complement', 'reverse', 'complement'] as const;
export type Orientation = (typeof ORIENTATIONS)[number];

const reverses = (orientation: Orientation): boolean => orientation.startsWith('reverse');
const complements = (orientation: Orientation): boolean => orientation.endsWith('complement');

export function orientMasks(masks: Uint8Array, orientation: Orientation): Uint8Array {
  if (orientation === 'forward') return masks;
  const turned = masks.slice();
  if (complements(orientation))
    for (let at = 0; at < masks.length; at++) turned[at] = COMPLEMENT_OF_MASK[masks[at]];
  return reverses(orientation) ? turned.reverse() : turned;
}

export function orientLetters(letters: Uint8Array, orientation: Orientation): Uint8Array {
  if (orientation === 'forward') return letters;
  const alphabet = alphabetOf([letters]);
  const turned = letters.map((letter) =>
    complements(orientation) ? complementLetter(letter, alphabet) : letter,
  );
  return reverses(orientation) ? turned.reverse() : turned;
}

/** How many times the best orientation's k-mer hits must exceed another's to rule that one out. */
const DECISIVE_RATIO = 3;
/** A long query is first judged by this many bases from its middle, which must be more decisive. */
const GLIMPSE = 120;
const GLIMPSE_RATIO = 5;

/**
 * The orientations in which the query may belong to the reference, likeliest first. More than one
 * remains where k-mers cannot tell, as for a short and distant RNA whose helices read alike on both strands.
 */
export function plausibleOrientations(
  search: NeighbourSearch,
  masks: Uint8Array,
  candidates: readonly Orientation[],
): Orientation[] {
  if (candidates.length === 1) return [...candidates];
  if (masks.length > 1.5 * GLIMPSE) {
    const middle = (masks.length - GLIMPSE) >> 1;
    const [first, second] = rank(search, masks.subarray(middle, middle + GLIMPSE), candidates);
    if (first.hits > GLIMPSE_RATIO * second.hits + GLIMPSE) return [first.orientation];
  }
  const ranked = rank(search, masks, candidates);
  return ranked
    .filter(({ hits }) => hits * DECISIVE_RATIO >= ranked[0].hits)
    .map(({ orientation }) => orientation);
}

function rank(
  search: NeighbourSearch,
  masks: Uint8Array,
  candidates: readonly Orientation[],
): { orientation: Orientation; hits: number }[] {
  return candidates
    .map((orientation) => ({ orientation, hits: search.familyHits(orientMasks(masks, orientation)) }))
    .sort((a, b) => b.hits - a.hits);
}
