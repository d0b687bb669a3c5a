import { baseAt } from '../../model/row.ts';
import { type PairTable, UNPAIRED } from '../../model/structure.ts';
import { Branches } from './branches.ts';
import { type Insertion, foldedPart, waysBetween } from './detours.ts';
import { lengthenClosingHelix, waysOnwards, waysToEnd } from './ends.ts';
import { type Point, type Points, bearing, makePoints, pointAt, setPoint } from './geometry.ts';
import { type Layout, senseAt } from './layout.ts';
import { makeRoom } from './make-room.ts';
import { Obstacles } from './obstacles.ts';
import { ownPins, pinnedBases, withoutDisplaced } from './pins.ts';
import { windingsBetween } from './winding.ts';

export interface RowPoints {
  readonly points: Points;
  /** Each base's slot, or −1. */
  readonly slots: Int32Array;
  readonly obstacles: Obstacles;
  /** False if some bases found no free place, and overlap others. */
  readonly isClear: boolean;
}

/**
 * Puts a row on a layout. Bases of the template's helices take their places. Between two of them, a stretch
 * that has just the template's bases does too, and any other is drawn anew, on its own. Then a small branch
 * is drawn anew if the row pairs it differently, or if it is in the way of a stretch that found no room.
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
    else {
      // Spare bases on the line hang below it, clear of the hairpins.
      const hangs = isOnLineAfter(layout, slots[before]) && !foldedPart(stretch);
      const line = lineBetween(layout, slots[before], slots[after]);
      const ways = waysAcross(hangs ? { ...stretch, sense: -stretch.sense } : stretch, line);
      changed.push({ first: before, last: after, ways });
    }
  }
  // Small changes have the fewest ways, so they choose first; the ends can go anywhere.
  changed.sort((a, b) => a.last - a.first - (b.last - b.first));
  const [head, tail, end] = [pins[0], pins[pins.length - 1], columns.length - 1];
  const gained = lengthenClosingHelix(points, pairs, obstacles, head, tail);
  const waysFrom = (pin: number, stretch: Insertion, step: number): Generator<void> =>
    gained > 0
      ? waysOnwards(stretch, step, bearing(pointAt(points, pin), pointAt(points, pin + step)))
      : waysToEnd(layout, slots, stretch, step);
  const [start, stop] = [head - gained, tail + gained];
  if (start > 0)
    changed.push({ first: 0, last: start, ways: waysFrom(head, stretchOf(0, start - 1, head), -1) });
  if (stop < end)
    changed.push({ first: stop, last: end, ways: waysFrom(tail, stretchOf(stop + 1, end, tail), 1) });

  const crowded: number[] = [];
  for (const { first, last, ways } of changed) {
    if (takeFirstFree(ways, points, obstacles, first, last)) continue;
    if (fillsSlots(slots, first, last)) takeSlots(first, last);
    for (let segment = first; segment < last; segment++) crowded.push(segment);
    obstacles.add(first, last);
  }

  const senseAfter = (base: number): number =>
    senseAt(layout, slots[pins.findLast((pin) => pin <= base) ?? head]);
  const { partners, nested } = layout.template;
  const isAsSaved = (five: number, three: number): boolean =>
    slots[three] >= 0 &&
    partners?.[slots[five]] === slots[three] &&
    !isBroken(layout, slots[five], slots[three]);
  const isApart = (five: number, three: number): boolean =>
    nested[slots[five]] === UNPAIRED && isAsSaved(five, three);
  const branches = new Branches({ points, obstacles, pairs, senseAfter }, isApart);
  if (!isOwn) branches.joinTornPairs(isAsSaved);
  return { points, slots, obstacles, isClear: makeRoom(branches, crowded) };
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

function isOnLineAfter({ pose, template: { skeleton } }: Layout, slot: number): boolean {
  return (
    pose?.arrangement.isOnLine === true &&
    skeleton[0].children.some((child) => skeleton[child].three === slot)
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
