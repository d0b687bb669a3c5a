import type { Strands } from '../../structure/helices.ts';
import type { Drawing } from '../drawing.ts';
import { type Point, distance, fillArc, makePoints, pointAt } from '../layout/geometry.ts';
import type { Line } from './marks.ts';

/** A helix whose strands are more steps apart than this is tied, in place of a line for each pair. */
export const LEAST_TIED = 6;
/** In steps. */
const WIDTH = { band: 1.1, tie: 0.12 };
/** Half the angle that a tie may turn by, in radians, the straightest first. */
const BOWS = [0, 0.4, -0.4, 0.8, -0.8, 1.2, -1.2];
/** A longer tie crosses something whichever way it goes, so it is straight. In steps. */
const LONGEST_BOWED = 50;
/** Steps that a tie would keep from the backbone. */
const MARGIN = 0.6;
/** Passing over a base is as bad as this many more steps of length. */
const STEPS_PER_CROSSING = 3;

/** A band under each strand of a helix, and one line between the two that passes over few bases. */
export function tieOf({ points, obstacles }: Drawing, { five, three }: Strands, colour: string): Line[] {
  const joined = (way: readonly Point[], width: number): Line[] =>
    way.slice(1).map((to, at) => ({ from: way[at], to, width, colour }));
  const placesOf = (bases: readonly number[]): Point[] => bases.map((base) => pointAt(points, base));
  const bands = [five, three].flatMap((strand) =>
    strand.flatMap((base, at) => {
      return Math.abs(strand[at + 1] - base) === 1
        ? joined(placesOf([base, strand[at + 1]]), WIDTH.band)
        : [];
    }),
  );
  const [starts, ends] = [five, three].map((strand) =>
    placesOf([...new Set([strand[0], strand[strand.length - 1]])]),
  );
  const ways = starts.flatMap((from) =>
    ends.flatMap((to) =>
      distance(from, to) > LONGEST_BOWED ? [[from, to]] : BOWS.map((bow) => arc(from, to, bow)),
    ),
  );
  const costs = ways.map(
    (way) =>
      (way.length - 1) * distance(way[0], way[1]) +
      STEPS_PER_CROSSING * way.filter((point) => !obstacles.isFree(point, MARGIN)).length,
  );
  return [...bands, ...joined(ways[costs.indexOf(Math.min(...costs))], WIDTH.tie)];
}

/** With a point at about every step. */
function arc(from: Point, to: Point, bow: number): Point[] {
  const inner = makePoints(Math.ceil(distance(from, to)));
  fillArc(inner, 0, inner.x.length, from, to, bow);
  return [from, ...Array.from(inner.x.keys(), (at) => pointAt(inner, at)), to];
}
