import { type Point, type Points, pointAt, setPoint } from './geometry.ts';

export type Motion = (point: Point) => Point;

/** Clockwise on the page. */
export function rotation(pivot: Point, angle: number): Motion {
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  return ({ x, y }) => ({
    x: pivot.x + (x - pivot.x) * cosine - (y - pivot.y) * sine,
    y: pivot.y + (x - pivot.x) * sine + (y - pivot.y) * cosine,
  });
}

/** In the line through `origin` with this heading. */
export function reflection(origin: Point, heading: number): Motion {
  const turn = rotation(origin, 2 * heading);
  return ({ x, y }) => turn({ x, y: 2 * origin.y - y });
}

export function moveSlots(points: Points, first: number, last: number, motion: Motion): void {
  for (let slot = first; slot <= last; slot++) setPoint(points, slot, motion(pointAt(points, slot)));
}
