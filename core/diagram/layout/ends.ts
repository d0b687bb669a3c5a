import type { PairTable } from '../../model/structure.ts';
import { type Insertion, foldedPart, waysBeyond } from './detours.ts';
import { DEGREE, type Point, type Points, bearing, between, pointAt, setPoint, towards } from './geometry.ts';
import type { Layout } from './layout.ts';
import type { Obstacles } from './obstacles.ts';
import { windingsBeyond } from './winding.ts';

// Ways to draw the two ends of a row, beyond the layout's helices. `step` is −1 for the 5′ end and 1 for the 3′.

/** A molecule closed by one helix has its ends drawn straight on, up to this many bases, and a little apart. */
const STRAIGHT_END = { bases: 12, splay: 25 * DEGREE };
/** Bases that may go on past the template's end, in the way that it was heading. */
const LONGEST_OVERRUN = 12;

/** Places the pairs that the row stacks outside its first and last placed bases, if there is room, and counts them. */
export function lengthenClosingHelix(
  points: Points,
  pairs: PairTable,
  obstacles: Obstacles,
  head: number,
  tail: number,
): number {
  if (pairs[head] !== tail || pairs[head + 1] !== tail - 1) return 0;
  const heading = bearing(pointAt(points, head + 1), pointAt(points, head));
  let gained = 0;
  while (pairs[head - gained - 1] === tail + gained + 1) {
    gained++;
    setPoint(points, head - gained, towards(pointAt(points, head), heading, gained));
    setPoint(points, tail + gained, towards(pointAt(points, tail), heading, gained));
  }
  if (!obstacles.tryAdd(head - gained, head)) return 0;
  if (obstacles.tryAdd(tail, tail + gained)) return gained;
  obstacles.remove(head - gained, head);
  return 0;
}

/** For an end that has no places in the layout. */
export function* waysOnwards(stretch: Insertion, step: number, heading: number): Generator<void> {
  if (stretch.last - stretch.first >= LONGEST_OVERRUN && !foldedPart(stretch))
    yield* windingsBeyond(stretch, step, heading);
  yield* waysBeyond(stretch, step, heading);
}

export function* waysToEnd(
  layout: Layout,
  slots: Int32Array,
  stretch: Insertion,
  step: number,
): Generator<void> {
  const { points, first, last, sense } = stretch;
  const { skeleton } = layout.template;
  const [pin, count] = [step > 0 ? first - 1 : last + 1, last - first + 1];
  const slotAt = (steps: number): Point => pointAt(layout.points, slots[pin] + step * steps);
  const behind = slots[pin] - step;
  const heading = behind >= 0 && behind < layout.points.x.length ? bearing(slotAt(-1), slotAt(0)) : 0;
  const fill = (place: (steps: number) => Point): void => {
    for (let steps = 1; steps <= count; steps++) setPoint(points, pin + step * steps, place(steps));
  };
  if (!foldedPart(stretch)) {
    const isClosingPair =
      skeleton[0].children.length === 1 && [skeleton[1].five, skeleton[1].three].includes(slots[pin]);
    if (layout.pose && isClosingPair && count <= STRAIGHT_END.bases) {
      const splay = step < 0 ? sense * STRAIGHT_END.splay : 0;
      yield fill((steps) => towards(slotAt(0), heading + splay, steps));
    }
    const free = step > 0 ? layout.points.x.length - 1 - slots[pin] : slots[pin];
    if (count <= free + LONGEST_OVERRUN && layout.points.x.length > 1) {
      yield fill((steps) =>
        steps <= free ? slotAt(steps) : between(slotAt(free - 1), slotAt(free), 1 + steps - free),
      );
    }
  }
  // A flank goes on from the last base that has a place, so that the gene's own end is drawn as ever.
  let placed = 0;
  const hasPlace = (steps: number): boolean =>
    slots[pin + step * steps] >= 0 && slots[pin + step * steps] === slots[pin] + step * steps;
  while (placed < count && hasPlace(placed + 1)) placed++;
  if (count - placed > LONGEST_OVERRUN && !foldedPart(stretch)) {
    const rest = step > 0 ? { ...stretch, first: first + placed } : { ...stretch, last: last - placed };
    for (let steps = 1; steps <= placed; steps++) setPoint(points, pin + step * steps, slotAt(steps));
    yield* windingsBeyond(rest, step, placed > 0 ? bearing(slotAt(placed - 1), slotAt(placed)) : heading);
    yield* windingsBeyond(stretch, step, heading);
  }
  yield* waysBeyond(stretch, step, heading);
}
