import type { PairTable } from '../../model/structure.ts';
import {
  DEGREE,
  PAIR_WIDTH,
  type Point,
  type Points,
  bearing,
  between,
  distance,
  fillArc,
  pointAt,
  setPoint,
  sweepOver,
  towards,
} from './geometry.ts';
import { Subdrawing } from './subdrawing.ts';

// Ways to draw bases that the template has no slots for, best first. Each generator sets the bases'
// points and yields; whoever runs it stops at the first way that touches nothing.

/** Steps between bases on an arc, as they are squeezed. */
const SPACINGS = [1, 0.85, 0.72];
/** The template's own line is followed while the steps along it are within these lengths. */
const FOLLOWED_STEPS = { least: 0.85, most: 1.25 };
const SWINGS = [0, 20, -20, 40, -40, 60, -60, 80, -80].map((degrees) => degrees * DEGREE);
/** Steps by which a hairpin may stand off from its loop. */
const STAND_OFFS = [0, 1.5, 4, 8, 16, 32];
/** Bases in each strand of the stalk that carries a long insertion out into the open. */
const STALKS = [1, 2, 4, 7, 12, 20, 32, 50, 80];
const LEAST_BALLOON = 4;
/** Bases that may run on in a straight line at the end of the chain. */
const LONGEST_RAY = 25;

/** The bases strictly between two that are already placed, or beyond one of them. */
export interface Insertion {
  readonly points: Points;
  readonly pairs: PairTable;
  readonly first: number;
  readonly last: number;
  /** 1 where the chain goes clockwise round the loop. */
  readonly sense: number;
}

/** `line` is the template's way between the two placed bases, ends included. */
export function* waysBetween(insertion: Insertion, line: readonly Point[]): Generator<void> {
  const { points, pairs, first, last, sense } = insertion;
  const [from, to, count] = [pointAt(points, first - 1), pointAt(points, last + 1), last - first + 1];
  const folded = foldedPart(insertion);
  if (folded) yield* plantings(insertion, new Subdrawing(pairs, ...folded, sense), STAND_OFFS);

  const chord = distance(from, to);
  const step = lengthOf(line) / (count + 1);
  const follows = step >= FOLLOWED_STEPS.least && (step <= FOLLOWED_STEPS.most || chord >= count + 1);
  if (follows) yield spreadAlong(points, first, count, line);
  for (const spacing of SPACINGS)
    yield fillArc(points, first, count, from, to, sense * sweepOver(count + 1, chord / spacing));
  if (!follows && step >= FOLLOWED_STEPS.least) yield spreadAlong(points, first, count, line);
  const unpaired = pairs.map(() => -1);
  for (const stalk of STALKS.filter((bases) => count - 2 * bases >= LEAST_BALLOON)) {
    yield* plantings(insertion, new Subdrawing(unpaired, first + stalk, last - stalk, sense), [1]);
  }
  for (const spacing of SPACINGS) for (const swing of SWINGS) yield fillFinger(insertion, spacing, swing);
  yield fillArc(points, first, count, from, to, -sense * sweepOver(count + 1, chord));
}

/** For the bases before the first placed one (`step` is −1), or after the last (1). */
export function* waysBeyond(insertion: Insertion, step: number, heading: number): Generator<void> {
  const { points, pairs, first, last, sense } = insertion;
  const [anchor, count] = [step > 0 ? first - 1 : last + 1, last - first + 1];
  const folded = foldedPart(insertion);
  const loose = folded ? (step > 0 ? folded[0] - first : last - folded[1]) : count;
  const rays = [
    ...(loose <= LONGEST_RAY ? [loose] : []),
    ...STALKS.filter((bases) => bases + LEAST_BALLOON <= loose),
  ];
  for (const ray of rays) {
    const rest =
      ray < count
        ? new Subdrawing(pairs, step > 0 ? first + ray : first, step > 0 ? last : last - ray, sense)
        : undefined;
    for (const swing of SWINGS) {
      const along = (steps: number): Point => towards(pointAt(points, anchor), heading + swing, steps);
      for (let base = 1; base <= ray; base++) setPoint(points, anchor + step * base, along(base));
      // The ray ends at one corner of the subdrawing's foot.
      rest?.plant(
        points,
        towards(along(ray), heading + swing + (step * sense * Math.PI) / 2, PAIR_WIDTH / 2),
        heading + swing,
      );
      yield;
    }
  }
}

/** From the first to the last base that pairs within the insertion. */
export function foldedPart({ pairs, first, last }: Insertion): [number, number] | undefined {
  const isInner = (partner: number): boolean => partner >= first && partner <= last;
  const own = pairs.subarray(first, last + 1);
  return own.some(isInner) ? [first + own.findIndex(isInner), first + own.findLastIndex(isInner)] : undefined;
}

export function* plantings(
  { points, first, last, sense }: Insertion,
  subdrawing: Subdrawing,
  standOffs: readonly number[],
): Generator<void> {
  const [from, to] = [pointAt(points, first - 1), pointAt(points, last + 1)];
  const [lead, trail] = [subdrawing.first - first, last - subdrawing.last];
  const spare = Math.max(0, distance(from, to) - PAIR_WIDTH);
  const base = between(
    from,
    to,
    0.5 + (((lead + 1) / (lead + trail + 2) - 0.5) * spare) / (spare + PAIR_WIDTH),
  );
  const slack = 0.75 * Math.min(lead, trail) + 0.25 * Math.abs(lead - trail);
  const reach = Math.sqrt(Math.max(0, slack ** 2 - spare ** 2 / 4));
  const join = (before: number, count: number): void => {
    const [a, b] = [pointAt(points, before), pointAt(points, before + count + 1)];
    fillArc(points, before + 1, count, a, b, sense * sweepOver(count + 1, distance(a, b)));
  };
  for (const standOff of standOffs) {
    for (const swing of SWINGS) {
      const heading = bearing(from, to) - (sense * Math.PI) / 2 + swing;
      // Swinging would bring one corner of the foot back over the loop.
      const lift = (PAIR_WIDTH / 2) * Math.abs(Math.sin(swing));
      subdrawing.plant(points, towards(base, heading, reach + standOff + lift), heading);
      join(first - 1, lead);
      join(subdrawing.last, trail);
      yield;
    }
  }
}

/** Two strands side by side, straight out and back, for a gap too narrow for a round loop. */
function fillFinger({ points, first, last, sense }: Insertion, spacing: number, swing: number): void {
  const [from, to] = [pointAt(points, first - 1), pointAt(points, last + 1)];
  const heading = bearing(from, to) - (sense * Math.PI) / 2 + swing;
  for (let out = first, back = last; out <= back; out++, back--) {
    const reach = spacing * (out - first + 1);
    setPoint(points, back, towards(to, heading, reach));
    setPoint(points, out, towards(out === back ? between(from, to, 0.5) : from, heading, reach));
  }
}

function lengthOf(line: readonly Point[]): number {
  return line.slice(1).reduce((sum, point, index) => sum + distance(line[index], point), 0);
}

export function spreadAlong(points: Points, first: number, count: number, line: readonly Point[]): void {
  const step = lengthOf(line) / (count + 1);
  let [piece, passed] = [0, 0];
  for (let base = 0; base < count; base++) {
    const wanted = (base + 1) * step;
    while (passed + distance(line[piece], line[piece + 1]) < wanted)
      passed += distance(line[piece], line[++piece]);
    setPoint(
      points,
      first + base,
      between(line[piece], line[piece + 1], (wanted - passed) / distance(line[piece], line[piece + 1])),
    );
  }
}
