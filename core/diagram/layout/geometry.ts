// Lengths are in backbone steps. As on a screen, y points down, so a growing angle turns clockwise.

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Each position's place. */
export interface Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export const DEGREE = Math.PI / 180;
/** Steps between the two bases of a pair. */
export const PAIR_WIDTH = 1.8;

export function makePoints(count: number): Points {
  return { x: new Float64Array(count), y: new Float64Array(count) };
}

export function pointAt({ x, y }: Points, at: number): Point {
  return { x: x[at], y: y[at] };
}

export function setPoint({ x, y }: Points, at: number, point: Point): void {
  x[at] = point.x;
  y[at] = point.y;
}

/** `Math.hypot` guards against overflow, at many times the cost. */
export function norm(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

export function distance(a: Point, b: Point): number {
  return norm(b.x - a.x, b.y - a.y);
}

export function bearing(from: Point, to: Point): number {
  return Math.atan2(to.y - from.y, to.x - from.x);
}

export function towards({ x, y }: Point, heading: number, length: number): Point {
  return { x: x + length * Math.cos(heading), y: y + length * Math.sin(heading) };
}

export function between(a: Point, b: Point, share: number): Point {
  return { x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) };
}

/** The same angle, from −π to π. */
export function wrapAngle(angle: number): number {
  return angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
}

/** Where a function that is true at `low` and false at `high` changes. */
export function bisect(low: number, high: number, holds: (value: number) => boolean, rounds = 24): number {
  for (let round = 0; round < rounds; round++) {
    const middle = (low + high) / 2;
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** The chord under a circular arc of this many unit steps. `sweep` is half the angle that the arc turns by. */
export function chordOf(steps: number, sweep: number): number {
  return Math.sin(sweep) / Math.sin(sweep / steps);
}

/** The reverse of `chordOf`; 0 for a chord that the steps cannot span. */
export function sweepOver(steps: number, chord: number): number {
  return chord >= steps
    ? 0
    : bisect(0, Math.PI, (sweep) => chordOf(steps, sweep) > chord, 12 + Math.log2(steps));
}

/**
 * Spreads positions `first` to `first + count - 1` evenly on the arc between two points. A positive
 * `sweep` bulges to the left of the way from one to the other.
 */
export function fillArc(
  points: Points,
  first: number,
  count: number,
  from: Point,
  to: Point,
  sweep: number,
): void {
  const [chord, heading] = [distance(from, to), bearing(from, to)];
  for (let step = 1; step <= count; step++) {
    const share = step / (count + 1);
    const reach = sweep === 0 ? share : Math.sin(sweep * share) / Math.sin(sweep);
    setPoint(points, first + step - 1, towards(from, heading - sweep * (1 - share), chord * reach));
  }
}

/** From the point (x, y) to the segment from (ax, ay) to (bx, by). */
export function segmentDistance(
  x: number,
  y: number,
  ax: number,
  ay: number,
  bx: number,
  by: number,
): number {
  const dx = bx - ax;
  const dy = by - ay;
  const share = Math.min(1, Math.max(0, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1)));
  return norm(x - ax - share * dx, y - ay - share * dy);
}

export function segmentsCross(a: Point, b: Point, c: Point, d: Point): boolean {
  return turnOf(a, b, c) * turnOf(a, b, d) < -1e-12 && turnOf(c, d, a) * turnOf(c, d, b) < -1e-12;
}

function turnOf(a: Point, b: Point, c: Point): number {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

export function boxAround(sets: readonly Points[], margin: number): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of sets) {
    for (let at = 0; at < x.length; at++) {
      left = Math.min(left, x[at]);
      right = Math.max(right, x[at]);
      top = Math.min(top, y[at]);
      bottom = Math.max(bottom, y[at]);
    }
  }
  if (left > right) left = top = right = bottom = 0;
  return { left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin };
}
