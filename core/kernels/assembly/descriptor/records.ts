// Layout: a model is one Stage for each element. A Stage points to a Scorer, which taxa share, and a Scorer to
// its Variants and to one Mixture for each length. Every record takes RECORD_BYTES, and the caller allocates them.
import { RECORD_BYTES } from './limits';

/** A consensus, with its share of the weight. */
@unmanaged
export class Variant {
  /** One byte a letter. */
  letters: usize;
  length: i32;
  weight: f64;
  /** The scorer's next variant of this length. */
  nextAlike: Variant | null;
}

/** What fragments of one length look like: consensus strings of that length, one of another with a gap, or chance. */
@unmanaged
export class Mixture {
  firstVariant: Variant | null;
  gapped: Variant | null;
  /** The weights of `gapped`, of plain random sequence, and of all. `total` is 0 until the mixture is made. */
  borrowed: f64;
  random: f64;
  total: f64;
}

@unmanaged
export class Scorer {
  /** For each length below `lengthCount`: its bits (f32), its listed weight (f64) and its Mixture. */
  lengthBits: usize;
  weights: usize;
  mixtures: usize;
  lengthCount: i32;
  /** The lengths worth trying (i32), likeliest first. */
  tried: usize;
  variants: usize;
  variantCount: i32;
  maxLength: i32;
  /** The most that any fragment's bases can score. */
  bestFit: f64;

  variant(index: i32): Variant {
    return changetype<Variant>(this.variants + index * RECORD_BYTES);
  }
}

@unmanaged
export class Stage {
  scorer: Scorer;
  hasPattern: bool;
  /** Bits that each base is expected to gain once its partner is known. */
  pairBits: f64;
  /** What it costs for the sequence to begin, or to end, in this element. */
  openingBits: f64;
  closingBits: f64;
}

/** The model and the sequence that all other calls work on. */
let stages: usize;
export let elementCount: i32;
export let masks: usize;
export let baseCount: i32;

export function use(model: usize, elements: i32, sequence: usize, bases: i32): void {
  stages = model;
  elementCount = elements;
  masks = sequence;
  baseCount = bases;
}

export function stageOf(element: i32): Stage {
  return changetype<Stage>(stages + element * RECORD_BYTES);
}

export function defineVariant(variant: Variant, letters: usize, length: i32, weight: f64): void {
  variant.letters = letters;
  variant.length = length;
  variant.weight = weight;
}

export function defineScorer(
  scorer: Scorer,
  lengthBits: usize,
  weights: usize,
  mixtures: usize,
  lengthCount: i32,
  tried: usize,
  variants: usize,
  variantCount: i32,
  maxLength: i32,
  bestFit: f64,
): void {
  scorer.lengthBits = lengthBits;
  scorer.weights = weights;
  scorer.mixtures = mixtures;
  scorer.lengthCount = lengthCount;
  scorer.tried = tried;
  scorer.variants = variants;
  scorer.variantCount = variantCount;
  scorer.maxLength = maxLength;
  scorer.bestFit = bestFit;
  memory.fill(mixtures, 0, lengthCount * RECORD_BYTES);
}

export function defineStage(
  stage: Stage,
  scorer: Scorer,
  hasPattern: bool,
  pairBits: f64,
  openingBits: f64,
  closingBits: f64,
): void {
  stage.scorer = scorer;
  stage.hasPattern = hasPattern;
  stage.pairBits = pairBits;
  stage.openingBits = openingBits;
  stage.closingBits = closingBits;
}
