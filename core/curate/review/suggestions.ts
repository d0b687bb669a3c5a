import { masksOf } from '../../model/bases.ts';
import type { Row } from '../../model/row.ts';
import type { Span } from '../../model/span.ts';
import { type PairTable, UNPAIRED } from '../../model/structure.ts';
import { tallyPairs } from '../../structure/pair-counts.ts';
import { REVIEWED, markSpan } from '../marks.ts';
import { movedSpans, placeBases } from '../place-bases.ts';
import type { Appraisal, Move } from './appraisal.ts';

const MOST_SUGGESTIONS = 4;
/** The commonest of the drawn placements, from which those are chosen. */
const MOST_CANDIDATES = 60;
/** Placements that make the same pairs count as one if they differ in at most this share of the place's bases. */
const LEEWAY = 0.1;
/**
 * How many times as probable as the present placement another must be for a recommendation, by what it does to the
 * row's pairs. Where the method would undo a curator's work, it seldom pairs better. Chosen on held-out rows.
 */
const LEAST_ODDS = { pairsBetter: 30, pairsAsWell: 1e3, pairsWorse: 1e6 };
/** Under this probability a placement is one of many, so it must pair better and also have the odds of `pairsAsWell`. */
const OFTEN_DRAWN = 0.2;

/** Another placement of part of a row. */
export interface Alternative extends Move {
  /** That the bases of the place lie so. In a long place, a few unpaired ones may lie otherwise. */
  readonly probability: number;
  /** Only the first of a place can be, and only if realigning would move the place too. */
  readonly recommended: boolean;
  /** Whether it is what realigning would give. */
  readonly isAnswer: boolean;
}

export interface Alternatives {
  /** The probability of the present placement. */
  readonly present: number;
  /** The most probable first. */
  readonly others: readonly Alternative[];
}

/** One placement of the bases within reach, and how many draws gave it. */
interface Variant {
  readonly columns: Int32Array;
  count: number;
}

export function spanOf({ from, columns }: Move): Span {
  return { from, to: from + columns.length };
}

/**
 * Up to four other placements of `place`, which move no base outside `reach`. The method's own answer is
 * taken first. Each further one comes nearest to the draws that those before it, and the present placement,
 * leave unexplained, so that they really differ.
 */
export function alternativesFor(
  appraisal: Appraisal,
  consensus: PairTable | undefined,
  place: Span,
  reach: Span,
): Alternatives {
  const { start, present, best, drawn } = variantsOf(appraisal, place, reach);
  const leeway = Math.floor(LEEWAY * (place.to - place.from));
  const isLoose = (column: number): boolean => (consensus?.[column] ?? UNPAIRED) === UNPAIRED;
  const areTwins = (one: Variant, other: Variant): boolean =>
    differences(one, other) <= leeway &&
    one.columns.every(
      (column, at) => column === other.columns[at] || (isLoose(column) && isLoose(other.columns[at])),
    );
  const chosen = chooseUnlike(drawn, present, best, areTwins);

  const counts = new Map(chosen.map((variant) => [variant, 0]));
  for (const variant of drawn) {
    const twin = variant === present ? undefined : chosen.find((other) => areTwins(variant, other));
    if (twin) counts.set(twin, (counts.get(twin) ?? 0) + variant.count);
  }
  const trust = appraisal.trustIn(place);
  const perDraw = trust / appraisal.draws.length;
  const probabilityOf = (variant: Variant): number => perDraw * (counts.get(variant) ?? variant.count);
  // The whole cannot be surer than its least sure base, whose doubt knows more than the draws.
  const mostDoubt = appraisal.doubt
    .subarray(place.from, place.to)
    .reduce((most, level) => Math.max(most, level), 0);
  const ofPresent =
    present.count > 0
      ? Math.min(probabilityOf(present), Math.max(perDraw, 1 - mostDoubt))
      : Math.max(1 - trust, Math.min(perDraw, appraisal.probabilityOfPresent(place)));

  const misplaced = (variant: Variant): number =>
    drawn.reduce((sum, other) => sum + other.count * differences(variant, other), 0);
  const isBetter = (variant: Variant): boolean => {
    const columns = columnsAfter(appraisal.row, { from: start, columns: variant.columns });
    const gain =
      pairScore(appraisal.row, columns, consensus) -
      pairScore(appraisal.row, appraisal.row.columns, consensus);
    const probability = probabilityOf(variant);
    return probability > oddsNeeded(gain, probability) * ofPresent && misplaced(variant) < misplaced(present);
  };
  const ranked = chosen.toSorted((a, b) => probabilityOf(b) - probabilityOf(a));
  const others = ranked.map((variant, rank): Alternative => {
    const moved = movedSpans(present.columns, variant.columns);
    const [from, to] = [moved[0].from, moved[moved.length - 1].to];
    return {
      from: start + from,
      columns: variant.columns.slice(from, to),
      probability: probabilityOf(variant),
      recommended: rank === 0 && best !== present && isBetter(variant),
      isAnswer: variant === best,
    };
  });
  return { present: ofPresent, others };
}

