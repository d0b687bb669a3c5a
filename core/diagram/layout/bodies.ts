import { type Box, PAIR_WIDTH, norm, segmentDistance, segmentsCross } from './geometry.ts';
import type { Pose } from './pose.ts';
import { largestChild } from './skeleton.ts';

/** Steps that must lie between the bases of two branches. */
export const CLEARANCE = 0.8;
/** A stem's ends lie inside its loops, so its capsule's round ends may start this far in. */
const STEM_INSET = 0.4;
/** Placing a body, or measuring its gap to another, takes about as long as looking at this many boxes. */
const PLACING_WORK = 4;
/** From this many stems on, a loop's branches are boxed in groups, so that each need not look at all the others. */
const WIDE_LOOP = 100;

/** A branch as a solid: a capsule for its stem, a disc for its loop, and a circle round both. */
class Body {
  readonly start = { x: 0.5, y: 0.5 };
  readonly tip = { x: 0.5, y: 0.5 };
  loopX = 0.5;
  loopY = 0.5;
  loopRadius = 0.5;
  x = 0.5;
  y = 0.5;
  radius = 0.5;
  /** The first of the branches that lead to this one in a straight line. */
  line = 0;
  /** A box round this branch and all that grows from it. */
  left = 0.5;
  top = 0.5;
  right = 0.5;
  bottom = 0.5;
  /** On a wide loop, a box round this branch and the next few, which `end` follows. */
  group: (Box & { readonly end: number }) | undefined = undefined;
}

/** How far apart the branches of a pose are. */
export class Bodies {
  readonly pose: Pose;
  readonly list: readonly Body[];
  /** Bodies placed or looked at so far: a measure of time that is the same on every machine. */
  work = 0;

  constructor(pose: Pose) {
    this.pose = pose;
    this.list = pose.skeleton.map(() => new Body());
    this.place(0);
  }

  /** Places a branch and all that grows from it, in the pose too. */
  place(top: number): void {
    const { skeleton } = this.pose;
    this.placeAlone(top);
    for (let above = skeleton[top].parent; above >= 0; above = skeleton[above].parent) this.enclose(above);
  }

  /**
   * Places a changed loop and its smaller children round its largest, which stays where it is. So a pass
   * from the tips inwards moves few bodies, however deep the structure. The pass must end with `place`.
   */
  placeRoundLargest(loop: number): void {
    const { skeleton } = this.pose;
    const largest = largestChild(skeleton, loop);
    if (loop === 0 || largest === undefined) return this.placeAlone(loop);
    this.pose.placeParentOf(largest);
    this.fit(loop);
    for (const child of skeleton[loop].children) if (child !== largest) this.placeAlone(child);
    this.enclose(loop);
  }

  /** After a stem has turned, finds again which of the branches beyond it are in a straight line. */
  findLines(top: number): void {
    const { skeleton, arrangement } = this.pose;
    for (let branch = Math.max(1, top), { end } = skeleton[top]; branch < end; branch++)
      this.list[branch].line =
        arrangement.turns[branch] === 0 ? this.list[skeleton[branch].parent].line : branch;
  }

  private placeAlone(top: number): void {
    const { end } = this.pose.skeleton[top];
    this.pose.place(top);
    this.work += PLACING_WORK * (end - top);
    for (let branch = top; branch < end; branch++) this.fit(branch);
    this.findLines(top);
    for (let branch = end - 1; branch >= top; branch--) this.enclose(branch);
  }

  private fit(branch: number): void {
    const { pose, list } = this;
    const { starts, axes } = pose;
    const body = list[branch];
    const { apothem, bound } = pose.loops[branch];
    const x = starts.x[branch];
    const y = starts.y[branch];
    const dx = axes.x[branch];
    const dy = axes.y[branch];
    const length = pose.stemLength(branch);
    const ahead = length + apothem + bound.ahead;
    const across = pose.senses[branch] * bound.across;
    body.start.x = x + STEM_INSET * dx;
    body.start.y = y + STEM_INSET * dy;
    body.tip.x = x + (length - STEM_INSET) * dx;
    body.tip.y = y + (length - STEM_INSET) * dy;
    body.loopX = x + ahead * dx - across * dy;
    body.loopY = y + ahead * dy + across * dx;
    body.loopRadius = bound.radius;
    const middle = (ahead + bound.radius) / 2;
    body.x = x + middle * dx;
    body.y = y + middle * dy;
    body.radius = Math.max(middle + PAIR_WIDTH / 2, norm(ahead - middle, across) + bound.radius);
  }

  private enclose(branch: number): void {
    const body = this.list[branch];
    const { children } = this.pose.skeleton[branch];
    this.work += children.length;
    body.left = body.x - body.radius;
    body.right = body.x + body.radius;
    body.top = body.y - body.radius;
    body.bottom = body.y + body.radius;
    for (let index = 0; index < children.length; index++) {
      const child = this.list[children[index]];
      if (child.left < body.left) body.left = child.left;
      if (child.right > body.right) body.right = child.right;
      if (child.top < body.top) body.top = child.top;
      if (child.bottom > body.bottom) body.bottom = child.bottom;
    }
    if (children.length >= WIDE_LOOP) this.group(children);
  }

