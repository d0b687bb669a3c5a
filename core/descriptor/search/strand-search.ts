import type { StructureModel } from './model.ts';

/** What a short spell of searching found. */
export interface Slice {
  readonly models: readonly StructureModel[];
  /** The position that the search has come to. */
  readonly reached: number;
  /** Starting positions that were given up as too costly. */
  readonly abandoned?: number;
}

/** Finds a descriptor along one strand, in slices, between which its caller may report progress or stop. */
export interface StrandSearch {
  slices(masks: Uint8Array): Generator<Slice>;
}
