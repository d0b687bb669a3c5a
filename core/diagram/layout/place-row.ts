import { baseAt } from '../../model/row.ts';
import type { PairTable } from '../../model/structure.ts';
import { type Insertion, foldedPart, waysBetween, waysBeyond } from './detours.ts';
import {
  DEGREE,
  type Point,
  type Points,
  bearing,
  between,
  makePoints,
  pointAt,
  setPoint,
  towards,
} from './geometry.ts';
import { type Layout, senseAt } from './layout.ts';
import { Obstacles } from './obstacles.ts';
import { ownPins, pinnedBases, withoutDisplaced } from './pins.ts';
import { windingsBetween, windingsBeyond } from './winding.ts';

/** A molecule closed by one helix has its ends drawn straight on, up to this many bases, and a little apart. */
const STRAIGHT_END = { bases: 12, splay: 25 * DEGREE };
/** Bases that may go on past the template's end, in the way that it was heading. */
const LONGEST_OVERRUN = 12;

export interface RowPoints {
  readonly points: Points;
  /** Each base's slot, or −1. */
  readonly slots: Int32Array;
  readonly obstacles: Obstacles;
  /** False if some bases found no free place, and overlap others. */
  readonly isClear: boolean;
}

/**
 * Puts a row on a layout. Bases of the template's helices never move. Between two of them, a stretch
 * that has just the template's bases takes their places, and any other is drawn anew, on its own.
 */
export function placeRow(layout: Layout, columns: Int32Array, pairs: PairTable): RowPoints {
  // A row's own template has a slot even for the bases that share a column.
  const isOwn = layout.template.columns === columns;
  const slots = columns.map((column, base) =>
    isOwn ? base : column === columns[base - 1] ? -1 : baseAt(layout.template.columns, column),
  );
  const points = makePoints(columns.length);
  const takeSlots = (first: number, last: number): void => {
    for (let base = first; base <= last; base++)
      if (slots[base] >= 0) setPoint(points, base, pointAt(layout.points, slots[base]));
  };
  takeSlots(0, columns.length - 1);
  const obstacles = new Obstacles(points);
  const pins = isOwn
    ? ownPins(layout)
    : withoutDisplaced(pinnedBases(layout, columns, slots), { points, pairs, slots });
  if (pins.length === 0) return { points, slots, obstacles, isClear: columns.length === 0 };

  const stretchOf = (first: number, last: number, pin: number): Insertion => ({
    points,
    pairs,
    first,
    last,
    sense: senseAt(layout, slots[pin]),
  });
  const changed: { first: number; last: number; ways: Generator<void> }[] = [];
  for (let index = 1; index < pins.length; index++) {
    const [before, after] = [pins[index - 1], pins[index]];
    const stretch =
      after - before > 1 || slots[after] - slots[before] > 1
        ? stretchOf(before + 1, after - 1, before)
        : undefined;
    const isIntact = fillsSlots(slots, before, after) && !isBroken(layout, slots[before], slots[after]);
    if (!stretch || (isIntact && !foldedPart(stretch))) obstacles.add(before, after);
    else
      changed.push({
        first: before,
        last: after,
        ways: waysAcross(stretch, lineBetween(layout, slots[before], slots[after])),
      });
  }
  // Small changes have the fewest ways, so they choose first; the ends can go anywhere.
  changed.sort((a, b) => a.last - a.first - (b.last - b.first));
  const [head, tail, end] = [pins[0], pins[pins.length - 1], columns.length - 1];
  if (head > 0)
    changed.push({ first: 0, last: head, ways: waysToEnd(layout, slots, stretchOf(0, head - 1, head), -1) });
  if (tail < end)
    changed.push({
      first: tail,
      last: end,
      ways: waysToEnd(layout, slots, stretchOf(tail + 1, end, tail), 1),
    });

  let isClear = true;
  for (const { first, last, ways } of changed) {
    if (takeFirstFree(ways, points, obstacles, first, last)) continue;
    if (fillsSlots(slots, first, last)) takeSlots(first, last);
    isClear = false;
    obstacles.add(first, last);
  }
  return { points, slots, obstacles, isClear };
}

/** Adds the first way that touches nothing, and says whether there was one. If not, the points are left in the way that touches least. */
function takeFirstFree(
  ways: Generator<void>,
  points: Points,
  obstacles: Obstacles,
  first: number,
  last: number,
): boolean {
  let best: (Points & { touching: number }) | undefined;
  while (!ways.next().done) {
    if (obstacles.tryAdd(first, last)) return true;
    // A way that touches only itself is no better than one that crosses a helix.
    const touching = obstacles.countTouching(first, last, best?.touching ?? Infinity) || last - first;
    if (touching < (best?.touching ?? Infinity))
      best = { touching, x: points.x.slice(first, last + 1), y: points.y.slice(first, last + 1) };
  }
  if (best) {
    points.x.set(best.x, first);
    points.y.set(best.y, first);
  }
  return false;
}

function fillsSlots(slots: Int32Array, first: number, last: number): boolean {
  return (
    slots[first] >= 0 &&
    slots.subarray(first, last + 1).every((slot, offset) => slot === slots[first] + offset)
  );
}

function isBroken({ template: { breaks } }: Layout, from: number, to: number): boolean {
  for (let slot = from + 1; breaks && slot <= to; slot++) if (breaks.has(slot)) return true;
  return false;
}

/** Passes by the helices that lie wholly between the two slots. */
function lineBetween({ template: { nested }, points }: Layout, from: number, to: number): Point[] {
  const line = [pointAt(points, from)];
  for (
    let slot = from + 1;
    slot <= to;
    slot = nested[slot] > slot && nested[slot] < to ? nested[slot] : slot + 1
  ) {
    line.push(pointAt(points, slot));
  }
  return line;
}

function* waysAcross(stretch: Insertion, line: readonly Point[]): Generator<void> {
  yield* windingsBetween(stretch, line.length);
  yield* waysBetween(stretch, line);
}

function* waysToEnd(layout: Layout, slots: Int32Array, stretch: Insertion, step: number): Generator<void> {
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
