import { type Placement, type Placer, type Query, UNPLACED } from '../methods/method.ts';
import type { Lineage } from '../model/lineage.ts';
import type { Span } from '../model/span.ts';
import type { Reference } from '../reference/reference.ts';
import { NeighbourSearch } from '../search/neighbours.ts';
import { copyFromRelative } from './copy.ts';
import { weighEvidence } from './evidence.ts';
import { LEAST_GAIN_BITS, resizedInsertions, slideInsertions } from './gene/cut-edges.ts';
import { type FoundGene, GeneFinder } from './gene/gene-finder.ts';
import { type Excision, isInner, splice, spliceInto, wholePlacement, withoutFlanks } from './gene/splice.ts';
import type { CommonSettings } from './options.ts';
import { shiftsFreely } from './room.ts';

/** Nearest rows handed to a method with each query. */
const NEIGHBOURS = 100;
/** Entries of the k-mer index read to find them. Rare k-mers come from the variable regions, where relatives matter most. */
const SEARCH_BUDGET = { least: 2000, perBase: 6 };
/** Rows looked through for one that contains the query, when all the nearest might. */
const CROWD = 2000;
/** Bits of evidence by which a doubtful cut must improve the placement. On Rfam's seeds, smaller gains mostly mislead. */
const CUT_GAIN_BITS = { flank: 7, insertion: 12 };
/** A query this many times the median row's length is not tried whole, which would be slow and cannot fit. */
const LONGEST_WHOLE = 2;
/** A gene this long is slow to place, so only an intron of this length is slid, and none is resized. */
const LONG_GENE = { bases: 1000, intron: 50 };

/** A query placed in one orientation. */
export interface Attempt {
  /** The whole query, in that orientation. */
  readonly masks: Uint8Array;
  readonly cuts: readonly Excision[];
  /** What the cuts leave, and its placement. */
  readonly gene: Query;
  readonly placement: Placement;
  readonly copied: boolean;
}

/** Finds the gene in a query that is already oriented, and has it copied from a row or placed by the method. */
export class GenePlacer {
  readonly search: NeighbourSearch;
  private readonly reference: Reference;
  private readonly placer: Placer;
  private readonly settings: CommonSettings;
  private readonly finder: GeneFinder;

  constructor(reference: Reference, placer: Placer, settings: CommonSettings) {
    this.reference = reference;
    this.placer = placer;
    this.settings = settings;
    this.search = new NeighbourSearch(reference.index);
    this.finder = new GeneFinder(reference);
  }

  /** Undefined if the query's ungapped matches to its neighbours have under `leastBits`. */
  attempt(masks: Uint8Array, lineage: Lineage, leastBits: number): Attempt | undefined {
    const whole = this.queryFor(masks, lineage);
    const copy = this.findCopy(whole);
    if (copy) return { masks, cuts: [], gene: whole, placement: copy, copied: true };
    const found = this.finder.find(masks, whole.neighbours, leastBits);
    if (found.bits < leastBits) return undefined;
    // Shifting promises a column for every base, so the method must see them all.
    const cuts = shiftsFreely(this.settings.insertions) ? [] : this.sharpened(whole, found);
    if (cuts.length === 0)
      return { masks, cuts: [], gene: whole, placement: this.placer.place(whole), copied: false };

    const bold = this.withBestEdges(whole, cuts);
    const evidence = ({ gene, placement }: Attempt): number =>
      weighEvidence(this.reference, gene.masks, placement.columns, bold.gene.neighbours[0].row).bits;
    const sure = cuts.filter(({ isSure }) => isSure);
    if (
      sure.length === cuts.length ||
      splice(masks, sure).length > LONGEST_WHOLE * this.reference.medianLength
    )
      return bold;
    // The method knows more than the finder, such as which bases pair, so it is tried without the doubtful cuts too.
    const cautious = this.attemptWith(whole, sure);
    const gain = evidence(bold) - evidence(cautious);
    const cutsInside = cuts.some((cut) => !cut.isSure && isInner(cut, masks.length));
    return gain > CUT_GAIN_BITS[cutsInside ? 'insertion' : 'flank'] ? bold : cautious;
  }

