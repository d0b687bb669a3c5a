import { baseAt } from '../../model/row.ts';
import { helicesOf } from '../../structure/helices.ts';
import { type NamedHelices, nameHelices } from '../../structure/names.ts';
import type { Drawing } from '../drawing.ts';
import { DEGREE, type Point, bearing, distance, pointAt, towards } from '../layout/geometry.ts';
import { senseAt } from '../layout/layout.ts';
import type { Inks } from './inks.ts';
import { type Label, type Layer, type Line, TYPE, widthOf } from './marks.ts';

/** Positions between ticks, and between numbers on a short and on a long molecule. */
const EVERY = { tick: 10, short: 10, long: 50 };
const LONG_FROM = 250;
/** Steps from a base's centre: where a tick starts and ends, and where a label may begin. */
const REACH = { tickStart: 0.6, tickEnd: 1, label: 1.15 };
/** From afar labels are larger, and so fewer find room. */
const DISTANT_GROWTH = 1.6;
const TICK_WIDTH = 0.08;
/** Steps that a label keeps from the backbone. */
const MARGIN = 0.55;
const SWINGS = [0, 35, -35, 65, -65].map((degrees) => degrees * DEGREE);
const LEADERS = [0, 1.2];
/** Steps along a square of the page: more than the radii of any two labels together. */
const SQUARE = 6;
const SQUARES_PER_ROW = 1 << 14;
const ADJACENT_SQUARES = [-1, 0, 1].flatMap((row) =>
  [-1, 0, 1].map((column) => row * SQUARES_PER_ROW + column),
);

export interface LabelledBases {
  readonly label: string;
  readonly bases: readonly number[];
}

/** Labels grow with the molecule, so that they can be read when all of it is in view. */
export function labelSize({ layout }: Drawing): number {
  return Math.min(1.9, Math.max(0.7, Math.sqrt(layout.template.columns.length) / 23));
}

/** 5′ and 3′, helices' names and positions, each where it covers nothing. */
export function labelLayers(
  drawing: Drawing,
  strands: readonly LabelledBases[],
  inks: Inks,
  isDistant: boolean,
): Layer[] {
  const labeller = new Labeller(drawing);
  const size = labelSize(drawing) * (isDistant ? DISTANT_GROWTH : 1);
  const count = drawing.row.bases.length;
  if (count === 0) return [];
  const isNumbered = (base: number): boolean =>
    (base + 1) % (count < LONG_FROM ? EVERY.short : EVERY.long) === 0;
  const ends = [
    labeller.atEnd(0, 1, '5′', 1.15 * size, inks.text),
    labeller.atEnd(count - 1, -1, '3′', 1.15 * size, inks.text),
  ];

  const helices = strands.flatMap(({ label, bases }) => {
    // Close beside the helix if possible; a name is worth a second look, further out.
    for (const [swings, leaders] of [
      [[0], [-0.35]],
      [SWINGS, [-0.35, 0.7]],
    ]) {
      for (const base of bases.filter((at) => !isNumbered(at))) {
        const spot = labeller.beside(
          base,
          label,
          size,
          isDistant ? inks.position : inks.helix,
          swings,
          leaders,
        );
        if (spot) return [spot.label];
      }
    }
    return [];
  });

  const [ticks, numbers]: [Line[], Label[]] = [[], []];
  for (let base = EVERY.tick - 1; base < count - 1 && !isDistant; base += EVERY.tick) {
    const spot = isNumbered(base)
      ? labeller.beside(base, String(base + 1), 0.8 * size, inks.position, SWINGS, LEADERS)
      : undefined;
    const [at, heading] = [pointAt(drawing.points, base), spot?.heading ?? labeller.outwards(base)];
    const to = towards(at, heading, REACH.tickEnd + (spot?.leader ?? 0));
    if (spot) numbers.push(spot.label);
    if (spot || labeller.isFree(to, 0))
      ticks.push({
        from: towards(at, heading, REACH.tickStart),
        to,
        width: TICK_WIDTH,
        colour: inks.position,
      });
  }
  return [
    { name: 'positions', lines: ticks, labels: numbers },
    { name: 'helices', labels: helices },
    { name: 'ends', labels: ends },
  ];
}

/**
 * For each helix that the row has, its bases from the middle outwards, the strands in turn. Where some
 * helices have names the others go without labels, and a name that several share is given once.
 */
