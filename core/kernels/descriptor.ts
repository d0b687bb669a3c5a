import { MOST_POSITIONS, RECORD_BYTES, UNLISTED } from './assembly/descriptor/limits.ts';
import binary from './generated/descriptor.ts';
import { type Address, Kernel, offset } from './kernel.ts';

/** Past this many bytes of models, all are dropped, and copied again as they are used. */
const MOST_MODEL_BYTES = 64 << 20;
const LEAST_SEQUENCE_BYTES = 1 << 16;

/** A consensus, with its share of the weight. */
export interface Variant {
  readonly letters: string;
  readonly weight: number;
}

/** What fragments are scored by, as one element; assembly/descriptor/score.ts has the formula. */
export interface ElementTables {
  readonly element: { readonly maxLength: number; readonly pattern?: unknown };
  /** The weights of the listed lengths. */
  readonly lengths: ReadonlyMap<number, number>;
  /** For every length from 0 to beyond the longest listed, in single precision. */
  readonly bitsOfLength: readonly number[];
  /** Those lengths, likeliest first, and `MOST_LENGTHS` at most. */
  readonly tried: readonly number[];
  readonly variants: readonly Variant[];
  /** The most that any fragment's bases can score. */
  readonly bestFit: number;
  /** Asked only if the element has a pattern. */
  breaksPattern(masks: Uint8Array, start: number, end: number): boolean;
}

export interface StageTables {
  readonly scorer: ElementTables;
  /** Bits that each base is expected to gain once its partner is known. */
  readonly pairBits: number;
  /** What it costs for a sequence to begin, or to end, in this element: more, the more it then lacks. */
  readonly openingBits: number;
  readonly closingBits: number;
}

/** The boundary before an element, put at a position of the sequence. */
export interface Anchor {
  readonly boundary: number;
  readonly position: number;
}

/** Where an extension scored highest. */
export interface Peak extends Anchor {
  readonly bits: number;
}

export interface Beam {
  /** Positions that fall this many bits behind the best are given up. */
  readonly bits: number;
  /** An extension ends this many bits below its peak. */
  readonly dropoff: number;
}

export type Direction = 1 | -1;

/** Every way to join the positions that the extensions left. */
export interface Lattice {
  /** How many positions each boundary may take. */
  readonly counts: Int32Array;
  /** Boundary `b`'s begin at `b · MOST_POSITIONS`, and ascend. */
  readonly positions: Int32Array;
  /** Laid out alike: the most that a model can expect to gain from each position on. */
  readonly bestAhead: Float32Array;
  /** From `firstSteps[b]` on, the score of element `b` from each position to each of the next boundary's: a row a position. */
  readonly steps: Float32Array;
  readonly firstSteps: Int32Array;
}

interface Functions {
  useLetterOdds(table: Address): void;
  useLattice(
    counts: Address<'counts'>,
    positions: Address<'positions'>,
    bestAhead: Address<'bestAhead'>,
    firstSteps: Address<'firstSteps'>,
  ): void;
  use(model: Address<'stages'>, elements: number, sequence: Address<'masks'>, bases: number): void;
  defineVariant(variant: Address<'variants'>, letters: Address, length: number, weight: number): void;
  defineScorer(
    scorer: Address<'scorer'>,
    lengthBits: Address<'bits'>,
    weights: Address<'weights'>,
    mixtures: Address<'mixtures'>,
    lengthCount: number,
    tried: Address<'tried'>,
    variants: Address<'variants'>,
    variantCount: number,
    maxLength: number,
    bestFit: number,
  ): void;
  defineStage(
    stage: Address<'stages'>,
    scorer: Address<'scorer'>,
    hasPattern: boolean,
    pairBits: number,
    openingBits: number,
    closingBits: number,
  ): void;
  scoreElement(element: number, start: number, end: number): number;
  extend(
    anchors: Address<'anchors'>,
    anchorCount: number,
    direction: Direction,
    last: number,
    beamBits: number,
    dropoff: number,
    peak: Address<'peak'>,
  ): void;
  countSteps(): number;
  join(steps: Address<'steps'>): void;
}

/**
 * Scores fragments, extends models and joins their positions, for the taxon models of one descriptor.
 * Its memory holds the lattice, then the sequence, then every model that has been used.
 */
export class DescriptorKernel {
  private readonly kernel = new Kernel<Functions>(binary, {
    score: {
      breaksPattern: (element: number, start: number, end: number) =>
        this.stages[element].scorer.breaksPattern(this.masks, start, end),
    },
  });
  private readonly boundaries: number;
  private readonly counts: Address<'counts'>;
  private readonly positions: Address<'positions'>;
  private readonly bestAhead: Address<'bestAhead'>;
  private readonly firstSteps: Address<'firstSteps'>;
  private readonly anchors: Address<'anchors'>;
  private readonly peak = this.kernel.allocate<'peak'>(24);
  private readonly sequence: Address<'masks'>;
  private sequenceRoom = 0;
  private modelsMark = 0;
  private models = new WeakMap<readonly StageTables[], Address<'stages'>>();
  private scorers = new WeakMap<ElementTables, Address<'scorer'>>();
  private stages: readonly StageTables[] = [];
  private masks: Uint8Array = new Uint8Array(0);

  /** `letterOdds` has sixteen for each ASCII letter, by the base's mask. */
  constructor(elementCount: number, letterOdds: Float32Array) {
    const { kernel } = this;
    this.boundaries = elementCount + 1;
    this.counts = kernel.allocate(4 * this.boundaries);
    this.positions = kernel.allocate(4 * MOST_POSITIONS * this.boundaries);
    this.bestAhead = kernel.allocate(4 * MOST_POSITIONS * this.boundaries);
    this.firstSteps = kernel.allocate(4 * this.boundaries);
    this.anchors = kernel.allocate(8 * this.boundaries);
    kernel.call.useLattice(this.counts, this.positions, this.bestAhead, this.firstSteps);
    kernel.call.useLetterOdds(kernel.put(letterOdds));
    this.sequence = kernel.allocate(0);
    this.dropModels(LEAST_SEQUENCE_BYTES);
  }