  /** Places a whole query with some bases held in their columns. Only a sure cut that holds none of them is made. */
  placeAround(masks: Uint8Array, lineage: Lineage, fixed?: Int32Array): Placement {
    const whole = this.queryFor(masks, lineage);
    const isFree = ({ from, to }: Span): boolean =>
      !fixed?.subarray(Math.max(0, from - 1), to + 1).some((column) => column !== UNPLACED);
    const found = this.sharpened(whole, this.finder.find(masks, whole.neighbours)).filter(
      (cut) => cut.isSure && isFree(cut),
    );
    if (found.length === 0) return this.placer.place({ ...whole, fixed });
    const cuts = this.withBestEdges(whole, found).cuts.filter(isFree);
    const gene = this.queryFor(splice(masks, cuts), lineage);
    const placement = this.placer.place({
      ...gene,
      fixed: fixed && spliceInto(new Int32Array(gene.masks.length).fill(UNPLACED), fixed, cuts),
    });
    return wholePlacement(placement, cuts, masks.length);
  }

  /** The bases between a sequence's flanks; undefined as for `attempt`. */
  trim(masks: Uint8Array, leastBits: number): Span | undefined {
    const whole = this.queryFor(masks, []);
    const found = this.finder.find(masks, whole.neighbours, leastBits);
    return found.bits < leastBits ? undefined : withoutFlanks(masks.length, this.sharpened(whole, found));
  }

  private queryFor(masks: Uint8Array, lineage: Lineage): Query {
    const budget = SEARCH_BUDGET.least + SEARCH_BUDGET.perBase * masks.length;
    return { masks, lineage, neighbours: this.search.nearest(masks, NEIGHBOURS, budget) };
  }

  /** The finder goes by sequence alone, so each insertion's edges are moved to where the pairs agree too. */
  private withBestEdges(whole: Query, cuts: readonly Excision[]): Attempt {
    const rough = this.attemptWith(whole, cuts);
    const isLongGene = this.reference.medianLength >= LONG_GENE.bases;
    if (rough.copied || (isLongGene && cuts.every(({ from, to }) => to - from < LONG_GENE.intron)))
      return rough;
    const evidence = (gene: Uint8Array, { columns }: Placement): number =>
      weighEvidence(this.reference, gene, columns, rough.gene.neighbours[0].row).bits;
    const slide = (attempt: Attempt): Attempt => {
      const slid = slideInsertions(whole.masks, attempt.cuts, (gene) => evidence(gene, attempt.placement));
      return slid === attempt.cuts ? attempt : this.attemptWith(whole, slid);
    };
    let best = slide(rough);
    if (isLongGene) return best;
    let mostBits = evidence(best.gene.masks, best.placement) + LEAST_GAIN_BITS;
    for (const resized of resizedInsertions(whole.masks, cuts)) {
      const other = slide(this.attemptWith(whole, resized));
      const bits = evidence(other.gene.masks, other.placement);
      if (bits > mostBits) [best, mostBits] = [other, bits];
    }
    return best;
  }

  private attemptWith({ masks, lineage }: Query, cuts: readonly Excision[]): Attempt {
    const gene = this.queryFor(splice(masks, cuts), lineage);
    const copy = this.findCopy(gene);
    return { masks, cuts, gene, placement: copy ?? this.placer.place(gene), copied: copy !== undefined };
  }

  /** The gene's own neighbours are nearer than the whole query's, and show its edges better. */
  private sharpened({ masks, lineage }: Query, { cuts }: FoundGene): FoundGene['cuts'] {
    if (cuts.length === 0) return cuts;
    return this.finder.find(masks, this.queryFor(splice(masks, cuts), lineage).neighbours).cuts;
  }

  private findCopy(query: Query): Placement | undefined {
    if (this.settings.noCopy) return undefined;
    const { rows } = this.reference;
    let copy = copyFromRelative(rows, query);
    // So many rows have all the k-mers that were looked up that the one with the query may be past the list's end.
    const isCrowded = (query.neighbours[NEIGHBOURS - 1]?.similarity ?? 0) >= 1;
    if (!copy && isCrowded)
      copy = copyFromRelative(rows, { ...query, neighbours: this.search.nearest(query.masks, CROWD) });
    return copy && { ...copy, ...this.placer.describeCopy?.(copy.relatives[0], query.masks.length) };
  }
}
