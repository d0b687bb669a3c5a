import { type Bodies, CLEARANCE } from './bodies.ts';
import { DEGREE } from './geometry.ts';
import { type Skeleton, hubOf, sizeOf } from './skeleton.ts';

/** What each flaw of a drawing costs, in one arbitrary unit. */
const COST = {
  /** A step of stretch in a run, and its square shared among the run's bases. */
  stretch: 0.5,
  stretchSquared: 0.25,
  /** A squared step by which a lobe stands out. */
  lobe: 0.35,
  /** Bending a helix at all, and a squared radian of it. */
  bend: 4,
  bendSquared: 1.5,
  /** A stem on a diagonal, and at any other angle but a right one, for each square root of its branch's length. */
  diagonal: 0.25,
  askew: 0.6,
  /** A squared step by which two branches are closer than is comfortable. */
  crowding: 0.6,
  /** A step of the page's side, for each square root of the chain's length. */
  page: 0.03,
};
/** Steps wanted between two branches. */
const SPACE = {
  /** On the same loop or helix. */
  kin: 1.3,
  /** Any others. */
  usual: 2.8,
  /** The most that is added between two domains. */
  domains: 4,
  /** The most in all. */
  most: 7,
};
/** Two domains get a step more between them for this many bases in the smaller. */
const BASES_PER_DOMAIN_STEP = 40;
/** Past this many steps, crowding costs in proportion rather than by its square. */
const DEEP_CROWDING = 3;
/** Width over height. */
const PAGE_SHAPE = 0.9;

/** Judges a drawing. */
export class DrawingCost {
  /** The cost of two branches that overlap, which the search raises as it goes. */
  overlapCost = 0;
  private readonly bodies: Bodies;
  private readonly skeleton: Skeleton;
  private readonly domains: Int32Array;

  private readonly room: ArrayLike<number>;
  private readonly measure = (a: number, b: number): number => this.crowdingOf(a, b);

  /** `room` is the steps that each branch would like free around it, beyond the usual. */
  constructor(bodies: Bodies, room: ArrayLike<number>) {
    this.bodies = bodies;
    this.skeleton = bodies.pose.skeleton;
    this.domains = domainsOf(this.skeleton);
    this.room = room;
  }

  /** The cost of a loop's own shape. */
  ofLoop(loop: number): number {
    const { loops, arrangement } = this.bodies.pose;
    const { children, runs } = this.skeleton[loop];
    let cost = 0;
    for (let run = 0; run < runs.length; run++) {
      const { stretch, lobe } = loops[loop].runs[run];
      const isEnd = loop === 0 && (run === 0 || run === children.length);
      if (!isEnd) cost += stretch * (COST.stretch + (COST.stretchSquared * stretch) / (runs[run] + 1));
      cost += COST.lobe * lobe * lobe;
    }
    for (const child of children) {
      const turn = arrangement.turns[child];
      if (children.length === 1 && turn !== 0) cost += COST.bend + COST.bendSquared * turn * turn;
      if (isMultiple(turn, 90 * DEGREE)) continue;
      cost +=
        (isMultiple(turn, 45 * DEGREE) ? COST.diagonal : COST.askew) *
        Math.sqrt(sizeOf(this.skeleton, child));
    }
    return cost;
  }

  /** The cost of all else that this loop's shape bears on; any figure from `limit` up once it passes that. */
  around(loop: number, limit = Infinity): number {
    const page = this.ofPage();
    return page + this.bodies.sumAround(loop, SPACE.most, this.measure, false, limit - page);
  }

  ofPage(): number {
    const { left, right, top, bottom } = this.bodies.list[0];
    const width = (right - left) / PAGE_SHAPE;
    const side = (Math.max(width, bottom - top) + (width + bottom - top) / 2) / 2;

    return COST.page * Math.sqrt(sizeOf(this.skeleton, 0)) * side;
  }

  private crowdingOf(a: number, b: number): number {
    const wanted = this.spaceBetween(a, b);
    const one = this.bodies.list[a];
    const other = this.bodies.list[b];
    if ((one.x - other.x) ** 2 + (one.y - other.y) ** 2 > (one.radius + other.radius + wanted) ** 2) return 0;
    const gap = this.bodies.gap(a, b);
    const lack = wanted - gap;
    if (lack <= 0) return 0;
    return (
      COST.crowding * lack * Math.min(lack, DEEP_CROWDING) +
      (gap < CLEARANCE ? this.overlapCost * (1 + CLEARANCE - gap) : 0)
    );
  }

  private spaceBetween(a: number, b: number): number {
    const { skeleton, domains, room } = this;
    const { list } = this.bodies;
    const stemOfA = skeleton[list[a].line].parent;
    const stemOfB = skeleton[list[b].line].parent;
    const { parent } = skeleton[b];
    if (parent === skeleton[a].parent || stemOfB === a || skeleton[parent].parent === a) return SPACE.kin;
    if (stemOfA === stemOfB && (list[a].line === a || list[b].line === b)) return SPACE.kin;
    const wanted = SPACE.usual + Math.max(room[a], room[b]);
    if (domains[a] === domains[b] || domains[a] < 0 || domains[b] < 0) return Math.min(SPACE.most, wanted);
    const smaller = Math.min(sizeOf(skeleton, domains[a]), sizeOf(skeleton, domains[b]));
    return Math.min(SPACE.most, wanted + Math.min(SPACE.domains, smaller / BASES_PER_DOMAIN_STEP));
  }
}

function isMultiple(angle: number, unit: number): boolean {
  return Math.abs(angle - unit * Math.round(angle / unit)) < 1e-6;
}

/** The branch that starts each branch's domain; −1 for the hub and those before it. */
function domainsOf(skeleton: Skeleton): Int32Array {
  const domains = new Int32Array(skeleton.length).fill(-1);
  for (const child of skeleton[hubOf(skeleton)].children) domains.fill(child, child, skeleton[child].end);
  return domains;
}