  /** Sets what the other calls work on. Neither may ever change, since each is copied only when it is new. */
  use(stages: readonly StageTables[], masks: Uint8Array): void {
    const { kernel } = this;
    const isFull = !this.models.has(stages) && kernel.mark() - this.modelsMark > MOST_MODEL_BYTES;
    if (isFull || masks.length > this.sequenceRoom)
      this.dropModels(Math.max(masks.length, this.sequenceRoom));
    if (masks !== this.masks) kernel.bytes.set(masks, this.sequence);
    this.stages = stages;
    this.masks = masks;
    kernel.call.use(
      this.models.get(stages) ?? this.putModel(stages),
      stages.length,
      this.sequence,
      masks.length,
    );
  }

  /** In bits against random sequence, leaving the pairing aside. */
  score(element: number, start: number, end: number): number {
    return this.kernel.call.scoreElement(element, start, end);
  }

  clearLattice(): void {
    this.kernel.ints.fill(0, this.counts / 4, this.counts / 4 + this.boundaries);
  }

  /** Extends from the first anchor to the boundary `last` at most. Each further anchor's boundary lies beyond the one before. */
  extend(anchors: readonly Anchor[], direction: Direction, last: number, { bits, dropoff }: Beam): Peak {
    const { ints, call } = this.kernel;
    anchors.forEach(({ boundary, position }, at) => {
      ints[this.anchors / 4 + 2 * at] = boundary;
      ints[this.anchors / 4 + 2 * at + 1] = position;
    });
    call.extend(this.anchors, anchors.length, direction, last, bits, dropoff, this.peak);
    const peak = new Float64Array(ints.buffer, this.peak, 3);
    return { boundary: peak[0], position: peak[1], bits: peak[2] };
  }

  /** It stands until another model or a longer sequence is used, or the lattice is changed. */
  lattice(): Lattice {
    const { kernel, boundaries } = this;
    const mark = kernel.mark();
    const stepCount = kernel.call.countSteps();
    const steps = kernel.allocate<'steps'>(4 * stepCount);
    kernel.call.join(steps);
    kernel.release(mark);
    const { buffer } = kernel.bytes;
    return {
      counts: new Int32Array(buffer, this.counts, boundaries),
      positions: new Int32Array(buffer, this.positions, MOST_POSITIONS * boundaries),
      bestAhead: new Float32Array(buffer, this.bestAhead, MOST_POSITIONS * boundaries),
      steps: new Float32Array(buffer, steps, stepCount),
      firstSteps: new Int32Array(buffer, this.firstSteps, boundaries),
    };
  }

  private dropModels(sequenceRoom: number): void {
    this.kernel.release(this.sequence);
    this.kernel.allocate(sequenceRoom);
    this.sequenceRoom = sequenceRoom;
    this.modelsMark = this.kernel.mark();
    this.models = new WeakMap();
    this.scorers = new WeakMap();
  }

  private putModel(stages: readonly StageTables[]): Address<'stages'> {
    const model = this.kernel.allocate<'stages'>(RECORD_BYTES * stages.length);
    stages.forEach(({ scorer, pairBits, openingBits, closingBits }, element) =>
      this.kernel.call.defineStage(
        offset(model, RECORD_BYTES * element),
        this.scorers.get(scorer) ?? this.putScorer(scorer),
        scorer.element.pattern !== undefined,
        pairBits,
        openingBits,
        closingBits,
      ),
    );
    this.models.set(stages, model);
    return model;
  }

  private putScorer(tables: ElementTables): Address<'scorer'> {
    const { kernel } = this;
    const { element, lengths, bitsOfLength, tried, variants, bestFit } = tables;
    const count = bitsOfLength.length;
    const scorer = kernel.allocate<'scorer'>(RECORD_BYTES);
    const bitsAt = kernel.allocate<'bits'>(4 * count);
    const triedAt = kernel.allocate<'tried'>(4 * tried.length);
    const weightsAt = kernel.allocate<'weights'>(8 * count);
    const variantsAt = this.putVariants(variants);
    const mixturesAt = kernel.allocate<'mixtures'>(RECORD_BYTES * count);
    kernel.floats.set(bitsOfLength, bitsAt / 4);
    kernel.ints.set(tried, triedAt / 4);
    const weights = new Float64Array(kernel.bytes.buffer, weightsAt, count).fill(UNLISTED);
    lengths.forEach((weight, length) => (weights[length] = weight));
    kernel.call.defineScorer(
      scorer,
      bitsAt,
      weightsAt,
      mixturesAt,
      count,
      triedAt,
      variantsAt,
      variants.length,
      element.maxLength,
      bestFit,
    );
    this.scorers.set(tables, scorer);
    return scorer;
  }

  private putVariants(variants: readonly Variant[]): Address<'variants'> {
    const { kernel } = this;
    const records = kernel.allocate<'variants'>(RECORD_BYTES * variants.length);
    let text = kernel.allocate(variants.reduce((sum, { letters }) => sum + letters.length, 0));
    variants.forEach(({ letters, weight }, index) => {
      for (let at = 0; at < letters.length; at++) kernel.bytes[text + at] = letters.charCodeAt(at);
      kernel.call.defineVariant(offset(records, RECORD_BYTES * index), text, letters.length, weight);
      text = offset(text, letters.length);
    });
    return records;
  }
}
