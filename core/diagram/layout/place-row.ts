import { baseAt } from '../../model/row.ts';
import { type PairTable, UNPAIRED } from '../../model/structure.ts';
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
  const slots = columns.map((column, base) =>
    column === columns[base - 1] ? -1 : baseAt(layout.template.columns, column),
  );
  const points = makePoints(columns.length);
  const takeSlots = (first: number, last: number): void => {
    for (let base = first; base <= last; base++)
      if (slots[base] >= 0) setPoint(points, base, pointAt(layout.points, slots[base]));
  };
  takeSlots(0, columns.length - 1);
  const obstacles = new Obstacles(points);
  const pins = pinnedBases(layout, columns, slots);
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
    if (!stretch || (fillsSlots(slots, before, after) && !foldedPart(stretch))) obstacles.add(before, after);
    else
      changed.push({
        first: before,
        last: after,
        ways: waysBetween(stretch, lineBetween(layout, slots[before], slots[after])),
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
    ways.next();
    const [x, y] = [points.x.slice(first, last + 1), points.y.slice(first, last + 1)];
    let isPlaced = obstacles.tryAdd(first, last);
    while (!isPlaced && !ways.next().done) isPlaced = obstacles.tryAdd(first, last);
    if (isPlaced) continue;
    // Where no way is free, the first is the least ugly.
    points.x.set(x, first);
    points.y.set(y, first);
    if (fillsSlots(slots, first, last)) takeSlots(first, last);
    isClear = false;
    obstacles.add(first, last);
  }
  return { points, slots, obstacles, isClear };
}

/** A base whose partner is deleted belongs to a loop in this row, but not one whose partner was merely not read. */
function pinnedBases({ template }: Layout, columns: Int32Array, slots: Int32Array): number[] {
  const pins: number[] = [];
  slots.forEach((slot, base) => {
    if (slot < 0 || template.nested[slot] === UNPAIRED) return;
    const partner = template.columns[template.nested[slot]];
    if (partner < columns[0] || partner > columns[columns.length - 1] || baseAt(columns, partner) >= 0)
      pins.push(base);
  });
  const anySlot = slots.findIndex((slot) => slot >= 0);
  return pins.length === 0 && anySlot >= 0 ? [anySlot] : pins;
}

function fillsSlots(slots: Int32Array, first: number, last: number): boolean {
  return (
    slots[first] >= 0 &&
    slots.subarray(first, last + 1).every((slot, offset) => slot === slots[first] + offset)
  );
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
    if (isClosingPair && count <= STRAIGHT_END.bases) {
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
  yield* waysBeyond(stretch, step, heading);
}
