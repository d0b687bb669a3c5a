import type { Anchor } from '../../kernels/descriptor.ts';
import { INDEX_OF_MASK } from '../../model/bases.ts';
import { informationOf, meaningOf } from '../language/consensus.ts';
import type { Element } from '../language/descriptor.ts';
import { evenWeights, likeliest, normalised } from './mixture.ts';

/** Bases in a seed, which is scored as four words of four. */
const SEED_LENGTH = 16;
/** A seed runs on through elements while this share of the family has all their usual lengths. */
const STEADY_SHARE = 0.5;
const MOST_SEEDS = 48;
/** A seed holds at least these many bits, and this share of the best seed's. */
const WEAKEST = { bits: 7, share: 0.5 };
/** A match scores at least this share of its seed's bits. */
const MATCH_SHARE = 0.55;

export interface SeedMatch extends Anchor {
  readonly bits: number;
}

/** Adjacent elements at their usual lengths: a stretch that is unlikely to occur by chance. */
interface Window {
  readonly boundary: number;
  readonly past: number;
  readonly consensus: string;
  readonly bits: number;
}

interface Seed {
  readonly boundary: number;
  readonly length: number;
  /** Bits of each of the 256 words, at each of the four places. */
  readonly words: Float32Array;
  readonly threshold: number;
  /** What the first two words must score for the threshold to be in reach. */
  readonly halfway: number;
}

/** The least probable parts of a descriptor, which a search starts from. */
export class Seeds {
  private readonly seeds: readonly Seed[];

  constructor(elements: readonly Element[]) {
    const ranked = elements
      .map((_, boundary) => windowAt(elements, boundary))
      .sort((a, b) => b.bits - a.bits);
    const weakest = Math.max(WEAKEST.bits, WEAKEST.share * ranked[0].bits);
    const chosen: Window[] = [];
    for (const window of ranked) {
      if ((window.bits < weakest && chosen.length > 0) || chosen.length === MOST_SEEDS) break;
      if (chosen.every(({ boundary, past }) => window.past <= boundary || window.boundary >= past))
        chosen.push(window);
    }
    this.seeds = chosen.map(seedOf);
  }

  /** The matches that start from `from` up to `to`, in order of position. */
  find(masks: Uint8Array, from: number, to: number): SeedMatch[] {
    const words = wordsOf(masks, from, to + SEED_LENGTH);
    const matches: SeedMatch[] = [];
    for (const { boundary, length, words: bitsOf, threshold, halfway } of this.seeds) {
      for (let at = 0, end = Math.min(to, masks.length - length + 1) - from; at < end; at++) {
        const half = bitsOf[words[at]] + bitsOf[256 + words[at + 4]];
        if (half < halfway) continue;
        const bits = half + bitsOf[512 + words[at + 8]] + bitsOf[768 + words[at + 12]];
        if (bits >= threshold) matches.push({ boundary, position: from + at, bits });
      }
    }
    return matches.sort((a, b) => a.position - b.position || a.boundary - b.boundary);
  }
}

function windowAt(elements: readonly Element[], boundary: number): Window {
  let [consensus, steady, past] = ['', 1, boundary];
  for (; past < elements.length && consensus.length < SEED_LENGTH; past++) {
    const { lengths, minLength, maxLength, consensus: strings } = elements[past];
    const [length, weight] = likeliest(
      normalised(lengths ?? evenWeights(minLength, Math.min(maxLength, minLength + 2))),
    );
    if (steady * weight < STEADY_SHARE) break;
    steady *= weight;
    consensus += strings?.find((letters) => letters.length === length) ?? 'N'.repeat(length);
  }
  consensus = consensus.slice(0, SEED_LENGTH);
  return { boundary, past, consensus, bits: informationOf(consensus) + Math.log2(steady) };
}

function seedOf({ boundary, consensus, bits }: Window): Seed {
  const letters = Array.from(consensus.padEnd(SEED_LENGTH, 'N'), (letter) => meaningOf(letter).bits);
  const words = new Float32Array(1024);
  for (let entry = 0; entry < words.length; entry++)
    for (let at = 0; at < 4; at++)
      words[entry] += letters[4 * (entry >> 8) + at][(entry >> (6 - 2 * at)) & 3];
  const threshold = MATCH_SHARE * bits;
  const secondHalf = letters.slice(SEED_LENGTH / 2).reduce((sum, letter) => sum + Math.max(...letter), 0);
  return { boundary, length: consensus.length, words, threshold, halfway: threshold - secondHalf };
}

/** The four bases from each position on, as a byte. Ambiguity codes, and all past the end, read as U. */
function wordsOf(masks: Uint8Array, from: number, to: number): Uint8Array {
  const words = new Uint8Array(to - from);
  for (let at = from, word = 0; at < to + 3; at++) {
    word = (word << 2) | (at < masks.length ? INDEX_OF_MASK[masks[at]] & 3 : 3);
    if (at >= from + 3) words[at - 3 - from] = word;
  }
  return words;
}