  private group(children: readonly number[]): void {
    const size = Math.ceil(Math.sqrt(children.length));
    for (let first = 0; first < children.length; first += size) {
      const members = children.slice(first, first + size);
      const box = members.map((child): Box => this.list[child]).reduce(joined);
      const { end } = this.pose.skeleton[members[members.length - 1]];
      this.list[members[0]].group = {
        left: box.left,
        top: box.top,
        right: box.right,
        bottom: box.bottom,
        end,
      };
    }
  }

  /** Steps between two branches, negative if they overlap. Parts that a loop's convexity keeps apart are left out. */
  gap(earlier: number, later: number): number {
    const { skeleton, arrangement } = this.pose;
    const a = this.list[earlier];
    const b = this.list[later];
    if (later < skeleton[earlier].end && earlier >= b.line) return Infinity;
    const { parent } = skeleton[later];
    if (parent === earlier)
      return Math.abs(arrangement.turns[later]) > Math.PI / 2 && parent > 0 ? loopToStem(b, a) : Infinity;
    if (skeleton[b.line].parent === earlier)
      return earlier > 0 ? Math.min(loopToStem(b, a), stemToStem(a, b)) : Infinity;
    const loops = norm(a.loopX - b.loopX, a.loopY - b.loopY) - a.loopRadius - b.loopRadius;
    const gap = Math.min(loops, loopToStem(a, b), loopToStem(b, a));
    return parent === skeleton[earlier].parent ? gap : Math.min(gap, stemToStem(a, b));
  }

  /**
   * Sums `measure` over the pairs of branches, within `range` of each other, that move against each
   * other when this loop changes. With `inside`, only those that both grow from it. Stops at `limit`.
   */
  sumAround(
    loop: number,
    range: number,
    measure: (earlier: number, later: number) => number,
    inside = false,
    limit = Infinity,
  ): number {
    const { list } = this;
    const { skeleton } = this.pose;
    const { end } = skeleton[loop];
    const last = inside ? end : list.length;
    let sum = 0;
    // Round the loop itself and the children before the present one.
    const own = list[loop];
    let passed = boxOfDisc(own.x, own.y, own.radius);
    for (let moved = loop, child = loop; moved < end && sum < limit; moved++) {
      if (skeleton[moved].parent === loop) {
        if (inside && child !== loop) passed = joined(passed, list[child]);
        child = moved;
      }
      if (inside && areApart(passed, list[moved], range)) {
        moved = skeleton[moved].end - 1;
        continue;
      }
      const { x, y } = list[moved];
      const near = list[moved].radius + range;
      for (let other = inside ? loop : 0; other < last;) {
        const body = list[other];
        this.work++;
        // The branches of one child move as one, and later children have their own turn.
        if (other === child) other = end;
        else if (isOutside(x, y, near, body)) {
          const { group } = body;
          other = group && other !== loop && isOutside(x, y, near, group) ? group.end : skeleton[other].end;
        } else {
          if ((x - body.x) ** 2 + (y - body.y) ** 2 < (near + body.radius) ** 2) {
            this.work += PLACING_WORK;
            sum += other < moved ? measure(other, moved) : measure(moved, other);
          }
          other++;
        }
      }
    }
    return sum;
  }
}

function isOutside(x: number, y: number, margin: number, box: Box): boolean {
  return x + margin < box.left || x - margin > box.right || y + margin < box.top || y - margin > box.bottom;
}

function boxOfDisc(x: number, y: number, radius: number): Box {
  return { left: x - radius, top: y - radius, right: x + radius, bottom: y + radius };
}

function joined(a: Box, b: Box): Box {
  return {
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  };
}

function areApart(a: Box, b: Box, range: number): boolean {
  return Math.max(a.left - b.right, b.left - a.right, a.top - b.bottom, b.top - a.bottom) > range;
}

function loopToStem({ loopX, loopY, loopRadius }: Body, stem: Body): number {
  return toAxis(loopX, loopY, stem) - loopRadius - PAIR_WIDTH / 2;
}

function stemToStem(a: Body, b: Body): number {
  if (segmentsCross(a.start, a.tip, b.start, b.tip)) return -PAIR_WIDTH;
  const fromA = Math.min(toAxis(a.start.x, a.start.y, b), toAxis(a.tip.x, a.tip.y, b));
  return Math.min(fromA, toAxis(b.start.x, b.start.y, a), toAxis(b.tip.x, b.tip.y, a)) - PAIR_WIDTH;
}

function toAxis(x: number, y: number, { start, tip }: Body): number {
  return segmentDistance(x, y, start.x, start.y, tip.x, tip.y);
}
