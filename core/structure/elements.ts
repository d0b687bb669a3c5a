import { type PairTable, UNPAIRED } from '../model/structure.ts';
import { helicesOf, stacksOf } from './helices.ts';

export type ElementKind =
  'helix' | 'pseudoknot' | 'hairpin' | 'bulge' | 'internal' | 'multi-stem' | 'external';

/** A run of stacked pairs, or a loop. */
export interface StructureElement {
  readonly kind: ElementKind;
  /** From 1 within its kind, 5′ to 3′. */
  readonly number: number;
  /** The first and last base of each strand. A loop's closing pairs are not part of it. */
  readonly strands: readonly (readonly [number, number])[];
  /** Pairs of a helix or pseudoknot; bases of a loop. */
  readonly size: number;
}

type Unnumbered = Omit<StructureElement, 'number'> & { readonly start: number };

/** Loops are those of the nested pairs, so a pseudoknot's bases count in their loops too. */
export function elementsOf(pairs: PairTable): StructureElement[] {
  const { nested } = helicesOf(pairs);
  const knots = pairs.map((partner, base) => (nested[base] === UNPAIRED ? partner : UNPAIRED));
  const exterior = loopWithin(nested, -1, pairs.length);
  const found: Unnumbered[] = exterior.size > 0 ? [exterior] : [];
  for (const [kind, table] of [
    ['helix', nested],
    ['pseudoknot', knots],
  ] as const) {
    for (const { five, three } of stacksOf(table)) {
      const last = five.length - 1;
      found.push({
        kind,
        strands: [
          [five[0], five[last]],
          [three[last], three[0]],
        ],
        size: five.length,
        start: five[0],
      });
      if (kind === 'helix') found.push(loopWithin(nested, five[last], three[last]));
    }
  }
  const counts = new Map<ElementKind, number>();
  return found
    .sort((a, b) => a.start - b.start)
    .map(({ kind, strands, size }) => {
      const number = (counts.get(kind) ?? 0) + 1;
      counts.set(kind, number);
      return { kind, number, strands, size };
    });
}

function loopWithin(nested: PairTable, five: number, three: number): Unnumbered {
  const strands: [number, number][] = [];
  let [branches, size] = [0, 0];
  for (let base = five + 1; base < three; base++) {
    if (nested[base] > base) {
      [base, branches] = [nested[base], branches + 1];
      continue;
    }
    const open = strands.at(-1);
    if (open?.[1] === base - 1) open[1] = base;
    else strands.push([base, base]);
    size++;
  }
  const inner = strands.length === 1 ? 'bulge' : 'internal';
  const kind = five < 0 ? 'external' : branches === 0 ? 'hairpin' : branches === 1 ? inner : 'multi-stem';
  return { kind, strands, size, start: five + 0.5 };
}
