import type { Lattice } from '../lattice.ts';
import type { Posterior } from '../posterior.ts';
import type { Slices } from '../slices.ts';
import type { Window } from '../window.ts';

export type Correction = (slices: Slices) => void;

/** Follows a query through the placer, and may keep open what the placer would rule out. Ordinary aligning has none. */
export interface Observer {
  /** Before each pass, when its anchors have been chosen. It may change them. */
  anchored(posterior: Posterior): void;
  /** A window of the second pass has its open cells. It may change them. */
  opened(window: Window): void;
  /** The lattice is whole. What it returns is called in place of `correct`, and must call that. */
  linked(lattice: Lattice, correct: Correction | undefined): Correction;
}
