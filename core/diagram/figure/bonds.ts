import { MASK_OF, type PairKind, pairKind } from '../../model/bases.ts';
import { pairList } from '../../model/structure.ts';
import { SIGNIFICANT } from '../../structure/covariation/evidence.ts';
import { helicesOf, stacksOf } from '../../structure/helices.ts';
import type { Drawing } from '../drawing.ts';
import { PAIR_WIDTH, type Point, between, distance, pointAt } from '../layout/geometry.ts';
import type { Inks } from './inks.ts';
import type { Disc, Layer, Line } from './marks.ts';
import { LEAST_TIED, tieOf } from './ties.ts';

/** Steps between a base's centre and the start of its bond. */
const INSET = 0.56;
/** Widths of lines, and radii of the symbols for G·U and for other pairs, in steps. */
const WIDTH = { bond: 0.14, far: 0.07, knot: 0.1, covarying: 0.98 };
const RADIUS = { dot: 0.15, ring: 0.21, hole: 0.13, spot: 0.58 };
/** Bases further apart than this are joined by a thin line, whatever their symbol. */
const FAR = 1.9 * PAIR_WIDTH;

export interface BondMarks {
  readonly lines: Line[];
  readonly discs: Disc[];
}

/** The symbols of the Comparative RNA Web: a dash for A·U and G·C, a dot for G·U, a ring for any other pair. */
function addBond(marks: BondMarks, from: Point, to: Point, kind: PairKind, colour: string, inks: Inks): void {
  const span = distance(from, to);
  const { x, y } = between(from, to, 0.5);
  if (span > FAR || kind === 'canonical' || kind === 'ambiguous') {
    const inset = Math.min(0.4, INSET / span);
    const width = span > FAR || kind === 'ambiguous' ? WIDTH.far : WIDTH.bond;
    marks.lines.push({ from: between(from, to, inset), to: between(to, from, inset), width, colour });
  }
  if (kind === 'wobble') marks.discs.push({ x, y, radius: RADIUS.dot, colour });
  if (kind === 'non-canonical') {
    marks.discs.push(
      { x, y, radius: RADIUS.ring, colour },
      { x, y, radius: RADIUS.hole, colour: inks.paper },
    );
  }
}

/**
 * Whether a pair is drawn as a pseudoknot. Of two helices that cross, that is the shorter, unless the layout
 * has the shorter as a stem.
 */
function knotTest({ pairs, slots, layout }: Drawing): (five: number) => boolean {
  const { nested } = helicesOf(pairs);
  const isStem = (base: number): boolean =>
    slots[pairs[base]] >= 0 && layout.template.nested[slots[base]] === slots[pairs[base]];
  const crossing = pairList(pairs).filter(([five]) => nested[five] < 0 && isStem(five));
  return (five) => {
    const isInside = (base: number): boolean => base > five && base < pairs[five];
    return !isStem(five) && (nested[five] < 0 || crossing.some(([a, b]) => isInside(a) !== isInside(b)));
  };
}

function isFar({ points, pairs }: Drawing, base: number): boolean {
  return distance(pointAt(points, base), pointAt(points, pairs[base])) > LEAST_TIED;
}

export function bondLayers(drawing: Drawing, inks: Inks, isDistant: boolean): { knots: Layer; bonds: Layer } {
  const { row, pairs, predicted, points } = drawing;
  const isKnot = knotTest(drawing);
  const bonds: BondMarks = { lines: [], discs: [] };
  const knots: Line[] = [];
  // A predicted pair keeps a line of its own, in its own colour.
  const far = pairs.map((partner, base) =>
    partner >= 0 && isFar(drawing, base) && !predicted?.[base] ? partner : -1,
  );
  for (const { five, three } of stacksOf(far, (base) => pairs[base] < 0)) {
    knots.push(...tieOf(drawing, { five, three }, inks.knot));
  }
  pairs.forEach((partner, base) => {
    if (partner < base || far[base] >= 0) return;
    const [from, to] = [pointAt(points, base), pointAt(points, partner)];
    const kind = pairKind(MASK_OF[row.bases[base]], MASK_OF[row.bases[partner]]);
    if (isKnot(base))
      knots.push({ from, to, width: WIDTH.knot, colour: predicted?.[base] ? inks.predicted : inks.knot });
    else if (isDistant)
      bonds.lines.push({
        from,
        to,
        width: WIDTH.far,
        colour: predicted?.[base] ? inks.predicted : inks.backbone,
      });
    else addBond(bonds, from, to, kind, predicted?.[base] ? inks.predicted : inks.bond, inks);
  });
  return { knots: { name: 'pseudoknots', lines: knots }, bonds: { name: 'bonds', ...bonds } };
}

/** Whether two columns of the alignment covary significantly. The first is the lesser. */
export type Covaries = (five: number, three: number) => boolean;

/** A bar behind each pair that covaries, as in Rfam's figures. Bases that lie far apart get a spot each. */
export function covariationLayer({ row, pairs, points }: Drawing, inks: Inks, covaries?: Covaries): Layer {
  const marks: BondMarks = { lines: [], discs: [] };
  const [width, colour] = [WIDTH.covarying, inks.covarying];
  for (const [five, three] of covaries ? pairList(pairs) : []) {
    if (!covaries?.(row.columns[five], row.columns[three])) continue;
    const [from, to] = [pointAt(points, five), pointAt(points, three)];
    if (distance(from, to) <= FAR) marks.lines.push({ from, to, width, colour });
    else marks.discs.push(...[from, to].map((end) => ({ ...end, radius: RADIUS.spot, colour })));
  }
  return { name: 'covariation', ...marks };
}

/** A sample of each symbol that a drawing may have, one step wide and centred on the origin. */
export function bondKeysOf(
  drawing: Drawing,
  inks: Inks,
  isTested = false,
): (BondMarks & { readonly text: string })[] {
  const { pairs, predicted } = drawing;
  const isKnot = knotTest(drawing);
  const hasDistant = pairList(pairs).some(([five]) => isFar(drawing, five) && !isKnot(five));
  const key = (kind: PairKind, text: string, colour = inks.bond): BondMarks & { text: string } => {
    const marks = { text, lines: [], discs: [] };
    addBond(marks, { x: -PAIR_WIDTH / 2, y: 0 }, { x: PAIR_WIDTH / 2, y: 0 }, kind, colour, inks);
    return marks;
  };
  const bar = { from: { x: -0.15, y: 0 }, to: { x: 0.15, y: 0 }, width: 0.6, colour: inks.covarying };
  return [
    ...(isTested ? [{ text: `covaries, E < ${SIGNIFICANT}`, lines: [bar], discs: [] }] : []),
    key('canonical', 'A·U, G·C'),
    key('wobble', 'G·U'),
    key('non-canonical', 'other'),
    ...(hasDistant || helicesOf(pairs).list.some(({ pseudoknot }) => pseudoknot)
      ? [key('canonical', hasDistant ? 'pseudoknot or distant pairs' : 'pseudoknot', inks.knot)]
      : []),
    ...(predicted?.includes(1) ? [key('canonical', 'predicted', inks.predicted)] : []),
  ];
}
