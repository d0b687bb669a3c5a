import type { Descriptor, Section } from '../language/descriptor.ts';
import { Sections } from '../language/sections.ts';
import { chainOf } from './chain.ts';
import { Extension } from './extend.ts';
import { type Found, ModelFinder } from './finder.ts';
import { type StructureModel, bitsOf, scorePath } from './model.ts';
import type { SeedMatch } from './seeds.ts';
import type { Slice, StrandSearch } from './strand-search.ts';
import type { TaxonModel } from './taxon-model.ts';

const SLICE_BASES = 50_000;
/** The cut-off of a descriptor that names none, in bits. */
const USUAL_CUTOFF = 20;
/** A seed is first extended in a narrow beam, which must come within `shortfall` bits of the cut-off. */
const TRIAL = { beam: { bits: 6, dropoff: 12 }, shortfall: 8 };

/** CRWAlign-2's search along a sequence of any length: the best model around each chain of seeds. */
export class SeededSearch implements StrandSearch {
  private readonly finder: ModelFinder;
  private readonly sections: Sections;
  private readonly cutoff: number;
  private readonly taxon: Section | undefined;
  private readonly profile: TaxonModel;

  /** Without a taxon, each model is found by the general descriptor, and refined by the sections that suit it. */
  constructor(descriptor: Descriptor, taxonName: string | undefined) {
    this.finder = new ModelFinder(descriptor);
    this.sections = new Sections(descriptor.sections);
    this.cutoff = descriptor.thresholds.cutoff ?? USUAL_CUTOFF;
    this.taxon = taxonName === undefined ? undefined : this.sections.named(taxonName);
    this.profile = this.taxon ? this.profileOf(this.taxon) : this.finder.general;
  }

  *slices(masks: Uint8Array): Generator<Slice> {
    const { seeds, chainer } = this.finder;
    let reported: StructureModel[] = [];
    for (let from = 0; from < masks.length; from += SLICE_BASES) {
      const to = Math.min(masks.length, from + SLICE_BASES);
      reported = reported.filter(({ end }) => end > from - chainer.reach);
      let models: StructureModel[] = [];
      const spent = new Set<SeedMatch>();
      const isFree = (match: SeedMatch): boolean =>
        !spent.has(match) && !reported.some(holds(match)) && !models.some(holds(match));
      for (const link of chainer.link(seeds.find(masks, from, Math.min(masks.length, to + chainer.reach)))) {
        const chain = chainOf(link, isFree);
        if (chain.length === 0 || chain[0].position >= to) continue;
        const model = this.modelAround(masks, chain);
        if (!model) chain.slice(1).forEach((match) => spent.add(match));
        if (!model || reported.some(rivals(model))) continue;
        if (models.filter(rivals(model)).every(({ score }) => score < model.score))
          models = [...models.filter((other) => !rivals(model)(other)), model];
      }
      reported.push(...models);
      yield { models: models.sort((a, b) => a.start - b.start), reached: to };
    }
  }

  private modelAround(masks: Uint8Array, chain: readonly SeedMatch[]): StructureModel | undefined {
    const { finder, profile, cutoff } = this;
    const trial = new Extension(finder.kernel, profile, masks, TRIAL.beam);
    const promised = trial.from(chain, 1).bits + trial.from(chain.slice(0, 1), -1).bits;
    const found = promised >= cutoff - TRIAL.shortfall ? finder.around(profile, masks, chain) : undefined;
    if (!found || found.model.score < cutoff) return undefined;
    return this.taxon ? { ...found.model, taxon: this.taxon.lineage } : this.refine(masks, chain, found);
  }

  /** Descends through the sections for as long as one explains the model better, and searches again with it. */
  private refine(masks: Uint8Array, chain: readonly SeedMatch[], { model, whole }: Found): StructureModel {
    let [taxon, best] = [undefined as Section | undefined, whole];
    for (let candidates = this.sections.below(undefined); candidates.length > 0;) {
      const scored = candidates.map((section) =>
        scorePath(this.finder.kernel, this.profileOf(section), masks, whole.path, best),
      );
      const fits = scored.map(bitsOf);
      const top = fits.indexOf(Math.max(...fits));
      if (fits[top] <= bitsOf(best)) break;
      [taxon, best] = [candidates[top], scored[top]];
      candidates = this.sections.below(taxon);
    }
    const refined = taxon && this.finder.around(this.profileOf(taxon), masks, chain)?.model;
    return refined && refined.score > model.score ? { ...refined, taxon: taxon?.lineage } : model;
  }

  private profileOf(section: Section): TaxonModel {
    return this.finder.models.of(this.sections.over(section.lineage));
  }
}

function holds({ position }: SeedMatch): (model: StructureModel) => boolean {
  return ({ start, end }) => position >= start && position < end;
}

/** Two models are rivals if they share over half of the shorter. */
function rivals(model: StructureModel): (other: StructureModel) => boolean {
  return ({ start, end }) =>
    2 * (Math.min(end, model.end) - Math.max(start, model.start)) >
    Math.min(end - start, model.end - model.start);
}
