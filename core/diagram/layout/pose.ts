import type { Arrangement } from './arrangement.ts';
import {
  DEGREE,
  PAIR_WIDTH,
  type Point,
  type Points,
  bearing,
  chordOf,
  fillArc,
  makePoints,
  norm,
  setPoint,
  sweepOver,
  towards,
} from './geometry.ts';
import type { Skeleton } from './skeleton.ts';

/** A lone pair gets a stem this long, or the loops on its two sides would touch. */
const LEAST_STEM = 0.8;
/** A short run between long stems may lean over them, which lets a small junction have square corners. */
const LEAN = { angle: 35 * DEGREE, mostBases: 8, leastPairs: 4 };

/** The unpaired bases between two stems lie on an arc: the loop's circle, or a lobe if that is too short. */
export interface RunShape {
  /** Half the angle that the arc turns by. */
  readonly sweep: number;
  /** Steps by which the run is stretched. */
  readonly stretch: number;
  /** Steps by which it stands out of the circle. */
  readonly lobe: number;
}

export interface LoopShape {
  readonly radius: number;
  /** From the centre to the middle of each of its pairs. */
  readonly apothem: number;
  readonly runs: readonly RunShape[];
  /** A disc that holds the loop with its lobes, placed from the centre. */
  readonly bound: { readonly ahead: number; readonly across: number; readonly radius: number };
}

/** The place of every stem and loop. After changing the arrangement, `reshape` and `place` bring it up to date. */
export class Pose {
  readonly skeleton: Skeleton;
  readonly arrangement: Arrangement;
  readonly loops: LoopShape[] = [];
  /** The middle of each stem's outer end. */
  readonly starts: Points;
  /** Each stem's direction as a unit vector. */
  readonly axes: Points;
  /** 1 where the chain goes clockwise round the loop, −1 where it is mirrored. */
  readonly senses: Int8Array;
  /** The cosine and sine of each turn, which spares `place` all trigonometry. */
  private readonly rotations: Points;

  constructor(skeleton: Skeleton, arrangement: Arrangement) {
    this.skeleton = skeleton;
    this.arrangement = arrangement;
    this.rotations = makePoints(skeleton.length);
    skeleton.forEach((_, branch) => this.reshape(branch));
    this.starts = makePoints(skeleton.length);
    this.axes = makePoints(skeleton.length);
    this.senses = new Int8Array(skeleton.length);
    this.place(0);
  }

  stemLength(branch: number): number {
    return Math.max(LEAST_STEM, this.skeleton[branch].pairs - 1);
  }

  /** The middle of a branch's loop. */
  centre(branch: number): Point {
    const reach = this.stemLength(branch) + this.loops[branch].apothem;
    const { starts, axes } = this;
    return { x: starts.x[branch] + reach * axes.x[branch], y: starts.y[branch] + reach * axes.y[branch] };
  }

  /** `shape` saves working it out again, when a change has been taken back. */
  reshape(branch: number, shape = shapeLoop(this.skeleton, this.arrangement, branch)): void {
    this.loops[branch] = shape;
    for (const child of this.skeleton[branch].children) {
      this.rotations.x[child] = Math.cos(this.arrangement.turns[child]);
      this.rotations.y[child] = Math.sin(this.arrangement.turns[child]);
    }
  }

  /** Places a branch and all that grows from it. */
  place(top: number): void {
    const { skeleton, starts, axes, rotations, senses } = this;
    const { turns, flips } = this.arrangement;
    if (top === 0) {
      senses[0] = flips[0] ? -1 : 1;
      setPoint(axes, 0, towards({ x: 0, y: 0 }, turns[0], 1));
    }
    for (let branch = Math.max(1, top), { end } = skeleton[top]; branch < end; branch++) {
      const { parent } = skeleton[branch];
      const cosine = rotations.x[branch];
      const sine = senses[parent] * rotations.y[branch];
      senses[branch] = flips[branch] ? -senses[parent] : senses[parent];
      axes.x[branch] = cosine * axes.x[parent] - sine * axes.y[parent];
      axes.y[branch] = sine * axes.x[parent] + cosine * axes.y[parent];
      const { apothem } = this.loops[parent];
      const reach = this.stemLength(parent) + apothem;
      starts.x[branch] = starts.x[parent] + reach * axes.x[parent] + apothem * axes.x[branch];
      starts.y[branch] = starts.y[parent] + reach * axes.y[parent] + apothem * axes.y[branch];
    }
  }

  /** The reverse of `place`, for one step: puts a branch's parent where it must be for the branch to stay. */
  placeParentOf(branch: number): void {
    const { starts, axes, rotations } = this;
    const { parent } = this.skeleton[branch];
    const cosine = rotations.x[branch];
    const sine = this.senses[parent] * rotations.y[branch];
    axes.x[parent] = cosine * axes.x[branch] + sine * axes.y[branch];
    axes.y[parent] = cosine * axes.y[branch] - sine * axes.x[branch];
    const { apothem } = this.loops[parent];
    const reach = this.stemLength(parent) + apothem;
    starts.x[parent] = starts.x[branch] - reach * axes.x[parent] - apothem * axes.x[branch];
    starts.y[parent] = starts.y[branch] - reach * axes.y[parent] - apothem * axes.y[branch];
  }

