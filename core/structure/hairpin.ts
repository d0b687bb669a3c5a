import { C, G, pairKind } from '../model/bases.ts';

/** Rough free energies, in kcal/mol of stability: a pair stacked on another, and what interrupts a helix. */
const STACK = { strong: 2.6, weak: 1.4, wobble: 0.8 };
const LOOP = { open: 2.6, base: 0.5, hairpin: 4, hairpinBase: 0.1 };
export const LEAST_LOOP = 3;
/** Unpaired bases that a helix may pass over at once. */
const LONGEST_INTERRUPTION = 4;
/** The search takes the square of the length, so longer stretches are left unfolded. */
const LONGEST_STRETCH = 150;

export interface Hairpin {
  /** Outermost first. */
  readonly pairs: readonly (readonly [number, number])[];
  /** In kcal/mol, over leaving the stretch unpaired. */
  readonly stability: number;
}

/**
 * The most stable single hairpin within bases `first` to `last`. If `closed`, the two bases just
 * outside are a pair: the hairpin may stack on it, and merely moves a loop that is already there.
 */
export function bestHairpin(
  masks: Uint8Array,
  first: number,
  last: number,
  closed: boolean,
): Hairpin | undefined {
  const size = last - first + 1;
  if (size > LONGEST_STRETCH) return undefined;
  // inner[i * size + j]: the best stability inside pair (i, j); next: the following pair's cell.
  const inner = new Float32Array(size * size).fill(-Infinity);
  const next = new Int32Array(size * size).fill(-1);
  const strength = (i: number, j: number): number => strengthOf(masks[first + i], masks[first + j]);
  const follow = (i: number, j: number): { stability: number; cell: number } => {
    const best = { stability: -LOOP.hairpin - LOOP.hairpinBase * (j - i - 1), cell: -1 };
    for (let left = 0; left <= LONGEST_INTERRUPTION; left++) {
      for (
        let right = 0;
        left + right <= LONGEST_INTERRUPTION && j - right - i - left > LEAST_LOOP + 2;
        right++
      ) {
        const cell = (i + 1 + left) * size + j - 1 - right;
        if (inner[cell] === -Infinity) continue;
        const join =
          left + right === 0
            ? (strength(i, j) + strength(i + 1, j - 1)) / 2
            : -LOOP.open - LOOP.base * (left + right - 2);
        if (inner[cell] + join > best.stability) [best.stability, best.cell] = [inner[cell] + join, cell];
      }
    }
    return best;
  };
  const entry = closed ? LOOP.hairpin - LOOP.open : 0;
  let best = { stability: 0, cell: -1 };
  for (let span = LEAST_LOOP + 1; span < size; span++) {
    for (let i = 0, j = span; j < size; i++, j++) {
      if (strength(i, j) === 0) continue;
      const { stability, cell } = follow(i, j);
      [inner[i * size + j], next[i * size + j]] = [stability, cell];
      if (stability + entry > best.stability) best = { stability: stability + entry, cell: i * size + j };
    }
  }
  if (closed) {
    const continued = follow(-1, size);
    const stability = continued.stability + LOOP.hairpin + LOOP.hairpinBase * size;
    if (stability > best.stability) best = { stability, cell: continued.cell };
  }
  const pairs: [number, number][] = [];
  for (let { cell } = best; cell >= 0; cell = next[cell])
    pairs.push([first + Math.floor(cell / size), first + (cell % size)]);
  return pairs.length > 0 ? { pairs, stability: best.stability } : undefined;
}

function strengthOf(five: number, three: number): number {
  const kind = pairKind(five, three);
  if (kind === 'canonical') return (five | three) === (C | G) ? STACK.strong : STACK.weak;
  return kind === 'wobble' ? STACK.wobble : 0;
}
