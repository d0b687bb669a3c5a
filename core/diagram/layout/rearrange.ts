import { copyArrangement, snapTurn, turnBranch } from './arrangement.ts';
import { type Point, bearing, pointAt, wrapAngle } from './geometry.ts';
import { type Layout, poseLayout } from './layout.ts';
import { reflection, rotation } from './motion.ts';
import { footOf, mirroredBranch, movedBranch } from './move-branch.ts';
import { loopSlots } from './saved-drawing.ts';
import { branchAt } from './skeleton.ts';

/** The branch that a slot is moved by: its whole helix, or with `nearest` only from the last bulge on. 0 is everything. */
export function gripOf({ template: { skeleton } }: Layout, slot: number, nearest = false): number {
  let branch = branchAt(skeleton, slot);
  while (!nearest && branch > 0 && skeleton[skeleton[branch].parent].children.length === 1)
    branch = skeleton[branch].parent;
  return branch;
}

/** The point that a branch turns about. */
export function pivotOf(layout: Layout, branch: number): Point {
  const {
    template: { skeleton },
    pose,
    points,
  } = layout;
  const loop = Math.max(0, skeleton[branch].parent);
  if (pose && !pose.arrangement.isOnLine) return pose.centre(loop);
  if (pose && loop === 0 && branch > 0) return footOf(layout, branch);
  const slots = loopSlots(skeleton, loop);
  const mean = (values: Float64Array): number =>
    slots.reduce((sum, slot) => sum + values[slot], 0) / slots.length;
  return { x: mean(points.x), y: mean(points.y) };
}

/** Turns a branch clockwise on the page by about `angle`, in steps of `unit`. */
export function turned(layout: Layout, branch: number, angle: number, unit: number): Layout {
  const { template, pose } = layout;
  if (!pose) return movedBranch(layout, branch, rotation(pivotOf(layout, branch), snapTurn(angle, unit)));
  const arrangement = copyArrangement(pose.arrangement);
  const sense = branch === 0 ? 1 : pose.senses[template.skeleton[branch].parent];
  const turn = snapTurn(arrangement.turns[branch] + sense * angle, unit);
  turnBranch(template.skeleton, arrangement, branch, branch === 0 ? wrapAngle(turn) : turn);
  return poseLayout(template, arrangement, true);
}

/** Mirrors a branch about its own stem. */
export function flipped(layout: Layout, branch: number): Layout {
  const { template, pose } = layout;
  if (!pose) {
    const { origin, heading } = axisOf(layout, branch);
    return mirroredBranch(layout, branch, reflection(origin, heading));
  }
  const arrangement = copyArrangement(pose.arrangement);
  arrangement.flips[branch] ^= 1;
  return poseLayout(template, arrangement, true);
}

/** Which side of a branch's stem a point is on: 1, −1, or 0 on the line. */
export function sideOf(layout: Layout, branch: number, point: Point): number {
  const { origin, heading } = axisOf(layout, branch);
  return Math.sign(wrapAngle(bearing(origin, point) - heading));
}

/** The line along the middle of a branch's stem. That of a whole saved drawing is upright. */
function axisOf(layout: Layout, branch: number): { origin: Point; heading: number } {
  const { template, pose, points } = layout;
  if (pose && !pose.arrangement.isOnLine)
    return {
      origin: pointAt(pose.starts, branch),
      heading: bearing({ x: 0, y: 0 }, pointAt(pose.axes, branch)),
    };
  if (branch === 0) return { origin: pivotOf(layout, 0), heading: Math.PI / 2 };
  const { five, three } = template.skeleton[branch];
  return {
    origin: footOf(layout, branch),
    heading: bearing(pointAt(points, five), pointAt(points, three)) - Math.PI / 2,
  };
}
