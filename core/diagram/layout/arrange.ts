import {
  type Arrangement,
  LEAST_SCALE,
  TURN_UNIT,
  naturalArrangement,
  snapTurn,
  turnBranch,
} from './arrangement.ts';
import { Bodies } from './bodies.ts';
import { DrawingCost } from './drawing-cost.ts';
import { Pose } from './pose.ts';
import { type Skeleton, hubOf } from './skeleton.ts';
import { fanOut, spread, untangle } from './untangle.ts';

// Simulated annealing, a loop at a time, from a drawing that is too wide but has no overlap. Costs
// are in the unit of `DrawingCost`, and a pair of figures gives a value at the start and at the end.

/** The domains start all round the loop that they grow from, short of the stem that leads to it. */
const HUB_SPREAD = { natural: 0.5, widest: 0.8 * Math.PI };
const VISITS_PER_BRANCH = 40;
const LEAST_VISITS = 400;
const TRIALS_PER_VISIT = 4;
/** The search cools early once it has done this much of `Bodies.work`, which ribosomal RNAs do not reach. */
const MOST_WORK = 4e7;
/** Shaping one run of a loop takes about as long as this much of the same work. */
const WORK_PER_RUN = 40;
/** A loop with more stems than this stays a plain ring: turning them one at a time gains nothing. */
const WIDEST_JUNCTION = 40;
/** For a loop that carries one branch. It rises with the load, as the cost of a move does. */
const TEMPERATURE = [1, 0.05] as const;
const LOAD_POWER = 0.7;
/** Low at first, so that branches can brush past each other. */
const OVERLAP_COST = [6, 300] as const;
/** An overlap costs at least this share of its loop's own cost, or wide loops would shrink into tangles. */
const OVERLAP_SHARE = 0.04;
/** No one move is expected to shrink the page below this share, which rules out most moves cheaply. */
const LEAST_PAGE_SHARE = 0.93;
/** The chance of each kind of move. The rest turn one stem by the finer unit. */
const CHANCE = {
  /** Resizing a loop. */
  resize: 0.2,
  /** Spreading the stems of a loop afresh. */
  relax: 0.2,
  /** Turning a stem by the coarser unit. */
  coarseTurn: 0.3,
  /** Shrinking the loop too, with a move of another kind. */
  alsoShrink: 0.3,
  /** Making a bent helix straight, in place of a turn. */
  straighten: 0.4,
};

type Random = () => number;

/**
 * A tidy, compact arrangement in which nothing overlaps; always the same for the same input. `room` is
 * the free steps that each branch would like around it.
 */
export function arrange(skeleton: Skeleton, room: ArrayLike<number>): Arrangement {
  const bodies = new Bodies(new Pose(skeleton, naturalArrangement(skeleton)));
  const hub = hubOf(skeleton);
  for (const domain of skeleton[hub].children) fanOut(bodies, domain);
  bodies.place(0);
  spread(bodies, hub, HUB_SPREAD.natural, hub === 0 ? Math.PI : HUB_SPREAD.widest);
  untangle(bodies, true);
  anneal(bodies, new DrawingCost(bodies, room));
  untangle(bodies, true);
  return bodies.pose.arrangement;
}

function anneal(bodies: Bodies, drawingCost: DrawingCost): void {
  const { skeleton } = bodies.pose;
  // A junction is in the hat twice for each of its stems, a bend once.
  const hat = skeleton.flatMap(({ children }, loop) =>
    children.length > WIDEST_JUNCTION
      ? []
      : children.flatMap(() => (children.length > 1 ? [loop, loop] : [loop])),
  );
  const visits = Math.max(LEAST_VISITS, VISITS_PER_BRANCH * skeleton.length);
  const random = seededRandom();
  bodies.work = 0;
  for (let done = 0; done < visits && bodies.work < MOST_WORK && hat.length > 0; done++) {
    const progress = Math.max(done / visits, bodies.work / MOST_WORK);
    const loop = hat[Math.floor(random() * hat.length)];
    drawingCost.overlapCost = Math.max(
      during(OVERLAP_COST, progress),
      OVERLAP_SHARE * drawingCost.ofLoop(loop),
    );
    visit(
      bodies,
      drawingCost,
      loop,
      during(TEMPERATURE, progress) * (skeleton[loop].end - loop) ** LOAD_POWER,
      random,
    );
  }
}

