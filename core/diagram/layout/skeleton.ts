import type { PairTable } from '../../model/structure.ts';
import { PAIR_WIDTH, bisect } from './geometry.ts';

/** A branch with more of the chain than this is no domain: the domains lie further in. */
const DOMINANT_SHARE = 0.75;

/** A stem of stacked pairs, and the loop that it closes. */
export interface Branch {
  /** −1 for the root. */
  readonly parent: number;
  /** The outermost pair. The root has no stem, and its two lie just outside the chain. */
  readonly five: number;
  readonly three: number;
  readonly pairs: number;
  readonly children: readonly number[];
  /** Unpaired positions before each child, then after the last. */
  readonly runs: readonly number[];
  /** The index after the last branch that grows from this one. */
  readonly end: number;
  /** Of the circle on which every step of the loop has its usual length. */
  readonly radius: number;
  /** From the parent's stem to this one, when the parent's loop is that circle. */
  readonly turn: number;
}

/** A structure as a tree, each branch before those that grow from it. The root is the exterior loop. */
export type Skeleton = readonly Branch[];

type Draft = { -readonly [Key in keyof Branch]: Branch[Key] } & { children: number[]; runs: number[] };

export function skeletonOf(nested: PairTable): Skeleton {
  const branches: Draft[] = [];
  const add = (parent: number, five: number, three: number, pairs: number): number =>
    branches.push({ parent, five, three, pairs, children: [], runs: [0], end: 0, radius: 0, turn: 0 }) - 1;
  let current = add(-1, -1, nested.length, 0);
  for (let at = 0; at < nested.length;) {
    const branch = branches[current];
    if (nested[at] < 0) {
      branch.runs[branch.runs.length - 1]++;
      at++;
    } else if (nested[at] > at) {
      let pairs = 1;
      while (nested[at + pairs] === nested[at] - pairs && nested[at + pairs] > at + pairs) pairs++;
      current = add(current, at, nested[at], pairs);
      branch.children.push(current);
      branch.runs.push(0);
      at += pairs;
    } else {
      [branch.end, current, at] = [branches.length, branch.parent, branch.three + 1];
    }
  }
  branches[0].end = branches.length;
  for (const branch of branches) relax(branch, branches);
  return branches;
}

function relax(branch: Draft, branches: readonly Draft[]): void {
  const { runs, children } = branch;
  const steps = runs.reduce((sum, run) => sum + run + 1, 0);
  const halfAngle = (chord: number, radius: number): number => Math.asin(chord / 2 / radius);
  const halfTurn = (radius: number): number =>
    runs.length * halfAngle(PAIR_WIDTH, radius) + steps * halfAngle(1, radius);
  branch.radius = bisect(PAIR_WIDTH / 2, steps + PAIR_WIDTH, (radius) => halfTurn(radius) > Math.PI, 32);
  let turn = -Math.PI;
  children.forEach((child, index) => {
    turn += 2 * halfAngle(PAIR_WIDTH, branch.radius) + 2 * (runs[index] + 1) * halfAngle(1, branch.radius);
    branches[child].turn = turn;
  });
}

/** The branch whose stem or loop holds a position. */
export function branchAt(skeleton: Skeleton, position: number): number {
  let [branch, end] = [0, skeleton.length];
  while (end - branch > 1) {
    const middle = (branch + end) >>> 1;
    if (skeleton[middle].five <= position) branch = middle;
    else end = middle;
  }
  while (branch > 0 && skeleton[branch].three < position) branch = skeleton[branch].parent;
  return branch;
}

export function sizeOf(skeleton: Skeleton, branch: number): number {
  return skeleton[branch].three - skeleton[branch].five;
}

/** The loop that the domains grow from: the first that no one branch dominates. */
export function hubOf(skeleton: Skeleton): number {
  let hub = 0;
  for (let next: number | undefined = 0; next !== undefined;) {
    hub = next;
    next = skeleton[hub].children.find(
      (child) => sizeOf(skeleton, child) > DOMINANT_SHARE * sizeOf(skeleton, 0),
    );
  }
  return hub;
}

/** The child that carries the most branches. */
export function largestChild(skeleton: Skeleton, loop: number): number | undefined {
  const { children } = skeleton[loop];
  const load = (branch: number): number => skeleton[branch].end - branch;
  return children.length > 0 ? children.reduce((a, b) => (load(b) > load(a) ? b : a)) : undefined;
}
