import { A, C, G, U, pairKind } from '../model/bases.ts';

/** Roughly, the kcal/mol of stability that a G·C, an A·U and a G·U pair give when stacked on another. */
const STACK = { strong: 3, weak: 1.3, wobble: 0.8 };
/** What a loop costs, in kcal/mol. */
const LOOP = {
  /** Opening a bulge or an internal loop. */
  open: 1.8,
  /** Each of its bases past the second. */
  base: 0.2,
  /** Each base by which its two sides differ. */
  lopsided: 0.4,
  /** Closing a hairpin loop. */
  hairpin: 4,
  /** Each of its bases. */
  hairpinBase: 0.1,
  /** Its having only three. */
  triloop: 1.5,
};
/** In kcal/mol. A loop of four is the commonest in structured RNA, and GNRA and UNCG fold back on themselves. */
const TETRALOOP = { any: 1, stable: 2.5 };
export const LEAST_LOOP = 3;
/** Unpaired bases that a helix may pass over at once. */
export const LONGEST_INTERRUPTION = 8;
/** The search takes the square of the length, so longer stretches are left unfolded. */
export const LONGEST_STRETCH = 120;

export interface Hairpin {
  /** Outermost first. */
  readonly pairs: readonly (readonly [number, number])[];
  /** In kcal/mol. */
  readonly stability: number;
}

export interface FoldOptions {
  /** The two bases just outside are a pair, which the hairpin continues. */
  readonly closed: boolean;
  /** Stability that other evidence gives a pair or takes from it. Only with a gain can bases pair that are not complementary. */
  readonly bias?: (five: number, three: number, canPair: boolean) => number;
}

/** The most stable single hairpin within bases `first` to `last`; it has no pairs if none is stable. */
export function bestHairpin(
  masks: Uint8Array,
  first: number,
  last: number,
  { closed, bias }: FoldOptions,
): Hairpin {
  const size = last - first + 1;
  // inner[i * size + j]: the best stability of pair (i, j) with all inside it; next: the following pair's cell.
  const inner = new Float32Array(size * size).fill(-Infinity);
  const next = new Int32Array(size * size).fill(-1);
  const strength = (i: number, j: number): number => strengthOf(masks[first + i], masks[first + j]);
  const follow = (i: number, j: number): { stability: number; cell: number } => {
    const loop = j - i - 1;
    let stability = -LOOP.hairpin - LOOP.hairpinBase * loop - (loop === LEAST_LOOP ? LOOP.triloop : 0);
    if (loop === 4) stability += isStableTetraloop(masks, first + i + 1) ? TETRALOOP.stable : TETRALOOP.any;
    let best = -1;
    for (let left = 0; left <= LONGEST_INTERRUPTION; left++) {
      for (
        let right = 0;
        left + right <= LONGEST_INTERRUPTION && loop - left - right >= LEAST_LOOP + 2;
        right++
      ) {
        const cell = (i + 1 + left) * size + j - 1 - right;
        if (inner[cell] === -Infinity) continue;
        const join =
          left + right === 0
            ? (strength(i, j) + strength(i + 1, j - 1)) / 2
            : -LOOP.open - LOOP.base * (left + right - 2) - LOOP.lopsided * Math.abs(left - right);
        if (inner[cell] + join <= stability) continue;
        stability = inner[cell] + join;
        best = cell;
      }
    }
    return { stability, cell: best };
  };
  let best = { stability: 0, cell: -1 };
  for (let span = LEAST_LOOP + 1; span < size; span++) {
    for (let i = 0, j = span; j < size; i++, j++) {
      const gain = bias?.(first + i, first + j, strength(i, j) > 0) ?? 0;
      if (strength(i, j) === 0 && gain <= 0) continue;
      const { stability, cell } = follow(i, j);
      inner[i * size + j] = stability + gain;
      next[i * size + j] = cell;
      if (stability + gain > best.stability) best = { stability: stability + gain, cell: i * size + j };
    }
  }
  if (closed) best = follow(-1, size);
  const pairs: [number, number][] = [];
  for (let { cell } = best; cell >= 0; cell = next[cell])
    pairs.push([first + Math.floor(cell / size), first + (cell % size)]);
  return { pairs, stability: best.stability };
}

function isStableTetraloop(masks: Uint8Array, at: number): boolean {
  const [first, , third, fourth] = masks.subarray(at, at + 4);
  return first === G
    ? (third === A || third === G) && fourth === A
    : first === U && third === C && fourth === G;
}

function strengthOf(five: number, three: number): number {
  const kind = pairKind(five, three);
  if (kind === 'canonical') return (five | three) === (C | G) ? STACK.strong : STACK.weak;
  return kind === 'wobble' ? STACK.wobble : 0;
}
