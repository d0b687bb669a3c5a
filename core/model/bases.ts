/**
 * Bases are kept as the ASCII letters that the user wrote. Algorithms work on masks: one bit each
 * for A, C, G and U, so that an IUPAC code is the union of its bases and two codes can match
 * exactly when their masks share a bit.
 */
export const A = 1;
export const C = 2;
export const G = 4;
export const U = 8;
export const ANY_BASE = 15;

export type Alphabet = 'rna' | 'dna';

/** The upper-case RNA letter of each mask. */
export const LETTER_OF_MASK = '-ACMGRSVUWYHKDBN';

/** The mask of each ASCII code; 0 for anything that is not a base. */
export const MASK_OF = new Uint8Array(256);
const SYNONYMS = { T: U, X: ANY_BASE, I: ANY_BASE };
for (let mask = 1; mask <= ANY_BASE; mask++) defineLetter(LETTER_OF_MASK[mask], mask);
for (const [letter, mask] of Object.entries(SYNONYMS)) defineLetter(letter, mask);

function defineLetter(letter: string, mask: number): void {
  MASK_OF[letter.charCodeAt(0)] = mask;
  MASK_OF[letter.toLowerCase().charCodeAt(0)] = mask;
}

/** 0 to 3 for the masks of A, C, G and U; −1 for an ambiguity code. */
export const INDEX_OF_MASK = Int8Array.of(-1, 0, 1, -1, 2, -1, -1, -1, 3, -1, -1, -1, -1, -1, -1, -1);

/** Complementing reverses a mask's four bits. */
export const COMPLEMENT_OF_MASK = Uint8Array.of(0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15);

const LOWER_CASE_BIT = 32;
const [LETTER_T, LETTER_U] = [84, 85];
const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** How many of the masks are A, C, G or U. */
export function countKnown(masks: Uint8Array): number {
  let known = 0;
  for (let at = 0; at < masks.length; at++) if (INDEX_OF_MASK[masks[at]] >= 0) known++;
  return known;
}

/** Whether two masks could be the same base. */
export function mayMatch(one: number, other: number): boolean {
  return (one & other) !== 0;
}

/** Whether a mask is surely among the bases of an IUPAC code. An N fits only N, or a run of them would fit anything. */
export function fitsCode(mask: number, code: number): boolean {
  return (mask & ~code) === 0;
}

export function lettersOf(text: string): Uint8Array {
  return encoder.encode(text);
}

export function textOf(letters: Uint8Array): string {
  return decoder.decode(letters);
}

export function masksOf(letters: Uint8Array): Uint8Array {
  const masks = new Uint8Array(letters.length);
  for (let at = 0; at < letters.length; at++) masks[at] = MASK_OF[letters[at]];
  return masks;
}

export function toUpperCase(letter: number): number {
  return letter & ~LOWER_CASE_BIT;
}

export function toLowerCase(letter: number): number {
  return letter | LOWER_CASE_BIT;
}

/** DNA when the letters hold more T than U. */
export function alphabetOf(sequences: Iterable<Uint8Array>): Alphabet {
  let surplus = 0;
  for (const letters of sequences) {
    for (let at = 0; at < letters.length; at++) {
      const letter = toUpperCase(letters[at]);
      if (letter === LETTER_T) surplus++;
      else if (letter === LETTER_U) surplus--;
    }
  }
  return surplus > 0 ? 'dna' : 'rna';
}

/** The letter as `alphabet` spells it, in the same case. */
export function spell(letter: number, alphabet: Alphabet): number {
  if (MASK_OF[letter] !== U) return letter;
  return (alphabet === 'dna' ? LETTER_T : LETTER_U) | (letter & LOWER_CASE_BIT);
}

/** The letter's complement, in the same case. */
export function complementLetter(letter: number, alphabet: Alphabet): number {
  const mask = MASK_OF[letter];
  if (COMPLEMENT_OF_MASK[mask] === mask) return letter;
  return spell(LETTER_OF_MASK.charCodeAt(COMPLEMENT_OF_MASK[mask]) | (letter & LOWER_CASE_BIT), alphabet);
}

export type PairKind = 'canonical' | 'wobble' | 'non-canonical' | 'ambiguous';

/** How two masks pair. Canonical is A·U or G·C, wobble is G·U; an ambiguity code leaves it open. */
export function pairKind(five: number, three: number): PairKind {
  if (INDEX_OF_MASK[five] < 0 || INDEX_OF_MASK[three] < 0) return 'ambiguous';
  if (COMPLEMENT_OF_MASK[five] === three) return 'canonical';
  return (five | three) === (G | U) ? 'wobble' : 'non-canonical';
}

/** Whether two masks are A·U, G·C or G·U. */
export function canPair(five: number, three: number): boolean {
  const kind = pairKind(five, three);
  return kind === 'canonical' || kind === 'wobble';
}
