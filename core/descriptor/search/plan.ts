import type { Element } from '../language/descriptor.ts';
import { chanceOfPattern } from '../language/pattern.ts';

/** Keeps products of many factors finite. */
const MOST_WAYS = 1e100;

/** How an element multiplies the ways in which a random place matches. */
interface Branching {
  /** Lengths that are tried. */
  readonly tried: number;
  /** Ways that remain if its partner, if any, is still to come. */
  readonly opening: number;
  /** Ways that remain if it closes a helix. */
  readonly closing: number;
}

/**
 * The order in which to match the elements: from one seed outwards, on either side, such that random
 * sequence is expected to cost least. The seed is thus where the descriptor is least probable.
 */
export function planSearch(elements: readonly Element[]): number[] {
  const count = elements.length;
  const branching = elements.map(branchingOf);
  // For the run of `size` elements from each one on: the ways it matches, and the least work to find them.
  const ways = Float64Array.from(branching, ({ opening }) => opening);
  const work = Float64Array.from(branching, ({ tried }) => tried);
  const leftWasLast: Uint8Array[] = [];
  for (let size = 2; size <= count; size++) {
    leftWasLast[size] = new Uint8Array(count - size + 1);
    for (let left = 0, right = size - 1; right < count; left++, right++) {
      const closes = (element: number): boolean =>
        elements[element].partner >= left && elements[element].partner <= right;
      const byLeft = work[left + 1] + ways[left + 1] * (closes(left) ? 1 : branching[left].tried);
      const byRight = work[left] + ways[left] * (closes(right) ? 1 : branching[right].tried);
      leftWasLast[size][left] = Number(byLeft < byRight);
      work[left] = Math.min(byLeft, byRight);
      ways[left] = Math.min(MOST_WAYS, ways[left] * branching[right][closes(right) ? 'closing' : 'opening']);
    }
  }
  const order: number[] = [];
  let left = 0;
  for (let size = count; size > 1; size--) order.push(leftWasLast[size][left] ? left++ : left + size - 1);
  return [left, ...order.reverse()];
}

function branchingOf({ minLength, maxLength, pattern, pairing }: Element): Branching {
  const tried = maxLength - minLength + 1;
  const matching = pattern ? chanceOfPattern(pattern, maxLength) : 1;
  if (!pairing) return { tried, opening: tried * matching, closing: 0 };
  const chance = pairing.pairs.toString(2).replaceAll('0', '').length / 16;
  const mispairs = Math.min(pairing.mostMispairs, Math.floor((1 - pairing.pairFraction) * minLength));
  // Longer helices add little to the chance of the shortest.
  const pairs = Math.min(1, chance ** (minLength - mispairs) * Math.max(1, minLength / 2) ** mispairs || 0);
  return { tried, opening: tried * matching, closing: (matching * pairs * Math.min(tried, 1.5)) / tried };
}
