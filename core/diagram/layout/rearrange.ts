import { copyArrangement, snapTurn, turnBranch } from './arrangement.ts';
import { type Point, bearing, pointAt, wrapAngle } from './geometry.ts';
import { type Layout, poseLayout } from './layout.ts';
import { branchAt } from './skeleton.ts';

/** The branch that a slot is moved by: its whole helix, or with `nearest` only from the last bulge on. 0 is everything. */
export function gripOf({ template: { skeleton } }: Layout, slot: number, nearest = false): number {
  let branch = branchAt(skeleton, slot);
  while (!nearest && branch > 0 && skeleton[skeleton[branch].parent].children.length === 1)
    branch = skeleton[branch].parent;
  return branch;
}

/** The point that a branch turns about. */
export function pivotOf({ template, pose }: Layout, branch: number): Point {
  return pose.centre(Math.max(0, template.skeleton[branch].parent));
}

/** Turns a branch clockwise on the page by about `angle`, to a multiple of `unit` from its parent. */
export function turned({ template, pose }: Layout, branch: number, angle: number, unit: number): Layout {
  const arrangement = copyArrangement(pose.arrangement);
  const sense = branch === 0 ? 1 : pose.senses[template.skeleton[branch].parent];
  const turn = snapTurn(arrangement.turns[branch] + sense * angle, unit);
  turnBranch(template.skeleton, arrangement, branch, branch === 0 ? wrapAngle(turn) : turn);
  return poseLayout(template, arrangement, true);
}

/** Mirrors a branch about its own stem. */
export function flipped({ template, pose }: Layout, branch: number): Layout {
  const arrangement = copyArrangement(pose.arrangement);
  arrangement.flips[branch] ^= 1;
  return poseLayout(template, arrangement, true);
}

/** Which side of a branch's stem a point is on: 1, −1, or 0 on the line. */
export function sideOf({ pose }: Layout, branch: number, point: Point): number {
  const heading = bearing({ x: 0, y: 0 }, pointAt(pose.axes, branch));
  return Math.sign(wrapAngle(bearing(pointAt(pose.starts, branch), point) - heading));
}
