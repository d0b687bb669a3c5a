import type { Drawing } from '../../core/diagram/drawing.ts';
import { type Point, norm } from '../../core/diagram/layout/geometry.ts';
import { MASK_OF, pairKind } from '../../core/model/bases.ts';
import { baseAt, baseAtOrAfter } from '../../core/model/row.ts';
import { helicesOf } from '../../core/structure/helices.ts';
import { type NamedHelices, helixAt, helixTitle, nameHelices } from '../../core/structure/names.ts';

/** The nearest base within `reach` steps of a point; −1 if there is none. */
export function baseNear({ points: { x, y } }: Drawing, point: Point, reach: number): number {
  let nearest = -1;
  for (let base = 0; base < x.length; base++) {
    const away = norm(x[base] - point.x, y[base] - point.y);
    if (away < reach) [nearest, reach] = [base, away];
  }
  return nearest;
}

/** The first and last base of each strand of the helix that a base is in, its own strand first. */
export function strandsAt({ pairs }: Drawing, base: number): (readonly [number, number])[] {
  const { list, indexAt } = helicesOf(pairs);
  if (!(indexAt[base] >= 0)) return [];
  const { five, three } = list[indexAt[base]];
  const strands = [[five[0], five[five.length - 1]] as const, [three[three.length - 1], three[0]] as const];
  return pairs[base] > base ? strands : strands.reverse();
}

/** The bases in columns `from` up to `to`, as a strand if there are any. */
export function basesIn({ row }: Drawing, from: number, to: number): (readonly [number, number])[] {
  const [first, end] = [baseAtOrAfter(row.columns, from), baseAtOrAfter(row.columns, to)];
  return end > first ? [[first, end - 1]] : [];
}

/** A slot to take hold of the layout by, at a column or else just before it. */
export function slotNear({ layout }: Drawing, column: number): number {
  return Math.max(0, baseAtOrAfter(layout.template.columns, column + 1) - 1);
}

/** Such as `G 12 with C 40, canonical, h3`. */
export function describeBase(
  { row, pairs, predicted }: Drawing,
  column: number,
  consensus: NamedHelices | undefined,
): string {
  const base = baseAt(row.columns, column);
  if (base < 0) return '';
  const name = (at: number): string => `${String.fromCharCode(row.bases[at])} ${at + 1}`;
  if (pairs[base] < 0) return `${name(base)}, unpaired`;
  const kind = pairKind(MASK_OF[row.bases[base]], MASK_OF[row.bases[pairs[base]]]);
  const helix = consensus ? helixAt(consensus, column) : helixAt(nameHelices(pairs), base);
  const source = predicted?.[base] ? 'predicted' : helix ? helixTitle(helix) : 'in this row only';
  return `${name(base)} with ${name(pairs[base])}, ${kind}, ${source}`;
}
