import type { Branches, PlacedRow } from './branches.ts';
import { type Points, distance, norm, pointAt, segmentsCross } from './geometry.ts';
import { CLEARANCE } from './obstacles.ts';

/** Steps between two bases below which they overlap. */
const LEAST_GAP = 0.6;
/** Steps to which bases are eased apart. */
const EASED_GAP = 0.8;
/** Steps from an overlap within which bases give way. */
const REACH = 2;
const EASING_ROUNDS = 60;
/** The share of its error by which a pair, or a stretched step, is put right in a round. */
const STIFFNESS = 0.3;
/** Past this many branches, a row is too far from the layout for moving them to help. */
const MOST_BRANCHES_TRIED = 200;

/** Two segments of the backbone, each by its first base. */
type Clash = readonly [number, number];

/**
 * Parts the `crowded` segments from what they overlap, with the least change that does: bases are eased
 * apart, and where the backbone crosses itself a branch is moved aside. Says whether all are then clear.
 */
export function makeRoom(branches: Branches, crowded: readonly number[]): boolean {
  const { row } = branches;
  const watched = new Set(crowded);
  const clashes = (): Clash[] =>
    [...watched].flatMap((one) =>
      row.obstacles
        .near(one, CLEARANCE.base)
        .map((other): Clash => [one, other])
        .filter((clash) => crosses(row.points, clash) || overlaps(row.points, clash)),
    );
  for (const isBad of [crosses, overlaps]) {
    const tried = new Set<number>();
    for (const clash of clashes())
      if (tried.size < MOST_BRANCHES_TRIED && isBad(row.points, clash)) branches.moveAside(...clash, tried);
    for (const base of easeApart(row, clashes().flat())) if (base + 1 < row.pairs.length) watched.add(base);
  }
  return clashes().length === 0;
}

function crosses(points: Points, [one, other]: Clash): boolean {
  const [a, b, c, d] = [one, one + 1, other, other + 1].map((base) => pointAt(points, base));
  return segmentsCross(a, b, c, d);
}

function overlaps(points: Points, [one, other]: Clash): boolean {
  return [one, one + 1].some((a) =>
    [other, other + 1].some((b) => a !== b && distance(pointAt(points, a), pointAt(points, b)) < LEAST_GAP),
  );
}

/** Pushes the bases round some segments apart, while steps and pairs hold them together. Gives those that may have moved. */
function easeApart({ points, obstacles, pairs }: PlacedRow, segments: readonly number[]): Set<number> {
  const apart = (a: number, b: number): number => distance(pointAt(points, a), pointAt(points, b));
  const basesNear = (base: number): number[] => {
    const segment = Math.min(base, pairs.length - 2);
    const ends = [segment, ...obstacles.near(segment, REACH)].flatMap((other) => [other, other + 1]);
    return [...new Set(ends)].filter((other) => apart(base, other) < REACH);
  };
  const loose = new Set(
    [...new Set(segments.flatMap((segment) => [segment, segment + 1]))].flatMap(basesNear),
  );
  const neighbours = [...loose].map((base) => ({
    base,
    others: basesNear(base).filter((other) => other !== base),
    ties: [base - 1, base + 1, pairs[base]]
      .filter((other) => other >= 0 && other < pairs.length)
      .map((other) => ({ other, length: Math.max(1, apart(base, other)) }))
      .filter(({ length }) => length < 2 * REACH),
  }));
  const moved = new Set([...loose].flatMap((base) => [base - 1, base]));
  const backbone = [...moved].filter((segment) => segment >= 0 && segment + 1 < pairs.length);
  for (const segment of backbone) obstacles.remove(segment, segment + 1);
  for (let round = 0; round < EASING_ROUNDS; round++) {
    for (const { base, others, ties } of neighbours) {
      for (const { other, length } of ties)
        moveFrom(points, base, other, STIFFNESS * Math.min(0, length - apart(base, other)));
      for (const other of others)
        moveFrom(points, base, other, Math.max(0, EASED_GAP - apart(base, other)) / 2);
    }
  }
  for (const segment of backbone) obstacles.add(segment, segment + 1);
  return loose;
}

/** Moves a base straight away from another, or towards it for negative `steps`. Two on one spot part sideways. */
function moveFrom({ x, y }: Points, base: number, other: number, steps: number): void {
  const [right, down] = [x[base] - x[other], y[base] - y[other]];
  const length = norm(right, down);
  x[base] += length > 0 ? (steps * right) / length : steps;
  y[base] += length > 0 ? (steps * down) / length : 0;
}
