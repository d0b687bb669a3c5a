import { DEGREE } from './geometry.ts';
import type { Skeleton } from './skeleton.ts';

/** All that is free in a drawing: one entry for each branch of its skeleton. */
export interface Arrangement {
  /** Radians clockwise from the parent's stem. The root's is its heading on the page. */
  readonly turns: Float64Array;
  /** The loop's radius over its natural one. A loop grows past this if its stems leave it no room. */
  readonly scales: Float64Array;
  /** 1 where the branch is mirrored, by a twist after its first pair. */
  readonly flips: Uint8Array;
  /** The outermost loop is opened into a line. A stem at its natural turn then stands upright on it. */
  readonly isOnLine?: boolean;
}

/** Stems turn by multiples of this. */
export const TURN_UNIT = 15 * DEGREE;
/** Two stems of a loop stay at least this share of their natural angle apart. */
export const LEAST_SPREAD = 0.25;
export const LEAST_SCALE = 0.6;

/** Helices straight and junctions round, whatever overlaps. */
export function naturalArrangement(skeleton: Skeleton): Arrangement {
  const turns = Float64Array.from(skeleton, ({ parent, turn }) =>
    skeleton[parent]?.children.length > 1 ? turn : 0,
  );
  const flips = new Uint8Array(skeleton.length);
  // By custom a molecule closed by one helix, such as tRNA, hangs from it; any other opens downwards.
  flips[0] = Number(skeleton[0].children.length === 1);
  turns[0] = flips[0] ? Math.PI / 2 : -Math.PI / 2;
  return { turns, scales: new Float64Array(skeleton.length).fill(1), flips };
}

export function copyArrangement({ turns, scales, flips, isOnLine }: Arrangement): Arrangement {
  return { turns: turns.slice(), scales: scales.slice(), flips: flips.slice(), isOnLine };
}

/** Turns a branch as near to `turn` as it can go, pushing its neighbours on the loop ahead of it. */
export function turnBranch(skeleton: Skeleton, { turns }: Arrangement, branch: number, turn: number): void {
  if (branch === 0) return void (turns[0] = turn);
  const { children } = skeleton[skeleton[branch].parent];
  const least = (from: number, to: number): number =>
    LEAST_SPREAD * (skeleton[to].turn - skeleton[from].turn);
  const middle = LEAST_SPREAD * skeleton[branch].turn;
  const slack = (1 - LEAST_SPREAD) * Math.PI;
  turns[branch] = Math.min(middle + slack, Math.max(middle - slack, turn));
  for (const sibling of children) {
    const limit = turns[branch] + least(branch, sibling);
    turns[sibling] = sibling > branch ? Math.max(turns[sibling], limit) : Math.min(turns[sibling], limit);
  }
}

export function snapTurn(turn: number, unit = TURN_UNIT): number {
  return unit * Math.round(turn / unit);
}
