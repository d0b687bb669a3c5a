import type { Arrangement } from './arrangement.ts';
import { PAIR_WIDTH, type Point, type Points, bearing, between, pointAt, setPoint } from './geometry.ts';
import { moveSlots, reflection, rotation } from './motion.ts';
import { Obstacles } from './obstacles.ts';
import { Pose } from './pose.ts';
import type { Skeleton } from './skeleton.ts';

// A short RNA with several hairpins stands on a line, as in Rfam's figures.

/** A molecule stands on a line if it has no more bases than this, and no more of them on the line itself. */
const LONGEST = { chain: 500, line: 120 };
/** Steps kept between two branches, side by side. */
const GAP = 2;
/** Steps by which the line lies below the first pairs, and by which it starts out from them. */
const DROP = 0.7;
const ORIGIN = { x: 0, y: 0 };
const UP = -Math.PI / 2;

/** The same arrangement on a line, if that suits the molecule and nothing then overlaps. */
export function onLineIfApt(skeleton: Skeleton, arrangement: Arrangement): Arrangement {
  const [{ children, runs, three: length }] = skeleton;
  const unpaired = runs.reduce((sum, run) => sum + run);
  if (children.length < 2 || length > LONGEST.chain || unpaired > LONGEST.line) return arrangement;
  const turns = arrangement.turns.map((turn, branch) =>
    skeleton[branch].parent === 0 ? skeleton[branch].turn : turn,
  );
  const upright = { ...arrangement, turns, isOnLine: true };
  return new Obstacles(traceOnLine(new Pose(skeleton, upright))).tryAdd(0, length - 1)
    ? upright
    : arrangement;
}

/** Every position's place, with each branch as near to the one before as it can stand. */
export function traceOnLine(pose: Pose): Points {
  const { skeleton, arrangement, senses } = pose;
  const { children, runs } = skeleton[0];
  const points = pose.trace();
  const last = points.x.length - 1;
  /** How far right the branches so far reach, at each whole step of height. */
  const skyline = new Map<number, number>();
  let corner = 0;
  children.forEach((branch, index) => {
    const { five, three, turn } = skeleton[branch];
    const foot = between(pointAt(points, five), pointAt(points, three), 0.5);
    const heading = bearing(ORIGIN, pointAt(pose.axes, branch));
    if (senses[0] < 0) moveSlots(points, five, three, reflection(foot, heading));
    moveSlots(points, five, three, rotation(foot, UP + arrangement.turns[branch] - turn - heading));
    moveSlots(points, five, three, ({ x, y }) => ({ x: x - foot.x, y: y - foot.y }));

    let offset = corner + spanOf(runs[index]) + PAIR_WIDTH / 2;
    for (let slot = five; slot <= three; slot++) {
      for (const level of levelsNear(pointAt(points, slot)))
        offset = Math.max(
          offset,
          (skyline.get(level) ?? -Infinity) + (points.y[slot] > -GAP ? 1 : GAP) - points.x[slot],
        );
    }
    moveSlots(points, five, three, ({ x, y }) => ({ x: x + offset, y }));
    for (let slot = five; slot <= three; slot++) {
      const level = Math.round(points.y[slot]);
      skyline.set(level, Math.max(skyline.get(level) ?? -Infinity, points.x[slot]));
    }
    const end = offset - PAIR_WIDTH / 2;
    layRun(points, five - runs[index], runs[index], index === 0 ? end - spanOf(runs[0]) : corner, end);
    corner = offset + PAIR_WIDTH / 2;
  });
  const tail = runs[children.length];
  layRun(points, last + 1 - tail, tail, corner, corner + spanOf(tail));
  if (senses[0] < 0) moveSlots(points, 0, last, reflection(ORIGIN, UP));
  moveSlots(points, 0, last, rotation(ORIGIN, arrangement.turns[0] - UP));
  return points;
}

/** Steps between two stems with this many bases on the line between them. */
function spanOf(count: number): number {
  return count === 0 ? 1 : count - 1 + 2 * DROP;
}

function levelsNear({ y }: Point): number[] {
  return [-1, 0, 1].map((offset) => Math.round(y) + offset);
}

function layRun(points: Points, first: number, count: number, left: number, right: number): void {
  for (let base = 0; base < count; base++) {
    const share = count > 1 ? base / (count - 1) : 0.5;
    setPoint(points, first + base, { x: left + DROP + share * (right - left - 2 * DROP), y: DROP });
  }
}
