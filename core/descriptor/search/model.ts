import { type PairTable, noPairs } from '../../model/structure.ts';
import { type Element, nameOfElement } from '../language/descriptor.ts';
import type { ModelSummary } from '../language/summary.ts';
import type { Path } from './assemble.ts';
import type { TaxonModel } from './taxon-model.ts';

/** Where a descriptor's elements lie in a sequence. Positions are on the strand that was searched. */
export interface StructureModel extends Omit<ModelSummary, 'exceptions'> {
  readonly start: number;
  readonly end: number;
  /** In bits against random sequence. */
  readonly score: number;
  /** The indexes of the elements that break a rule. */
  readonly exceptions: readonly number[];
  /** Counted from `start`. */
  readonly pairs: PairTable;
}

/** A path's element, scored. A helix's pairing counts with its 3′ strand. */
interface Placed {
  readonly bits: number;
  readonly exceptional: boolean;
}

export function scoreElements(profile: TaxonModel, masks: Uint8Array, { first, bounds }: Path): Placed[] {
  return bounds.slice(1).map((end, at) => {
    const { scorer, helix } = profile[first + at];
    const five = scorer.element.partner - first;
    const bits = scorer.score(masks, bounds[at], end);
    const exceptional = scorer.isException(masks, bounds[at], end);
    if (!helix || five < 0 || five > at) return { bits, exceptional };
    const pairing = helix.score(masks, bounds[five], bounds[five + 1], bounds[at], end);
    return { bits: bits + pairing, exceptional: exceptional || helix.exceptional };
  });
}

/** The best-scoring part of a path that keeps within the budget of exceptions. */
export function withinBudget(profile: TaxonModel, masks: Uint8Array, path: Path, budget: number): Path {
  const placed = scoreElements(profile, masks, path);
  let best = { from: 0, to: 0, bits: -Infinity };
  for (let from = 0, to = 0, bits = 0, used = 0; to < placed.length;) {
    bits += placed[to].bits;
    used += Number(placed[to++].exceptional);
    for (; used > budget; from++)
      [bits, used] = [bits - placed[from].bits, used - Number(placed[from].exceptional)];
    const mayGrow = to < placed.length && used + Number(placed[to].exceptional) <= budget;
    if (!mayGrow && bits > best.bits) best = { from, to, bits };
  }
  return {
    first: path.first + best.from,
    bounds: path.bounds.slice(best.from, best.to + 1),
    bits: best.bits,
  };
}

export function modelOf(profile: TaxonModel, masks: Uint8Array, path: Path): StructureModel {
  const { first, bounds } = path;
  const [start, end] = [bounds[0], bounds[bounds.length - 1]];
  const placed = scoreElements(profile, masks, path);
  const lengthOf = (element: number): number => bounds[element - first + 1] - bounds[element - first];
  const isWhole = (element: number): boolean => {
    const at = element - first;
    if (at < 0 || at >= placed.length) return false;
    if (bounds[at] > 0 && bounds[at + 1] < masks.length) return true;
    const {
      lengths,
      element: { partner },
    } = profile[element].scorer;
    return (
      bounds[at + 1] > 0 &&
      bounds[at] < masks.length &&
      lengths.has(lengthOf(element)) &&
      !(lengthOf(element) < lengthOf(partner))
    );
  };
  const all = Array.from(profile.keys());
  const strands = all.filter(
    (element) => profile[element].helix && profile[element].scorer.element.minLength > 0,
  );
  return {
    start,
    end,
    score: placed.reduce((sum, { bits }) => sum + bits, 0),
    complete: (strands.length > 0 ? strands : all).every(isWhole),
    elements: all.filter(isWhole).length,
    exceptions: placed.flatMap(({ exceptional }, at) => (exceptional ? first + at : [])),
    pairs: pairsOf(profile, masks, path),
  };
}

function pairsOf(profile: TaxonModel, masks: Uint8Array, { first, bounds }: Path): PairTable {
  const pairs = noPairs(bounds[bounds.length - 1] - bounds[0]);
  for (let at = 0; at < bounds.length - 1; at++) {
    const { scorer, helix } = profile[first + at];
    const five = scorer.element.partner - first;
    if (!helix || five < 0 || five > at) continue;
    helix.score(masks, bounds[five], bounds[five + 1], bounds[at], bounds[at + 1]);
    helix.duplex.mark(pairs, bounds[0]);
  }
  return pairs;
}

export function summarise(
  { complete, elements, exceptions, taxon }: StructureModel,
  all: readonly Element[],
): ModelSummary {
  return { complete, elements, exceptions: exceptions.map((index) => nameOfElement(all, index)), taxon };
}