function visit(
  bodies: Bodies,
  drawingCost: DrawingCost,
  loop: number,
  temperature: number,
  random: Random,
): void {
  const { pose } = bodies;
  const { turns, scales } = pose.arrangement;
  const { children } = pose.skeleton[loop];
  const leastPage = LEAST_PAGE_SHARE * drawingCost.ofPage();
  let cost = drawingCost.ofLoop(loop) + drawingCost.around(loop);
  let isPlaced = true;
  for (let trial = 0; trial < TRIALS_PER_VISIT; trial++) {
    const before = {
      turns: children.map((child) => turns[child]),
      scale: scales[loop],
      shape: pose.loops[loop],
    };
    propose(pose, loop, before.turns, random);
    pose.reshape(loop);
    bodies.work += WORK_PER_RUN * children.length;
    const limit = cost - temperature * Math.log(random());
    const own = drawingCost.ofLoop(loop);
    if (own + leastPage < limit) {
      bodies.place(loop);
      const tried = own + drawingCost.around(loop, limit - own);
      isPlaced = tried < limit;
      if (isPlaced) {
        cost = tried;
        continue;
      }
    }
    for (let index = 0; index < children.length; index++) turns[children[index]] = before.turns[index];
    scales[loop] = before.scale;
    pose.reshape(loop, before.shape);
  }
  if (!isPlaced) bodies.place(loop);
}

function propose(
  { skeleton, arrangement, loops }: Pose,
  loop: number,
  before: readonly number[],
  random: Random,
): void {
  const { turns, scales } = arrangement;
  const { children, radius } = skeleton[loop];
  const kind = random();
  if (kind < CHANCE.resize) {
    scales[loop] = Math.max(LEAST_SCALE, (loops[loop].radius / radius) * Math.exp((random() - 0.55) / 2));
    return;
  }
  if (random() < CHANCE.alsoShrink) scales[loop] **= random();
  if (kind < CHANCE.resize + CHANCE.relax && children.length > 1) {
    const share = random();
    const unit = random() < 0.5 ? 3 * TURN_UNIT : TURN_UNIT;
    for (const child of children) {
      turnBranch(
        skeleton,
        arrangement,
        child,
        snapTurn(turns[child] + share * (skeleton[child].turn - turns[child]), unit),
      );
    }
    scales[loop] **= 1 - share;
    return;
  }
  const at = Math.floor(random() * children.length);
  const unit = kind < CHANCE.resize + CHANCE.relax + CHANCE.coarseTurn ? 3 * TURN_UNIT : TURN_UNIT;
  const step = random() < 0.5 ? -1 : 1;
  const straightens = children.length === 1 && before[0] !== 0 && random() < CHANCE.straighten;
  const turn = straightens ? 0 : snapTurn(before[at] + step * unit * (0.5 + 1.6 * random() ** 2), unit);
  turnBranch(skeleton, arrangement, children[at], turn);
  // Neighbours that were pushed go on to the next round angle.
  for (
    let next = at + step;
    next >= 0 && next < children.length && turns[children[next]] !== before[next];
    next += step
  ) {
    turnBranch(
      skeleton,
      arrangement,
      children[next],
      snapTurn(turns[children[next]] + (step * unit) / 2, unit),
    );
  }
}

function during(range: readonly [number, number], progress: number): number {
  return range[0] * (range[1] / range[0]) ** progress;
}

/** Marsaglia's xorshift, from 0 to 1 exclusive. */
function seededRandom(): Random {
  const state = Uint32Array.of(0x2545f491);
  return () => {
    state[0] ^= state[0] << 13;
    state[0] ^= state[0] >>> 17;
    state[0] ^= state[0] << 5;
    return state[0] / 2 ** 32;
  };
}
