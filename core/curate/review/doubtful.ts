import { type Span, spansWhere } from '../../model/span.ts';
import type { PairTable } from '../../model/structure.ts';
import { carriedPairs } from '../../structure/row-pairs.ts';
import type { Appraisal } from './appraisal.ts';
import { columnsAfter, spanOf } from './suggestions.ts';

/** These were chosen on rows held out of the references of 16S and tRNA. */
const LISTING = {
  /** The probability of being misplaced from which a base is in doubt. */
  doubt: 0.04,
  /** What is added to it for a base in a broken pair. */
  broken: 0.04,
  /** The misplaced bases that a stretch must be expected to hold. */
  leastWeight: 0.15,
  /** Sure bases that may lie inside a stretch. */
  gap: 2,
  /** The same between the two strands of a helix. */
  loop: 6,
  /** A stretch that is expected to hold so many misplaced bases takes in their partners, up to `partnersWithin` bases away. */
  heavy: 2,
  partnersWithin: 14,
};

/** A stretch of a row that deserves a look. */
export interface Doubtful {
  readonly bases: Span;
  /** How many of its bases are expected to be misplaced. */
  readonly weight: number;
}

/** The stretches in doubt, in order. At least one base lies between any two, and none holds junk. */
export function doubtfulStretches(
  { row, doubt, best, junk, isSettled }: Appraisal,
  consensus: PairTable | undefined,
  isBroken: (base: number) => boolean,
): Doubtful[] {
  const isJunk = new Uint8Array(doubt.length);
  for (const { bases } of junk) isJunk.fill(1, bases.from, bases.to);
  const weights = doubt.map((level, base) =>
    isJunk[base] || isSettled(base) ? 0 : Math.min(1, level + (isBroken(base) ? LISTING.broken : 0)),
  );
  const isDoubtful = weights.map((weight) => Number(weight >= LISTING.doubt));
  // A move of the method's own must lie in one place, or no suggestion could make it.
  for (const { from, to } of best.map(spanOf)) isDoubtful.fill(1, from, to);

  const layouts = [row.columns, best.reduce((columns, move) => columnsAfter({ columns }, move), row.columns)];
  const partners = consensus ? layouts.map((columns) => carriedPairs(columns, consensus)) : [];
  const areStrands = (five: Span, three: Span): boolean =>
    partners.some((pairs) =>
      pairs.subarray(five.from, five.to).some((partner) => partner >= three.from && partner < three.to),
    );
  const joined = (spans: readonly Span[], belong: (before: Span, after: Span) => boolean): Span[] => {
    const kept: Span[] = [];
    for (let span of spans) {
      while (kept.length > 0) {
        const last = kept[kept.length - 1];
        if (isJunk.subarray(last.to, span.from).includes(1) || !belong(last, span)) break;
        span = { from: Math.min(last.from, span.from), to: Math.max(last.to, span.to) };
        kept.pop();
      }
      kept.push(span);
    }
    return kept;
  };
  const runs = joined(
    spansWhere(doubt.length, (base) => isDoubtful[base] === 1),
    (before, after) => after.from - before.to <= LISTING.gap,
  );
  const weightOf = ({ from, to }: Span): number =>
    weights.subarray(from, to).reduce((sum, weight) => sum + weight, 0);
  const withPartners = (span: Span): Span => {
    let { from, to } = span;
    for (const partner of weightOf(span) >= LISTING.heavy ? (partners.at(0)?.subarray(from, to) ?? []) : []) {
      const wider = { from: Math.min(from, partner), to: Math.max(to, partner + 1) };
      const isNear =
        partner >= Math.max(0, span.from - LISTING.partnersWithin) &&
        partner < span.to + LISTING.partnersWithin;
      if (isNear && !isSettled(partner) && !isJunk.subarray(wider.from, wider.to).includes(1))
        ({ from, to } = wider);
    }
    return { from, to };
  };
  const listed = joined(
    runs,
    (five, three) => three.from - five.to <= LISTING.loop && areStrands(five, three),
  )
    .filter((span) => weightOf(span) >= LISTING.leastWeight)
    .map(withPartners);
  return joined(listed, (before, after) => after.from <= before.to).map((bases) => ({
    bases,
    weight: weightOf(bases),
  }));
}
