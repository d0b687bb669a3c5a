/** Matches of one family that are chained: the best ones. */
const MOST_MATCHES = 200;
/** Bits for a gap between two matches, and for each base of its length. */
const GAP = { open: 7, extend: 0.5 };
/** Bits for each base between two matches, which fit poorly or they would be part of one. */
const BETWEEN_BITS = 0.1;

/** Bases `from` up to `to` against consecutive nodes, without a gap. Base `i` is at node `i + diagonal`. */
export interface UngappedMatch {
  readonly from: number;
  readonly to: number;
  readonly diagonal: number;
  readonly bits: number;
}

/** Matches that follow one another in both the query and the family. */
export interface Chain {
  readonly matches: readonly UngappedMatch[];
  readonly bits: number;
}

/** What it costs to go on from one match to the next, `shift` diagonals and `between` bases further. */
export function linkBits(shift: number, between: number): number {
  return (shift === 0 ? 0 : GAP.open + GAP.extend * Math.abs(shift)) + BETWEEN_BITS * Math.max(0, between);
}

/** The best chain. No gap in it costs more than `resumeBits`, so it can pass an intron. */
export function bestChain(given: readonly UngappedMatch[], resumeBits: number): Chain {
  const matches = given
    .toSorted((a, b) => b.bits - a.bits)
    .slice(0, MOST_MATCHES)
    .sort((a, b) => a.from - b.from);
  const totals = matches.map(({ bits }) => bits);
  const before = matches.map(() => -1);
  let last = 0;
  matches.forEach((match, at) => {
    for (let earlier = 0; earlier < at; earlier++) {
      const { to, diagonal } = matches[earlier];
      const shift = match.diagonal - diagonal;
      const between = match.from - to + Math.min(0, shift);
      const keptShare = 1 + Math.min(0, between) / (match.to - match.from);
      if (keptShare <= 0) continue;
      const cost = Math.min(resumeBits, linkBits(shift, between));
      const total = totals[earlier] + keptShare * match.bits - cost;
      if (total <= totals[at]) continue;
      totals[at] = total;
      before[at] = earlier;
    }
    if (totals[at] > totals[last]) last = at;
  });
  const chained: UngappedMatch[] = [];
  for (let at = last; at >= 0; at = before[at]) chained.push(matches[at]);
  return { matches: chained.reverse(), bits: totals[last] };
}
