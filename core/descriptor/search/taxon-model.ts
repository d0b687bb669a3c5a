import type { StageTables } from '../../kernels/descriptor.ts';
import { BoundedCache } from '../../model/cache.ts';
import type { Element, Section } from '../language/descriptor.ts';
import { ElementScorer } from './element-scorer.ts';
import { HelixScorer } from './helix-scorer.ts';
import type { Layer } from './mixture.ts';

/** A taxon with `halfRows` rows would take half of the weight, but none takes more than `most`. */
const TAXON_SHARE = { halfRows: 4, most: 0.5 };
/**
 * What a partial sequence pays each time that the number of elements that it lacks doubles. The floor
 * keeps that cheaper than ending the model early, which would leave its last bases out.
 */
const LACKING_BITS = { doubling: -4, floor: -14 };
/** Stages, summed over taxa, whose models are kept. */
const STAGES_KEPT = 200_000;

/** An element ready for scoring. Both strands of a helix have its scorer. */
export interface Stage extends StageTables {
  readonly scorer: ElementScorer;
  readonly helix: HelixScorer | undefined;
}

/** A descriptor as it applies to one taxon. */
export type TaxonModel = readonly Stage[];

interface Scorers {
  readonly scorers: ElementScorer[];
  readonly helices: HelixScorer[];
}

/** Makes models. A scorer belongs to the lowest section that mentions its element, and serves every taxon below. */
export class TaxonModels {
  private readonly elements: readonly Element[];
  private readonly general: Scorers = { scorers: [], helices: [] };
  private readonly bySection = new WeakMap<Section, Scorers>();
  private readonly models: BoundedCache<Section | undefined, TaxonModel>;

  constructor(elements: readonly Element[]) {
    this.elements = elements;
    this.models = new BoundedCache(STAGES_KEPT, () => elements.length);
  }

  /** `sections` are those of a taxon and its ancestors, the highest first. */
  of(sections: readonly Section[]): TaxonModel {
    return this.models.get(sections.at(-1), () => this.make(sections));
  }

  private make(sections: readonly Section[]): TaxonModel {
    const { elements } = this;
    const first = Math.max(
      0,
      elements.findIndex(({ pairing }) => pairing),
    );
    const last = elements.findLastIndex(({ pairing }) => pairing);
    const lackingBits = (count: number): number =>
      Math.max(LACKING_BITS.floor, LACKING_BITS.doubling * Math.log2(1 + Math.max(0, count)));
    return elements.map((element, index) => {
      const { scorers } = this.ownerOf(index, sections);
      const helix = this.helixOf(Math.min(index, element.partner), sections);
      return {
        scorer: (scorers[index] ??= new ElementScorer(element, this.layersOf(index, sections))),
        helix,
        pairBits: helix?.expectedBitsPerBase ?? 0,
        openingBits: lackingBits(index - first),
        closingBits: lackingBits(last - index),
      };
    });
  }

  private helixOf(five: number, sections: readonly Section[]): HelixScorer | undefined {
    const { elements } = this;
    const pairing = five >= 0 ? elements[five].pairing : undefined;
    if (!pairing) return undefined;
    const { helices } = this.ownerOf(five, sections);
    const three = elements[elements[five].partner];
    return (helices[five] ??= new HelixScorer(elements[five], three, pairing, this.layersOf(five, sections)));
  }

  private ownerOf(index: number, sections: readonly Section[]): Scorers {
    const section = sections.findLast(({ elements }) => elements.has(index));
    if (!section) return this.general;
    const owner = this.bySection.get(section) ?? { scorers: [], helices: [] };
    this.bySection.set(section, owner);
    return owner;
  }

  /** Each taxon takes a share that grows with its rows, and leaves the rest to its ancestors. */
  private layersOf(index: number, sections: readonly Section[]): Layer[] {
    const layers: Layer[] = [];
    let rest = 1;
    for (const { rows, elements } of sections.toReversed()) {
      const statistics = elements.get(index);
      if (!statistics) continue;
      const share = rest * Math.min(TAXON_SHARE.most, rows / (rows + TAXON_SHARE.halfRows));
      layers.unshift({ statistics, share });
      rest -= share;
    }
    return [{ statistics: this.elements[index], share: rest }, ...layers];
  }
}

/** Bits that a strand of this length is expected to gain once its partner is known. */
export function expectedPairBits({ scorer: { tried, lengths }, pairBits }: Stage, length: number): number {
  return pairBits * (length <= tried[0] || lengths.has(length) ? length : tried[0]);
}
