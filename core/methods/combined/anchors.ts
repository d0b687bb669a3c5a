import type { CombinedKernel, DenseRowList } from '../../kernels/combined.ts';
import type { Address } from '../../kernels/kernel.ts';
import { countBits } from '../../model/bits.ts';
import { NO_SITE, type Posterior } from './posterior.ts';
import type { Tuning } from './tuning.ts';

/** Bases in a seed. */
const SEED = 7;
/** Bits lost in chaining two segments: for each base that they overlap, and for each doubling of the indel between them. */
const CHAIN_COST = { overlap: 2, indel: 4 };
const SEED_MASK = 4 ** SEED - 1;
/** What it is worth, in bits, that a base is one of the 0 to 4 that a mask allows. */
const BITS_OF_MASK = Float32Array.from({ length: 16 }, (_, mask) =>
  Math.log2(4 / Math.max(1, countBits(mask))),
);

/** An ungapped match: bases `start` up to `end` lie on the consensus positions `diagonal` further on. */
interface Segment {
  start: number;
  end: number;
  diagonal: number;
  bits: number;
  /** The best chain that ends here. */
  chainBits: number;
  before: Segment | undefined;
}

/**
 * Anchors the bases that are never in doubt: those well inside an ungapped match to the consensus of
 * the nearest rows, away from any place where those rows differ in their gaps.
 */
export class Anchorer {
  private readonly kernel: CombinedKernel;
  private readonly tuning: Tuning;
  private readonly stride: number;
  private readonly summary: Address<'summary'>;
  /** By consensus position: its site, the mask of its common bases, and whether the rows' gaps differ there. */
  private readonly sites: Int32Array;
  private readonly allowed: Uint8Array;
  private readonly indelProne: Uint8Array;
  private positions = 0;
  private readonly seedEnds = new Int32Array(SEED_MASK + 1);

  constructor(kernel: CombinedKernel, stride: number, tuning: Tuning) {
    this.kernel = kernel;
    this.tuning = tuning;
    this.stride = stride;
    this.summary = kernel.allocate(3 * stride);
    this.sites = new Int32Array(stride);
    this.allowed = new Uint8Array(stride);
    this.indelProne = new Uint8Array(stride + 1);
  }

  /** `rows` lists `count` dense rows, nearest first. */
  anchor(posterior: Posterior, rows: DenseRowList, count: number): void {
    const { summaryRows, commonRows } = this.tuning;
    const summed = Math.min(count, summaryRows);
    this.kernel.call.summarise(
      rows,
      summed,
      this.stride,
      Math.ceil((commonRows * summed) / summaryRows),
      this.summary,
    );
    this.readConsensus(Math.ceil((this.tuning.indelRows * summed) / summaryRows));
    let [baseLimit, positionLimit] = [posterior.length, this.positions];
    for (let segment = bestChain(this.findSegments(posterior)); segment; segment = segment.before) {
      const { before, diagonal } = segment;
      // Where two segments overlap, in bases or in positions, neither is trusted.
      const start = before
        ? Math.max(segment.start, before.end, before.end + before.diagonal - diagonal)
        : segment.start;
      this.anchorSegment(
        posterior,
        start,
        Math.min(segment.end, baseLimit, positionLimit - diagonal),
        diagonal,
      );
      [baseLimit, positionLimit] = [segment.start, segment.start + diagonal];
    }
  }

  private readConsensus(indelRows: number): void {
    const { summary, stride, sites, allowed, indelProne, seedEnds } = this;
    const { bytes } = this.kernel;
    seedEnds.fill(0);
    let positions = 0;
    indelProne[0] = 0;
    for (let site = 0, seed = 0; site < stride; site++) {
      const state = bytes[summary + site];
      if (bytes[summary + 2 * stride + site] >= indelRows) indelProne[positions] = 1;
      if (state === 0) continue;
      seed = ((seed << 2) | (state - 1)) & SEED_MASK;
      sites[positions] = site;
      allowed[positions] = bytes[summary + stride + site];
      positions++;
      indelProne[positions] = 0;
      if (positions >= SEED) seedEnds[seed] = positions;
    }
    this.positions = positions;
  }

