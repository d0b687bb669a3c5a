import { type Anchor, type Beam, DescriptorKernel } from '../../kernels/descriptor.ts';
import { letterOdds } from '../language/consensus.ts';
import type { Descriptor } from '../language/descriptor.ts';
import { type Path, assemble } from './assemble.ts';
import { Chainer, chainOf } from './chain.ts';
import { Extension } from './extend.ts';
import {
  type ScoredPath,
  type StructureModel,
  exceptionsOf,
  modelOf,
  scorePath,
  withinBudget,
} from './model.ts';
import { Seeds } from './seeds.ts';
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
  readonly whole: ScoredPath;
}

/** CRWAlign-2's stage 2: seeds, extends both ways, checks the helices, and yields a structure model. */
export class ModelFinder {
  readonly models: TaxonModels;
  readonly general: TaxonModel;
  readonly seeds: Seeds;
  readonly chainer: Chainer;
  readonly kernel: DescriptorKernel;
  private readonly budget: number;
  private readonly beam: Beam;

  constructor({ elements, thresholds }: Descriptor) {
    this.models = new TaxonModels(elements);
    this.general = this.models.of([]);
    this.seeds = new Seeds(elements);
    this.chainer = new Chainer(this.general);
    this.kernel = new DescriptorKernel(elements.length, letterOdds());
    this.budget = thresholds.exceptions;
    this.beam = { bits: EXTENSION_BEAM_BITS, dropoff: thresholds.dropoff ?? USUAL_DROPOFF_BITS };
  }

  /** The best model of a sequence that is taken to be this RNA, or a part of it. */
  best(profile: TaxonModel, masks: Uint8Array): Found | undefined {
    const extension = new Extension(this.kernel, profile, masks, this.beam);
    const link = this.chainer.link(this.seeds.find(masks, 0, masks.length)).at(0);
    if (link) extension.around(chainOf(link));
    const mayBeWhole =
      Math.abs(Math.log(masks.length / this.chainer.usualLength)) < -Math.log(TRUST.wholeShare);
    if (!link || link.bits < (mayBeWhole ? TRUST.bitsIfWhole : TRUST.bits)) extension.acrossWhole();
    return this.finish(profile, masks);
  }

  /** The best model by way of these anchors. */
  around(profile: TaxonModel, masks: Uint8Array, chain: readonly Anchor[]): Found | undefined {
    const extension = new Extension(this.kernel, profile, masks, this.beam);
    extension.around(chain);
    return this.finish(profile, masks);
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
      link && link.bits >= TRUST.bits ? this.around(profile, part, chainOf(link))?.whole.path : undefined;
    if (!path) return [];
    const first = Math.max(from, path.first);
    const bounds = path.bounds.slice(first - path.first, Math.max(0, to - path.first + 1));
    return [{ first, bounds: bounds.map((position) => position + offset), bits: path.bits }];
  }

  /** The best model among the positions that an extension has just left. */
  private finish(profile: TaxonModel, masks: Uint8Array): Found | undefined {
    const { kernel, budget } = this;
    const score = (path: Path): ScoredPath => scorePath(kernel, profile, masks, path);
    const lattice = kernel.lattice();
    const path = assemble(profile, masks, lattice);
    if (!path) return undefined;
    let whole = score(path);
    if (exceptionsOf(whole).length > budget) {
      const withinLimit = assemble(profile, masks, lattice, budget);
      if (withinLimit && withinLimit.bits >= path.bits - PRICE_OF_BUDGET) whole = score(withinLimit);
    }
    const part = exceptionsOf(whole).length > budget ? score(withinBudget(whole, budget)) : whole;
    return { whole, model: modelOf(part, masks) };
  }
}
