import { type PairTable, noPairs, withoutPseudoknots } from '../../model/structure.ts';
import { naturalArrangement } from './arrangement.ts';
import { Bodies } from './bodies.ts';
import { type Point, type Points, between, pointAt } from './geometry.ts';
import { Pose } from './pose.ts';
import { skeletonOf } from './skeleton.ts';
import { untangle } from './untangle.ts';

/** A stretch of a row drawn on its own, as if closed by one more pair: its foot. It can be planted anywhere. */
export class Subdrawing {
  readonly first: number;
  readonly last: number;
  private readonly points: Points;
  private readonly foot: Point;

  /** `sense` is 1 to go clockwise, −1 for the mirror image. Pairs that leave the stretch are ignored. */
  constructor(pairs: PairTable, first: number, last: number, sense: number) {
    this.first = first;
    this.last = last;
    const closed = noPairs(last - first + 3);
    closed.set(
      pairs
        .subarray(first, last + 1)
        .map((partner) => (partner >= first && partner <= last ? partner - first + 1 : -1)),
      1,
    );
    [closed[0], closed[closed.length - 1]] = [closed.length - 1, 0];
    const skeleton = skeletonOf(withoutPseudoknots(closed));
    const arrangement = naturalArrangement(skeleton);
    [arrangement.turns[0], arrangement.flips[0]] = [0, Number(sense < 0)];
    const pose = new Pose(skeleton, arrangement);
    untangle(new Bodies(pose), true);
    this.points = pose.trace();
    this.foot = between(pointAt(this.points, 0), pointAt(this.points, closed.length - 1), 0.5);
  }

  /** Sets its bases in `target`, with the middle of its foot at `at`. */
  plant(target: Points, at: Point, heading: number): void {
    const [cosine, sine] = [Math.cos(heading), Math.sin(heading)];
    for (let base = this.first; base <= this.last; base++) {
      const ahead = this.points.x[base - this.first + 1] - this.foot.x;
      const across = this.points.y[base - this.first + 1] - this.foot.y;
      target.x[base] = at.x + ahead * cosine - across * sine;
      target.y[base] = at.y + ahead * sine + across * cosine;
    }
  }
}
