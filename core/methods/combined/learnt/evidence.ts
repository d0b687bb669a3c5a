import type { CombinedKernel } from '../../../kernels/combined.ts';
import type { Address } from '../../../kernels/kernel.ts';
import type { Lattice } from '../lattice.ts';
import type { Posterior } from '../posterior.ts';
import type { Relatives } from '../relatives.ts';
import type { Window } from '../window.ts';
import type { Survey } from './survey.ts';

/** What the earlier stages know of a query, from which its features are drawn. */
export interface Evidence {
  readonly kernel: CombinedKernel;
  readonly survey: Survey;
  readonly posterior: Posterior;
  readonly relatives: Relatives;
  readonly lattice: Lattice;
  /** Each site's column, and how many columns there are. */
  readonly columnOf: Int32Array;
  readonly width: number;
  /** By site: the share of all rows with a base, none weighed down. */
  readonly rowShares: Float32Array;
  /** Whether the reference's free columns say nothing of where insertions go. */
  readonly roomAnywhere: boolean;
}

/** A window of the lattice, with its cells' similarities at the usual cost of a mismatch and at a lower one. */
export interface MeasuredWindow {
  readonly window: Window;
  readonly strict?: Address<'similarities'>;
  readonly lenient?: Address<'similarities'>;
}

/** The logarithm of a share, levelling off below `floor`. */
export function softLog(share: number, floor: number): number {
  return Math.log(share + floor);
}
