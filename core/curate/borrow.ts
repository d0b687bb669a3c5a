import { distance, norm } from '../diagram/layout/geometry.ts';
import { type Place, WIDEST_PAIR, savedPlaces, withPlaces } from '../diagram/layout/saved-drawing.ts';
import type { DrawnSequence } from '../formats/drawing-file.ts';
import { type Alignment, type Frame, consensusStructure, makeAlignment } from '../model/alignment.ts';
import { HELIX_KEY, REGION_KEY, namedSpans, withNamedSpans } from '../model/column-tags.ts';
import { InputError } from '../model/input-error.ts';
import { makeRow } from '../model/row.ts';
import { noPairs, pairList } from '../model/structure.ts';
import { withConsensus } from '../structure/adopt.ts';
import { helicesOf } from '../structure/helices.ts';
import { NO_COLUMN, matchColumns } from './match-columns.ts';

/** A drawing is scaled to a usual step of 1, and may then be this many steps across. */
const WIDEST_DRAWING = 50_000;
/** A drawing does not fit if more than this share of the consensus's pairs are not side by side in it. */
const MOST_TORN = 0.25;

/** The consensus, names and drawing of `lender`, in the columns of `alignment`. No row need be in both. */
export async function borrowFrom(
  lender: Alignment,
  alignment: Alignment,
  onDistant?: () => void,
): Promise<Frame> {
  const columnOf = await matchColumns(lender, alignment, 'to-lender', onDistant);
  let loan = makeAlignment([], alignment.width);
  const theirs = consensusStructure(lender);
  if (theirs) {
    const pairs = noPairs(alignment.width);
    theirs.forEach((partner, column) => {
      if (partner >= 0 && columnOf[column] !== NO_COLUMN) pairs[columnOf[column]] = columnOf[partner];
    });
    loan = withConsensus(loan, pairs);
  }
  for (const key of [HELIX_KEY, REGION_KEY] as const) {
    const spans = namedSpans(lender, key).flatMap(({ from, to, name }) => {
      const columns = columnOf.subarray(from, to).filter((column) => column !== NO_COLUMN);
      return columns.length > 0 ? [{ name, from: columns[0], to: columns[columns.length - 1] + 1 }] : [];
    });
    loan = withNamedSpans(loan, key, spans);
  }
  return withPlaces(loan, placesIn(savedPlaces(lender), columnOf));
}

/** Each kind of thing that the loan has replaces the alignment's own, but for its consensus if that is to be kept. */
export function withBorrowed(alignment: Alignment, loan: Frame, keepsConsensus = false): Alignment {
  const pairs = consensusStructure(loan);
  let result =
    pairs && !(keepsConsensus && consensusStructure(alignment)) ? withConsensus(alignment, pairs) : alignment;
  for (const key of [HELIX_KEY, REGION_KEY] as const) {
    const spans = namedSpans(loan, key);
    if (spans.length > 0) result = withNamedSpans(result, key, spans);
  }
  const places = savedPlaces(loan);
  return places.length > 0 ? withPlaces(result, places) : result;
}

/**
 * Another program's drawing as a loan: its sequence is aligned, and each base's place goes to its column.
 * `onMisfit` hears if many of the consensus's pairs are then not side by side.
 */
export async function borrowDrawing(
  drawn: DrawnSequence,
  alignment: Alignment,
  onMisfit?: () => void,
): Promise<Frame> {
  const lender = makeAlignment([makeRow(drawn, Int32Array.from(drawn.bases.keys()))], drawn.bases.length);
  const places = placesIn(inSteps(drawn), await matchColumns(lender, alignment, 'to-alignment'));
  if (isMisfit(places, alignment)) onMisfit?.();
  return withPlaces(makeAlignment([], alignment.width), places);
}

/** Helices that the drawing wholly lacks do not count, since they are drawn anew. */
function isMisfit(places: readonly Place[], frame: Frame): boolean {
  const placeOf = new Map(places.map((place) => [place.column, place]));
  const pairs = pairList(helicesOf(consensusStructure(frame) ?? noPairs(0)).nested)
    .map((pair) => pair.map((column) => placeOf.get(column)))
    .filter(([five, three]) => five ?? three);
  const torn = pairs.filter(([five, three]) => !five || !three || distance(five, three) > WIDEST_PAIR);
  return torn.length > MOST_TORN * pairs.length;
}

function placesIn(places: readonly Place[], columnOf: Int32Array): Place[] {
  return places.flatMap((place, at) => {
    const followsLoss = place.followsLoss || (at > 0 && columnOf[places[at - 1].column] === NO_COLUMN);
    return columnOf[place.column] === NO_COLUMN
      ? []
      : [{ ...place, column: columnOf[place.column], followsLoss }];
  });
}

function inSteps({ x, y }: DrawnSequence): Place[] {
  const steps = x
    .subarray(1)
    .map((_, at) => norm(x[at + 1] - x[at], y[at + 1] - y[at]))
    .sort();
  const step = steps[steps.length >> 1];
  const places = Array.from(x, (_, column) => ({
    column,
    x: (x[column] - x[0]) / step,
    y: (y[column] - y[0]) / step,
  }));
  if (places.every((place) => norm(place.x, place.y) < WIDEST_DRAWING)) return places;
  throw new InputError(
    'most bases of the drawing lie on one spot, or one lies far from the rest',
    'check their places',
  );
}
