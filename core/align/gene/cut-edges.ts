import { ANY_BASE } from '../../model/bases.ts';
import type { Span } from '../../model/span.ts';
import { type Excision, isInner, splice } from './splice.ts';

/** Bases by which the length of an insertion may be off, when it was found by sequence alone. */
const LENGTH_DOUBT = 8;
/** The same for its place. */
const PLACE_DOUBT = 20;
/** The most by which its length is changed to find a better one. */
const RESIZING = 4;
/** Bits of evidence for which they are moved. */
export const LEAST_GAIN_BITS = 1;
/** Fewer bases than this fit some site by chance. */
const SHORTEST_EXON = 6;

/** An insertion with hardly any bases between it and an end of the query is a flank. */
export function reachingEnds<Cut extends Excision>(length: number, cuts: readonly Cut[]): Cut[] {
  return cuts.map((cut, at) => {
    if (cut.unread > 0 || !isInner(cut, length)) return cut;
    if (at === 0 && cut.from < SHORTEST_EXON) return { ...cut, from: 0 };
    return at === cuts.length - 1 && length - cut.to < SHORTEST_EXON ? { ...cut, to: length } : cut;
  });
}

/** An insertion that is much the same as a run of N becomes that run, since an N fits any site as well as it fits none. */
export function snapToRunOfN<Cut extends Excision>(masks: Uint8Array, cut: Cut, limits: Span): Cut {
  const middle = (cut.from + cut.to) >> 1;
  if (cut.unread > 0 || !isInner(cut, masks.length) || masks[middle] !== ANY_BASE) return cut;
  let [from, to] = [middle, middle];
  while (from > limits.from && masks[from - 1] === ANY_BASE) from--;
  while (to < limits.to && masks[to] === ANY_BASE) to++;
  const spare = to - from - (cut.to - cut.from);
  if (spare < -LENGTH_DOUBT) return cut;
  // A much longer run also stands for bases of the gene, so that many of its Ns stay.
  return { ...cut, from, to: spare > LENGTH_DOUBT ? to - spare : to };
}

/** Slides each insertion to where the gene round it has the most evidence, which counts its pairs too. */
export function slideInsertions(
  masks: Uint8Array,
  cuts: readonly Excision[],
  bitsOf: (gene: Uint8Array) => number,
): readonly Excision[] {
  let best = cuts;
  cuts.forEach((cut, index) => {
    if (!isMovable(masks, cut)) return;
    const [start, end] = [best[index - 1]?.to ?? 0, best[index + 1]?.from ?? masks.length];
    let mostBits = bitsOf(splice(masks, best)) + LEAST_GAIN_BITS;
    for (let shift = -PLACE_DOUBT; shift <= PLACE_DOUBT; shift++) {
      if (shift === 0 || cut.from + shift <= start || cut.to + shift >= end) continue;
      const slid = best.with(index, { ...cut, from: cut.from + shift, to: cut.to + shift });
      const bits = bitsOf(splice(masks, slid));
      if (bits > mostBits) [best, mostBits] = [slid, bits];
    }
  });
  return best;
}

/** The cuts, with the longest insertion a few bases shorter or longer. */
export function* resizedInsertions(masks: Uint8Array, cuts: readonly Excision[]): Generator<Excision[]> {
  const [cut] = cuts.filter((each) => isMovable(masks, each)).sort((a, b) => b.to - b.from - (a.to - a.from));
  if (!cut) return;
  const index = cuts.indexOf(cut);
  for (let change = -RESIZING; change <= RESIZING; change++) {
    const to = cut.to + change;
    if (change !== 0 && to > cut.from && to < (cuts[index + 1]?.from ?? masks.length))
      yield cuts.with(index, { ...cut, to });
  }
}

function isMovable(masks: Uint8Array, cut: Excision): boolean {
  return isInner(cut, masks.length) && cut.unread === 0 && masks[cut.from] !== ANY_BASE;
}