function oddsNeeded(pairsGained: number, probability: number): number {
  if (probability < OFTEN_DRAWN) return pairsGained > 0 ? LEAST_ODDS.pairsAsWell : Infinity;
  if (pairsGained < 0) return LEAST_ODDS.pairsWorse;
  return pairsGained > 0 ? LEAST_ODDS.pairsBetter : LEAST_ODDS.pairsAsWell;
}

/** The consensus pairs that form, less those that are mismatched. */
function pairScore({ bases }: Row, columns: Int32Array, consensus: PairTable | undefined): number {
  if (!consensus) return 0;
  const { good, nonCanonical } = tallyPairs(masksOf(bases), columns, consensus);
  return good - nonCanonical;
}

/** The distinct placements of the place, the commonest first. Their columns are those of the bases from `start` on. */
function variantsOf(
  { row, draws, best }: Appraisal,
  place: Span,
  reach: Span,
): { start: number; present: Variant; best: Variant | undefined; drawn: Variant[] } {
  let { from: start, to: end } = place;
  const movesHere = (moves: readonly Move[]): Move[] | undefined => {
    const here = moves.filter(({ from, columns }) => from < place.to && from + columns.length > place.from);
    if (here.length === 0) return here;
    const [from, to] = [here[0].from, spanOf(here[here.length - 1]).to];
    if (from < reach.from || to > reach.to) return undefined;
    [start, end] = [Math.min(start, from), Math.max(end, to)];
    return here;
  };
  const [ofBest, ...ofDraws] = [best, ...draws].map(movesHere);

  const present: Variant = { columns: row.columns.slice(start, end), count: 0 };
  const variants = new Map([['', present]]);
  const variantOf = (moves: readonly Move[]): Variant => {
    const key = moves.map(({ from, columns }) => `${from}:${columns.join()}`).join(' ');
    const known = variants.get(key);
    if (known) return known;
    const variant = { columns: present.columns.slice(), count: 0 };
    for (const { from, columns } of moves) variant.columns.set(columns, from - start);
    variants.set(key, variant);
    return variant;
  };
  for (const moves of ofDraws) if (moves) variantOf(moves).count++;
  const answer = ofBest && variantOf(ofBest);
  return { start, present, best: answer, drawn: [...variants.values()].sort((a, b) => b.count - a.count) };
}

function chooseUnlike(
  drawn: readonly Variant[],
  present: Variant,
  best: Variant | undefined,
  areTwins: (one: Variant, other: Variant) => boolean,
): Variant[] {
  const distancesOf = (variant: Variant): number[] => drawn.map((other) => differences(variant, other));
  const candidates = new Map(
    drawn.slice(0, MOST_CANDIDATES).map((variant) => [variant, distancesOf(variant)]),
  );
  let nearest = distancesOf(present);
  const mostHelpful = (): Variant | undefined => {
    let [found, most]: [Variant | undefined, number] = [undefined, 0];
    for (const [variant, distances] of candidates) {
      const gain = distances.reduce(
        (sum, distance, at) => sum + drawn[at].count * Math.max(0, nearest[at] - distance),
        0,
      );
      if (gain > most) [found, most] = [variant, gain];
    }
    return found;
  };
  const chosen: Variant[] = [];
  let next = best && best !== present ? best : mostHelpful();
  while (next && chosen.push(next) < MOST_SUGGESTIONS) {
    nearest = distancesOf(next).map((distance, at) => Math.min(distance, nearest[at]));
    for (const variant of candidates.keys()) if (areTwins(variant, next)) candidates.delete(variant);
    next = mostHelpful();
  }
  return chosen;
}

function differences({ columns: one }: Variant, { columns: other }: Variant): number {
  let count = 0;
  for (let at = 0; at < one.length; at++) if (one[at] !== other[at]) count++;
  return count;
}

/** The whole row's columns after a move. */
export function columnsAfter({ columns }: Pick<Row, 'columns'>, move: Move): Int32Array {
  const after = columns.slice();
  after.set(move.columns, move.from);
  return after;
}

/** Choosing a placement is the curator's own act: its bases count as placed by hand, and the place as reviewed. */
export function acceptSuggestion(row: Row, place: Span, move: Move): Row {
  const columns = columnsAfter(row, move);
  return [place, ...movedSpans(row.columns, columns)].reduce(
    (marked, span) => markSpan(marked, REVIEWED, span, true),
    placeBases(row, columns, 'hand'),
  );
}
