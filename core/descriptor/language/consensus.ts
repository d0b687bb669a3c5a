import { ANY_BASE, LETTER_OF_MASK, MASK_OF, toLowerCase } from '../../model/bases.ts';

/** The share of bases that ignore a letter of each case, and are random. */
const NOISE = { upper: 0.03, lower: 0.3 };
const PLAIN_MASKS = [1, 2, 4, 8];

function probabilitiesOf(letter: string): number[] {
  const code = letter.charCodeAt(0);
  const noise = code === toLowerCase(code) ? NOISE.lower : NOISE.upper;
  const named = PLAIN_MASKS.filter((base) => MASK_OF[code] & base);
  return PLAIN_MASKS.map((base) => (named.includes(base) ? (1 - noise) / named.length : 0) + noise / 4);
}

interface Letter {
  readonly letter: string;
  /** Of A, C, G and U. */
  readonly probabilities: readonly number[];
  readonly bits: readonly number[];
  readonly bestBits: number;
  /** Against random sequence, for each mask. */
  readonly odds: Float32Array;
}

function defineLetter(letter: string): Letter {
  const probabilities = probabilitiesOf(letter);
  const odds = Float32Array.from({ length: ANY_BASE + 1 }, (_, mask) => {
    const possible = probabilities.filter((_p, base) => (mask || ANY_BASE) & PLAIN_MASKS[base]);
    return (4 * possible.reduce((sum, probability) => sum + probability)) / possible.length;
  });
  const bits = probabilities.map((probability) => Math.log2(4 * probability));
  return { letter, probabilities, bits, bestBits: Math.max(...bits), odds };
}

const CODES = LETTER_OF_MASK.slice(1);
const WRITTEN = Array.from(CODES + CODES.toLowerCase().replace('n', ''), defineLetter);
const meanings = new Array<Letter | undefined>(128);

export function meaningOf(letter: string): Letter {
  return (meanings[letter.charCodeAt(0)] ??= defineLetter(letter));
}

/** The bits over random sequence with which a letter explains the four counts from `counts[at]` on. */
export function fitOf({ bits }: Letter, counts: ArrayLike<number>, at: number): number {
  return (
    bits[0] * counts[at] + bits[1] * counts[at + 1] + bits[2] * counts[at + 2] + bits[3] * counts[at + 3]
  );
}

/** The likeliest consensus for counts of A, C, G and U, four a position. */
export function consensusOfCounts(counts: Float32Array): string {
  let consensus = '';
  for (let at = 0; at < counts.length; at += 4) {
    let [best, bestFit] = ['N', 0];
    for (const candidate of WRITTEN) {
      const fit = fitOf(candidate, counts, at);
      if (fit > bestFit + 1e-6) [best, bestFit] = [candidate.letter, fit];
    }
    consensus += best;
  }
  return consensus;
}

/** The score of the best fragment. */
export function bestBitsOf(consensus: string): number {
  let sum = 0;
  for (const letter of consensus) sum += meaningOf(letter).bestBits;
  return sum;
}

/** The odds of every ASCII letter against random sequence, at `16 * code + mask`. */
export function letterOdds(): Float32Array {
  const odds = new Float32Array(16 * meanings.length);
  for (let code = 0; code < meanings.length; code++)
    if (MASK_OF[code]) odds.set(meaningOf(String.fromCharCode(code)).odds, 16 * code);
  return odds;
}

/** The bits that a member of the family is expected to score. */
export function informationOf(consensus: string): number {
  return Array.from(consensus, meaningOf).reduce(
    (sum, letter) => sum + fitOf(letter, letter.probabilities, 0),
    0,
  );
}
