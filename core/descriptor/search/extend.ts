import type { Anchor, Beam, DescriptorKernel, Direction, Peak } from '../../kernels/descriptor.ts';
import type { TaxonModel } from './taxon-model.ts';

/**
 * Grows models from anchors, one element at a time, keeping a beam of positions for each boundary.
 * It leaves the positions that stayed in the running in the kernel's lattice, which the next extension clears.
 */
export class Extension {
  private readonly kernel: DescriptorKernel;
  private readonly beam: Beam;
  /** The last boundary, at the end of the sequence. */
  private readonly end: Anchor;

  constructor(kernel: DescriptorKernel, profile: TaxonModel, masks: Uint8Array, beam: Beam) {
    this.kernel = kernel;
    this.beam = beam;
    this.end = { boundary: profile.length, position: masks.length };
    kernel.use(profile, masks);
    kernel.clearLattice();
  }

  /** Extends both ways from a chain of anchors, and crosses each gap between them from both sides. */
  around(chain: readonly Anchor[]): void {
    const threePrime = this.from(chain.slice(-1), 1);
    const fivePrime = this.from([threePrime, ...chain.toReversed()], -1);
    this.from([fivePrime, ...chain], 1, chain[chain.length - 1].boundary);
  }

  /** For a sequence that may be the whole RNA: extends from each of its ends towards the other. */
  acrossWhole(): void {
    const ends = [{ boundary: 0, position: 0 }, this.end];
    this.from(ends, 1);
    this.from(ends.toReversed(), -1);
  }

  /** Extends from the first anchor and by way of the others, to the boundary `last` at most. */
  from(anchors: readonly Anchor[], direction: Direction, last = direction > 0 ? this.end.boundary : 0): Peak {
    const [origin] = anchors;
    const ahead = anchors.filter(({ boundary }) => (boundary - origin.boundary) * direction > 0);
    return this.kernel.extend([origin, ...ahead], direction, last, this.beam);
  }
}
