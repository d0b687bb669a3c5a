import type { Descriptor } from '../language/descriptor.ts';
import { type Path, assemble } from './assemble.ts';
import { Chainer, chainOf } from './chain.ts';
import { Extension } from './extend.ts';
import { buildLattice } from './lattice.ts';
import { type StructureModel, modelOf, scoreElements, withinBudget } from './model.ts';
import { type Anchor, Seeds } from './seeds.ts';
import { type TaxonModel, TaxonModels } from './taxon-model.ts';

const EXTENSION_BEAM_BITS = 13;
const USUAL_DROPOFF_BITS = 30;
const TRUST = {
  /** Bits that a chain must score to be trusted alone. */
  bits: 28,
  /** The same for a sequence that is long enough to be the whole RNA. */
  bitsIfWhole: 300,
  /** The share of the usual length from which it is. */
  wholeShare: 0.7,
};
/** Bits that a model may give up in order to keep within the budget of exceptions. */
const PRICE_OF_BUDGET = 12;

export interface Found {
  readonly model: StructureModel;
  /** The model, with the elements that extension placed after the budget of exceptions ran out. */
  readonly path: Path;
}

/** CRWAlign-2's stage 2: seeds, extends both ways, checks the helices, and yields a structure model. */
export class ModelFinder {
  readonly models: TaxonModels;
  readonly general: TaxonModel;
  readonly seeds: Seeds;
  readonly chainer: Chainer;
  private readonly budget: number;
  private readonly dropoff: number;

  constructor({ elements, thresholds }: Descriptor) {
    this.models = new TaxonModels(elements);
    this.general = this.models.of([]);
    this.seeds = new Seeds(elements);
    this.chainer = new Chainer(this.general);
    this.budget = thresholds.exceptions;
    this.dropoff = thresholds.dropoff ?? USUAL_DROPOFF_BITS;
  }

  /** The best model of a sequence that is taken to be this RNA, or a part of it. */
  best(profile: TaxonModel, masks: Uint8Array): Found | undefined {
    const extension = new Extension(profile, masks, { bits: EXTENSION_BEAM_BITS, dropoff: this.dropoff });
    const link = this.chainer.link(this.seeds.find(masks, 0, masks.length)).at(0);
    if (link) extension.around(chainOf(link));
    const mayBeWhole =
      Math.abs(Math.log(masks.length / this.chainer.usualLength)) < -Math.log(TRUST.wholeShare);
    if (!link || link.bits < (mayBeWhole ? TRUST.bitsIfWhole : TRUST.bits)) extension.acrossWhole();
    return this.finish(profile, masks, extension);
  }

  /** The best model by way of these anchors. */
  around(profile: TaxonModel, masks: Uint8Array, chain: readonly Anchor[]): Found | undefined {
    const extension = new Extension(profile, masks, { bits: EXTENSION_BEAM_BITS, dropoff: this.dropoff });
    extension.around(chain);
    return this.finish(profile, masks, extension);
  }

  /** Further partial models, in the bases and elements on either side of a path: a long deletion parts a sequence so. */
  beside(profile: TaxonModel, masks: Uint8Array, { first, bounds }: Path): Path[] {
    const [start, end] = [bounds[0], bounds[bounds.length - 1]];
    return [
      this.within(profile, masks.subarray(0, start), 0, 0, first),
      this.within(profile, masks.subarray(end), end, first + bounds.length - 1, profile.length),
    ].flat();
  }

  /** The best path through the elements from `from` up to `to`, in a part of a sequence that starts at `offset`. */
  private within(profile: TaxonModel, part: Uint8Array, offset: number, from: number, to: number): Path[] {
    const matches = this.seeds
      .find(part, 0, part.length)
      .filter(({ boundary }) => boundary >= from && boundary < to);
    const link = this.chainer.link(matches).at(0);
    const path =
      link && link.bits >= TRUST.bits ? this.around(profile, part, chainOf(link))?.path : undefined;
    if (!path) return [];
    const first = Math.max(from, path.first);
    const bounds = path.bounds.slice(first - path.first, Math.max(0, to - path.first + 1));
    return [{ first, bounds: bounds.map((position) => position + offset), bits: path.bits }];
  }

  private finish(profile: TaxonModel, masks: Uint8Array, { positions }: Extension): Found | undefined {
    const lattice = buildLattice(profile, masks, positions);
    let path = assemble(profile, masks, lattice);
    if (!path) return undefined;
    if (scoreElements(profile, masks, path).filter(({ exceptional }) => exceptional).length > this.budget) {
      const withinLimit = assemble(profile, masks, lattice, this.budget);
      if (withinLimit && withinLimit.bits >= path.bits - PRICE_OF_BUDGET) path = withinLimit;
    }
    return { path, model: modelOf(profile, masks, withinBudget(profile, masks, path, this.budget)) };
  }
}
