import type { DescriptorKernel } from '../../kernels/descriptor.ts';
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
  /** Counted from `start`. Few models are reported, so they are found only when asked for. */
  readonly pairs: () => PairTable;
}

/** A path's element, scored. A helix's pairing counts with its 3′ strand. */
interface Placed {
  readonly bits: number;
  readonly exceptional: boolean;
}

export interface ScoredPath {
  readonly profile: TaxonModel;
  readonly path: Path;
  readonly placed: readonly Placed[];
}

/** `known` is the same path under another taxon, whose scores stand wherever the two share their scorers. */
export function scorePath(
  kernel: DescriptorKernel,
  profile: TaxonModel,
  masks: Uint8Array,
  path: Path,
  known?: ScoredPath,
): ScoredPath {
  const { first, bounds } = path;
  kernel.use(profile, masks);
  const placed = bounds.slice(1).map((end, at): Placed => {
    const { scorer, helix } = profile[first + at];
    if (known?.profile[first + at].scorer === scorer && known.profile[first + at].helix === helix)
      return known.placed[at];
    const five = scorer.element.partner - first;
    const bits = kernel.score(first + at, bounds[at], end);
    const exceptional = scorer.isException(masks, bounds[at], end);
    if (!helix || five < 0 || five > at) return { bits, exceptional };
    const pairing = helix.score(masks, bounds[five], bounds[five + 1], bounds[at], end);
    return { bits: bits + pairing, exceptional: exceptional || helix.exceptional };
  });
  return { profile, path, placed };
}

export function bitsOf({ placed }: ScoredPath): number {
  return placed.reduce((sum, { bits }) => sum + bits, 0);
}

export function exceptionsOf({ path, placed }: ScoredPath): number[] {
  const elements: number[] = [];
  for (let at = 0; at < placed.length; at++) if (placed[at].exceptional) elements.push(path.first + at);
  return elements;
}

/** The best-scoring part of a path that keeps within the budget of exceptions. */
export function withinBudget({ path, placed }: ScoredPath, budget: number): Path {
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

export function modelOf(scored: ScoredPath, masks: Uint8Array): StructureModel {
  const { profile, path, placed } = scored;
  const { first, bounds } = path;
  const [start, end] = [bounds[0], bounds[bounds.length - 1]];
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
  const all = profile.map((_, element) => element);
  const strands = all.filter(
    (element) => profile[element].helix && profile[element].scorer.element.minLength > 0,
  );
  return {
    start,
    end,
    score: bitsOf(scored),
    complete: (strands.length > 0 ? strands : all).every(isWhole),
    elements: all.filter(isWhole).length,
    exceptions: exceptionsOf(scored),
    pairs: () => pairsOf(profile, masks, path),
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
