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

/** An element ready for scoring. Both strands of a helix have its scorer. */
export interface Stage {
  readonly scorer: ElementScorer;
  readonly helix: HelixScorer | undefined;
  /** What it costs for a sequence to begin, or to end, in this element: more, the more it then lacks. */
  readonly openingBits: number;
  readonly closingBits: number;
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

  constructor(elements: readonly Element[]) {
    this.elements = elements;
  }

  /** `sections` are those of a taxon and its ancestors, the highest first. */
  of(sections: readonly Section[]): TaxonModel {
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
      return {
        scorer: (scorers[index] ??= new ElementScorer(element, this.layersOf(index, sections))),
        helix: this.helixOf(Math.min(index, element.partner), sections),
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

/** A fragment's score, with what its pairing is expected to add. */
export function expectedScore(stage: Stage, masks: Uint8Array, start: number, end: number): number {
  const bits = stage.scorer.score(masks, start, end) + expectedPairBits(stage, end - start);
  if (start === end) return bits;
  return bits + (start === 0 ? stage.openingBits : 0) + (end === masks.length ? stage.closingBits : 0);
}

/** No less than `expectedScore`, and far quicker. */
export function scoreBound({ scorer, helix }: Stage, masks: Uint8Array, start: number, end: number): number {
  if (start === 0 || end === masks.length) return Infinity;
  const length = end - start;
  return (
    scorer.lengthBits(length) +
    Math.min(2 * length, scorer.bestFit) +
    (helix ? helix.expectedBitsPerBase * length : 0)
  );
}

/** Bits that a strand of this length is expected to gain once its partner is known. */
export function expectedPairBits({ scorer, helix }: Stage, length: number): number {
  if (!helix) return 0;
  return (
    helix.expectedBitsPerBase *
    (length <= scorer.tried[0] || scorer.lengths.has(length) ? length : scorer.tried[0])
  );
}