  /** Every position's place. */
  trace(): Points {
    const points = makePoints(this.skeleton[0].three);
    this.skeleton.forEach(({ five, three, pairs, parent }, branch) => {
      for (let pair = 0; pair < pairs; pair++) {
        const along = pairs === 1 ? LEAST_STEM / 2 : pair;
        const sense = this.senses[pair === 0 ? parent : branch];
        setPoint(points, five + pair, this.corner(branch, along, sense));
        setPoint(points, three - pair, this.corner(branch, along, -sense));
      }
      this.traceLoop(branch, points);
    });
    return points;
  }

  private traceLoop(branch: number, points: Points): void {
    const { five, pairs, children, runs } = this.skeleton[branch];
    const [sense, length, loop] = [this.senses[branch], this.stemLength(branch), this.loops[branch]];
    runs.forEach((count, run) => {
      const [before, after] = [children[run - 1], children[run]];
      const from = before === undefined ? this.corner(branch, length, sense) : this.corner(before, 0, -sense);
      const to = after === undefined ? this.corner(branch, length, -sense) : this.corner(after, 0, sense);
      const first = before === undefined ? five + Math.max(1, pairs) : this.skeleton[before].three + 1;
      const isLooseEnd =
        branch === 0 && (before === undefined) !== (after === undefined) && loop.runs[run].stretch > 0;
      if (!isLooseEnd) return fillArc(points, first, count, from, to, sense * loop.runs[run].sweep);
      // The chain's two ends need not reach each other, so they keep their usual steps.
      const [centre, step] = [this.centre(0), 2 * sense * Math.asin(0.5 / loop.radius)];
      const start = before === undefined ? bearing(centre, to) - count * step : bearing(centre, from) + step;
      for (let base = 0; base < count; base++)
        setPoint(points, first + base, towards(centre, start + base * step, loop.radius));
    });
  }

  /** On a stem's left edge for a `side` of 1, on its right for −1. */
  private corner(branch: number, along: number, side: number): Point {
    const [x, y, across] = [this.axes.x[branch], this.axes.y[branch], (side * PAIR_WIDTH) / 2];
    return {
      x: this.starts.x[branch] + along * x + across * y,
      y: this.starts.y[branch] + along * y - across * x,
    };
  }
}

/** Every loop is convex, or nearly so, which keeps it clear of its own stems and of the loops beyond them. */
function shapeLoop(skeleton: Skeleton, { turns, scales }: Arrangement, branch: number): LoopShape {
  const { children, runs } = skeleton[branch];
  const angleOf = (stem: number): number =>
    stem < 0 ? -Math.PI : stem < children.length ? turns[children[stem]] : Math.PI;
  let radius = Math.max(PAIR_WIDTH / 2, skeleton[branch].radius * scales[branch]);
  for (let run = 0; run < runs.length && children.length > 0; run++) {
    const half = (angleOf(run) - angleOf(run - 1)) / 2;
    const pairs = Math.min(
      skeleton[children[run - 1] ?? branch].pairs,
      skeleton[children[run] ?? branch].pairs,
    );
    const lean = pairs >= LEAN.leastPairs && runs[run] <= LEAN.mostBases ? LEAN.angle : 0;
    const sweep = Math.min(Math.PI, (half + lean) * (1 + 1 / runs[run]));
    const chord = Math.max(1, chordOf(runs[run] + 1, sweep));
    if (chord + PAIR_WIDTH * Math.cos(half) <= 0) continue;
    // The circle round the triangle of that chord and a pair.
    radius = Math.max(
      radius,
      norm(chord + PAIR_WIDTH * Math.cos(half), PAIR_WIDTH * Math.sin(half)) / (2 * Math.sin(half)),
    );
  }

  const pairAngle = Math.asin(PAIR_WIDTH / 2 / radius);
  const bound = { ahead: 0, across: 0, radius };
  const shapes = runs.map((count, run) => {
    const onCircle = (angleOf(run) - angleOf(run - 1)) / 2 - pairAngle;
    const stretch = (count + 1) * (2 * radius * Math.sin(onCircle / (count + 1)) - 1);
    if (stretch > -1e-3 || count === 0) return { sweep: onCircle, stretch: Math.max(0, stretch), lobe: 0 };
    const chord = 2 * radius * Math.sin(onCircle);
    const sweep = sweepOver(count + 1, chord);
    const lobe = (chord / 2) * (Math.tan(sweep / 2) - Math.tan(onCircle / 2));
    const middle = (angleOf(run) + angleOf(run - 1)) / 2;
    const ahead = (radius + lobe) * Math.cos(middle) - bound.ahead;
    const across = (radius + lobe) * Math.sin(middle) - bound.across;
    const growth = Math.max(0, norm(ahead, across) - bound.radius) / 2;
    bound.ahead += (growth * ahead) / norm(ahead, across);
    bound.across += (growth * across) / norm(ahead, across);
    bound.radius += growth;
    return { sweep, stretch: 0, lobe };
  });
  return { radius, apothem: radius * Math.cos(pairAngle), runs: shapes, bound };
}
