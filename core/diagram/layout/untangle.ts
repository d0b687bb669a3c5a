import { LEAST_SPREAD } from './arrangement.ts';
import { type Bodies, CLEARANCE } from './bodies.ts';
import { PAIR_WIDTH } from './geometry.ts';
import { sizeOf } from './skeleton.ts';

/** A loop whose branches overlap grows by this factor at a time. */
const GROWTH = 1.12;
/** After this many tries, growing is taken not to help: some branch curls back on the loop. */
const TRIES = 12;
/**
 * A child with this many branches, and this share of its loop's chain, goes straight on. Small turns
 * would add up to a spiral, whose loops must grow without bound.
 */
const TRUNK = { branches: 30, share: 0.6 };

/**
 * Removes overlaps, from the tips inwards, by widening loops. Says whether that removed them all. With
 * `insist` it always does, by fanning out the branches that nothing else parts.
 */
export function untangle(bodies: Bodies, insist: boolean): boolean {
  const fanned = new Set<number>();
  for (let loop = bodies.list.length - 1; loop >= 0; loop--) {
    bodies.placeRoundLargest(loop);
    for (let tries = 0; overlapsAt(bodies, loop); tries++) {
      if (tries < TRIES) grow(bodies, loop);
      else if (insist) fanOut(bodies, loop, fanned);
      else return false;
    }
  }
  return true;
}

/**
 * A way to no overlap that cannot fail. If every stem of a loop points forwards, and what grows from
 * each lies wholly ahead of it, then a large enough loop parts them all and has that property itself.
 * The branch is left where its tips put it, until it is placed again. Branches in `fanned`, which this
 * one joins, are not done twice.
 */
export function fanOut(bodies: Bodies, top: number, fanned = new Set<number>()): void {
  const { skeleton } = bodies.pose;
  const loops = [top];
  for (let loop = top + 1; loop < skeleton[top].end; loop = fanned.has(loop) ? skeleton[loop].end : loop + 1)
    if (!fanned.has(loop)) loops.push(loop);
  fanned.add(top);
  for (const loop of loops.reverse()) {
    const { children } = skeleton[loop];
    spread(bodies, loop, LEAST_SPREAD, Math.PI / 2);
    while (overlapsAt(bodies, loop) || (children.length > 1 && reachesBack(bodies, loop))) grow(bodies, loop);
  }
}

/** Sets a loop's stems within `widest` of straight on: `natural` of the way as the chain has them, the rest by their size. */
export function spread(bodies: Bodies, loop: number, natural: number, widest: number): void {
  const { skeleton, arrangement } = bodies.pose;
  const { children } = skeleton[loop];
  const total = children.reduce((sum, child) => sum + sizeOf(skeleton, child), 0);
  let before = 0;
  const turns = children.map((child) => {
    const side = (2 * before + sizeOf(skeleton, child)) / total - 1;
    before += sizeOf(skeleton, child);
    return children.length > 1 ? natural * skeleton[child].turn + (widest - natural * Math.PI) * side : 0;
  });
  const trunk = children.findIndex(
    (child) => skeleton[child].end - child > TRUNK.branches && sizeOf(skeleton, child) > TRUNK.share * total,
  );
  const ahead = turns[trunk] ?? 0;
  children.forEach((child, index) => {
    const off = turns[index] - ahead;
    const turn = (off * widest) / (widest - Math.sign(off) * ahead);
    const changesLine = (turn === 0) !== (arrangement.turns[child] === 0);
    arrangement.turns[child] = turn;
    if (changesLine) bodies.findLines(child);
  });
  arrangement.scales[loop] = 1;
  bodies.pose.reshape(loop);
  bodies.placeRoundLargest(loop);
}

function overlapsAt(bodies: Bodies, loop: number): boolean {
  return bodies.sumAround(loop, CLEARANCE, (a, b) => Number(bodies.gap(a, b) < CLEARANCE), true, 1) > 0;
}

function reachesBack({ pose, list }: Bodies, loop: number): boolean {
  const { starts, axes } = pose;
  const ahead = (x: number, y: number): number =>
    (x - starts.x[loop]) * axes.x[loop] + (y - starts.y[loop]) * axes.y[loop];
  // What grows straight on lies ahead of its own stem already.
  return pose.skeleton[loop].children.some(
    (child) =>
      pose.arrangement.turns[child] !== 0 &&
      list
        .slice(child, pose.skeleton[child].end)
        .some(
          ({ loopX, loopY, loopRadius }) => ahead(loopX, loopY) - loopRadius < CLEARANCE + PAIR_WIDTH / 2,
        ),
  );
}

function grow(bodies: Bodies, loop: number): void {
  const { pose } = bodies;
  pose.arrangement.scales[loop] = (GROWTH * pose.loops[loop].radius) / pose.skeleton[loop].radius;
  pose.reshape(loop);
  bodies.placeRoundLargest(loop);
}