export function helixBases(
  { row, pairs }: Drawing,
  consensus: NamedHelices | undefined,
  namesOnly: boolean,
): LabelledBases[] {
  const { list } = consensus ?? nameHelices(pairs);
  const named = list.filter(({ name }) => name !== undefined);
  const strands = new Map<string, number[]>();
  for (const { label, five } of namesOnly || named.length > 0 ? named : list) {
    const own = five
      .map((at) => (consensus ? baseAt(row.columns, at) : at))
      .filter((base) => pairs[base] >= 0);
    strands.set(label, [...(strands.get(label) ?? []), ...own]);
  }
  return Array.from(strands, ([label, own]) => {
    const middle = own[own.length >> 1];
    own.sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle));
    return { label, bases: own.flatMap((base) => [base, pairs[base]]) };
  });
}

function squareOf({ x, y }: Point): number {
  return Math.floor(y / SQUARE) * SQUARES_PER_ROW + Math.floor(x / SQUARE);
}

class Labeller {
  private readonly drawing: Drawing;
  /** Discs that labels cover, by the square of the page that holds their centre. */
  private readonly taken = new Map<number, (Point & { radius: number })[]>();

  constructor(drawing: Drawing) {
    this.drawing = drawing;
  }

  /** Away from the base's helix or loop. */
  outwards(base: number): number {
    const { points, pairs, layout, slots } = this.drawing;
    const at = pointAt(points, base);
    if (helicesOf(pairs).nested[base] >= 0) return bearing(pointAt(points, pairs[base]), at);
    const along = bearing(
      pointAt(points, Math.max(0, base - 1)),
      pointAt(points, Math.min(pairs.length - 1, base + 1)),
    );
    return along - (senseAt(layout, Math.max(0, slots[base])) * Math.PI) / 2;
  }

  isFree(point: Point, radius: number): boolean {
    for (const offset of ADJACENT_SQUARES) {
      const discs = this.taken.get(squareOf(point) + offset);
      if (discs?.some((disc) => distance(disc, point) < radius + disc.radius)) return false;
    }
    return this.drawing.obstacles.isFree(point, radius + MARGIN);
  }

  /** On from the end of the chain; `inwards` is the step to the next base. */
  atEnd(base: number, inwards: number, text: string, size: number, colour: string): Label {
    const { points } = this.drawing;
    const at = pointAt(points, base);
    const heading =
      points.x.length > 1 ? bearing(pointAt(points, base + inwards), at) : (inwards * Math.PI) / 2;
    const swings = [...SWINGS, Math.PI / 2, -Math.PI / 2];
    return (
      this.place(at, heading, { text, size, colour }, swings, [-0.35, 0.6])?.label ?? {
        ...towards(at, heading, 1 + size / 2),
        text,
        size,
        colour,
      }
    );
  }

  beside(
    base: number,
    text: string,
    size: number,
    colour: string,
    swings: readonly number[],
    leaders: readonly number[],
  ): Spot | undefined {
    return this.place(
      pointAt(this.drawing.points, base),
      this.outwards(base),
      { text, size, colour },
      swings,
      leaders,
    );
  }

  private place(
    from: Point,
    outwards: number,
    style: Omit<Label, 'x' | 'y'>,
    swings: readonly number[],
    leaders: readonly number[],
  ): Spot | undefined {
    // A label is taken as discs in a row.
    const radius = 0.6 * TYPE.capital * style.size;
    const arm = Math.max(0, widthOf(style.text, style.size) / 2 - radius);
    const sides = Math.max(1, Math.round(arm / (2 * radius)));
    const offsets = Array.from({ length: 2 * sides + 1 }, (_, disc) => arm * (disc / sides - 1));
    for (const leader of leaders) {
      for (const heading of swings.map((swing) => outwards + swing)) {
        const centre = towards(
          from,
          heading,
          REACH.label + leader + radius + arm * Math.abs(Math.cos(heading)),
        );
        const discs = offsets.map((offset) => ({ x: centre.x + offset, y: centre.y }));
        if (leader > 0 && !this.isFree(towards(from, heading, REACH.label), 0)) continue;
        if (!discs.every((disc) => this.isFree(disc, radius))) continue;
        for (const disc of discs) {
          const others = this.taken.get(squareOf(disc)) ?? [];
          this.taken.set(squareOf(disc), [...others, { ...disc, radius: 1.5 * radius }]);
        }
        return {
          label: { x: centre.x, y: centre.y, text: style.text, size: style.size, colour: style.colour },
          heading,
          leader,
        };
      }
    }
    return undefined;
  }
}

interface Spot {
  readonly label: Label;
  readonly heading: number;
  /** Steps by which it stands further off than usual. */
  readonly leader: number;
}
