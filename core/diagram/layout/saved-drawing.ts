import { type Frame, consensusStructure } from '../../model/alignment.ts';
import { DRAWING_KEY, LOST_PLACES_MARK, columnTagValues, withColumnTags } from '../../model/column-tags.ts';
import { withTag } from '../../model/document-tags.ts';
import { UNPAIRED, noPairs } from '../../model/structure.ts';
import { rounded } from '../../model/wording.ts';
import { helicesOf } from '../../structure/helices.ts';
import { carriedPairs } from '../../structure/row-pairs.ts';
import { type Point, type Points, distance, makePoints, pointAt, setPoint } from './geometry.ts';
import { LAYOUT_KEY, type Layout } from './layout.ts';
import type { Skeleton } from './skeleton.ts';
import { type LayoutTemplate, makeTemplate } from './template.ts';

const WORD = /^(\d+):(-?\d{1,5}(?:\.\d+)?):(-?\d{1,5}(?:\.\d+)?)(.*)$/;
/** Decimals of a place, whose unit is the step between two bases. */
const DIGITS = 2;
/** Two columns that the drawing puts more steps apart than this are no stem of it, though they pair. */
export const WIDEST_PAIR = 4;

/** A column's place in a drawing. */
export interface Place extends Point {
  readonly column: number;
  /** Whether places just before it have been lost, with their columns. */
  readonly followsLoss?: boolean;
}

/** The places in `#=GF DRAWING`, by column. Words that are damaged or out of order are passed over. */
export function savedPlaces(frame: Frame): Place[] {
  const places: Place[] = [];
  for (const word of columnTagValues(frame, DRAWING_KEY).join(' ').split(/\s+/)) {
    const [, number, x, y, mark] = WORD.exec(word) ?? [];
    const column = Number(number) - 1;
    if (column > (places.at(-1)?.column ?? -1) && column < frame.width)
      places.push({ column, x: Number(x), y: Number(y), followsLoss: mark === LOST_PLACES_MARK });
  }
  return places;
}

/** Makes these places the document's drawing, in place of any arrangement; with none, it is laid out afresh. */
export function withPlaces<Framed extends Frame>(frame: Framed, places: readonly Place[]): Framed {
  const words = places.map(
    ({ column, x, y, followsLoss }) =>
      `${column + 1}:${rounded(x, DIGITS)}:${rounded(y, DIGITS)}${followsLoss ? LOST_PLACES_MARK : ''}`,
  );
  const unarranged = { ...frame, tags: withTag(frame.tags, LAYOUT_KEY, undefined) };
  return withColumnTags(unarranged, DRAWING_KEY, words.length > 0 ? [words.join(' ')] : []);
}

export function placesOf({ template: { columns, breaks }, points }: Layout): Place[] {
  return Array.from(columns, (column, slot) => ({
    column,
    ...pointAt(points, slot),
    followsLoss: breaks?.has(slot),
  }));
}

/** The layout of a document's saved drawing, if it has one. It does not depend on the rows. */
export function savedLayout(frame: Frame): Layout | undefined {
  const places = savedPlaces(frame);
  if (places.length < 2) return undefined;
  const columns = Int32Array.from(places, ({ column }) => column);
  const points = makePoints(places.length);
  places.forEach((place, slot) => setPoint(points, slot, place));
  const partners = carriedPairs(columns, consensusStructure(frame) ?? noPairs(frame.width));
  const close = partners.map((partner, slot) =>
    partner !== UNPAIRED && distance(places[slot], places[partner]) <= WIDEST_PAIR ? partner : UNPAIRED,
  );
  const breaks = new Set(places.flatMap(({ followsLoss }, slot) => (followsLoss ? [slot] : [])));
  return drawnLayout({ ...makeTemplate(columns, helicesOf(close).nested, []), breaks, partners }, points);
}

export function drawnLayout(template: LayoutTemplate, points: Points): Layout {
  const { skeleton } = template;
  const senses = Int8Array.from(skeleton.keys(), (branch) => {
    const corners = loopSlots(skeleton, branch).map((slot) => pointAt(points, slot));
    const area = corners.reduce((sum, a, at) => {
      const b = corners[(at + 1) % corners.length];
      return sum + a.x * b.y - b.x * a.y;
    }, 0);
    return area < 0 ? -1 : 1;
  });
  return { template, points, senses, isChosen: true };
}

/** The slots round a branch's loop, in order, with the pairs that bound it. */
export function loopSlots(skeleton: Skeleton, branch: number): number[] {
  const { five, three, pairs, children } = skeleton[branch];
  const [first, last] = branch === 0 ? [0, three - 1] : [five + pairs - 1, three - pairs + 1];
  const slots: number[] = [];
  for (let slot = first, next = 0; slot <= last; slot++) {
    slots.push(slot);
    if (slot === skeleton[children[next]]?.five) slot = skeleton[children[next++]].three - 1;
  }
  return slots;
}