  private bitsAt(state: number, position: number): number {
    const mask = this.allowed[position];
    return state > 4 ? 0 : (mask >> (state - 1)) & 1 ? BITS_OF_MASK[mask] : -this.tuning.missBits;
  }

  private findSegments({ states, length }: Posterior): Segment[] {
    const segments: Segment[] = [];
    const { dropBits, segmentBits } = this.tuning;
    for (let base = 0, seed = 0, run = 0; base < length; base++) {
      run = states[base] > 4 ? 0 : run + 1;
      seed = ((seed << 2) | ((states[base] - 1) & 3)) & SEED_MASK;
      if (run < SEED || this.seedEnds[seed] === 0) continue;
      const diagonal = this.seedEnds[seed] - (base + 1);
      let [start, end, bits] = [base + 1, base + 1, 0];
      for (let at = base, sum = 0; at >= 0 && at + diagonal >= 0 && sum > bits - dropBits; at--) {
        sum += this.bitsAt(states[at], at + diagonal);
        if (sum > bits) {
          bits = sum;
          start = at;
        }
      }
      for (
        let at = base + 1, sum = bits;
        at < length && at + diagonal < this.positions && sum > bits - dropBits;
        at++
      ) {
        sum += this.bitsAt(states[at], at + diagonal);
        if (sum > bits) {
          bits = sum;
          end = at + 1;
        }
      }
      if (bits < segmentBits) continue;
      segments.push({ start, end, diagonal, bits, chainBits: bits, before: undefined });
      // The next segment may overlap this one's end by a seed.
      const resume = end - SEED + 1;
      if (resume > base) [base, run] = [resume - 1, 0];
    }
    return segments;
  }

  private anchorSegment(
    { states, anchored, length }: Posterior,
    from: number,
    to: number,
    diagonal: number,
  ): void {
    const { trimBits } = this.tuning;
    const pad = this.tuning.indelPad;
    let [start, end] = [from, to];
    // The query's own ends need no trimming: nothing beyond them could argue for another placement.
    for (let bits = 0; from > 0 && bits < trimBits && start < end; start++)
      bits += this.bitsAt(states[start], start + diagonal);
    for (let bits = 0; to < length && bits < trimBits && start < end; end--)
      bits += this.bitsAt(states[end - 1], end - 1 + diagonal);
    for (let base = start; base < end; base++) anchored[base] = this.sites[base + diagonal];
    for (
      let base = Math.max(-diagonal, start - pad);
      base < Math.min(end + pad, this.positions - diagonal);
      base++
    ) {
      if (!this.indelProne[base + diagonal]) continue;
      for (let near = Math.max(start, base - pad); near < Math.min(end, base + pad); near++)
        anchored[near] = NO_SITE;
    }
  }
}

/** The last segment of the best chain that ascends in both bases and positions. */
function bestChain(segments: readonly Segment[]): Segment | undefined {
  let best: Segment | undefined;
  for (let index = 0; index < segments.length; index++) {
    const segment = segments[index];
    for (let earlier = 0; earlier < index; earlier++) {
      const before = segments[earlier];
      const shift = segment.diagonal - before.diagonal;
      if (
        before.start >= segment.start ||
        before.start - shift >= segment.start ||
        before.end - shift >= segment.end
      )
        continue;
      const overlap = Math.max(0, before.end - segment.start, before.end - shift - segment.start);
      const bits =
        before.chainBits +
        segment.bits -
        CHAIN_COST.overlap * overlap -
        CHAIN_COST.indel * Math.log2(1 + Math.abs(shift));
      if (bits > segment.chainBits) [segment.chainBits, segment.before] = [bits, before];
    }
    if (!best || segment.chainBits > best.chainBits) best = segment;
  }
  return best;
}
