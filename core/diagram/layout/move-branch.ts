import { type Point, type Points, between, distance, fillArc, pointAt, sweepOver } from './geometry.ts';
import type { Layout } from './layout.ts';
import { type Motion, moveSlots } from './motion.ts';
import { drawnLayout } from './saved-drawing.ts';

// Rearranging a saved drawing, which has places but no pose: a branch moves as one piece.

/** The middle of a branch's first pair. */
export function footOf({ template: { skeleton }, points }: Layout, branch: number): Point {
  return between(pointAt(points, skeleton[branch].five), pointAt(points, skeleton[branch].three), 0.5);
}

/** Draws the slots between two others anew, on an arc that bulges out of a loop with this sense. */
export function joinSlots(points: Points, before: number, after: number, sense: number): void {
  const [from, to] = [pointAt(points, before), pointAt(points, after)];
  fillArc(
    points,
    before + 1,
    after - before - 1,
    from,
    to,
    sense * sweepOver(after - before, distance(from, to)),
  );
}

/** Moves a branch with all that grows from it. The runs on its two sides follow; an end of the chain goes with it. */
export function movedBranch(layout: Layout, branch: number, motion: Motion): Layout {
  const { template, senses } = layout;
  const { five, three, parent } = template.skeleton[branch];
  const points = { x: layout.points.x.slice(), y: layout.points.y.slice() };
  const before = template.nested.subarray(0, Math.max(0, five)).findLastIndex((partner) => partner >= 0);
  const after = template.nested.findIndex((partner, slot) => slot > three && partner >= 0);
  moveSlots(points, before < 0 ? 0 : five, after < 0 ? points.x.length - 1 : three, motion);
  if (before >= 0) joinSlots(points, before, five, senses[parent]);
  if (after >= 0) joinSlots(points, three, after, senses[parent]);
  return drawnLayout(template, points);
}

/** Mirrors a branch beyond its first pair, or else the whole drawing, in a line. */
export function mirroredBranch(layout: Layout, branch: number, mirror: Motion): Layout {
  const { five, three } = layout.template.skeleton[branch];
  const points = { x: layout.points.x.slice(), y: layout.points.y.slice() };
  moveSlots(points, five + 1, three - 1, mirror);
  return drawnLayout(layout.template, points);
}
