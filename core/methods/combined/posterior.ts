import { GAP, NO_DATA } from '../../kernels/assembly/combined/layout.ts';
import type { CombinedKernel, DenseRow } from '../../kernels/combined.ts';
import { type Address, offset } from '../../kernels/kernel.ts';
import { atLeast } from '../../model/buffers.ts';
import { type Sites, siteAt } from '../../reference/sites.ts';
import { UNPLACED } from '../method.ts';
import { STATE_OF_MASK } from './dense-rows.ts';

/** Stands for the site of a base that has none yet. */
export const NO_SITE = -1;

/** Differences per base that a query is taken to have from its nearest relative, until that is measured. */
const USUAL_DISTANCE = 0.15;

/** For each state of a query base, the word that picks its odds in the kernel. */
const PICKS = Int32Array.of(-1, 0x03020100, 0x07060504, 0x0b0a0908, 0x0f0e0d0c, -1);

/** What is known so far of where the query lies, by base and by site. Reused for every query. */
export class Posterior {
  length = 0;
  /** Each base's state. */
  states = new Uint8Array(0);
  /** The site of each base that is anchored, else `NO_SITE`. */
  anchored = new Int32Array(0);
  /** Each base's likeliest site, else `NO_SITE`, and that site's probability. */
  likeliest = new Int32Array(0);
  confidence = new Float32Array(0);
  /** The address of the kernel's word for base 0. */
  picks = 0 as Address<'picks'>;
  /** The address of the query as a dense row: its likeliest state in each site. */
  readonly dense: DenseRow;
  /** Whether a posterior has been taken, so that `shares` and the bands hold in the sites still open. */
  hasFirstPass = false;
  /** Four a site: the probability that the query has each base there. */
  readonly shares: Float32Array;
  /** For each site, the numbers of bases used, from `low` up to `high`, with which a path may leave it. */
  readonly low: Int32Array;
  readonly high: Int32Array;
  /** Its differences per base from its nearest relative; a guess until the first pass. */
  distance = 0;
  /** The query lies in the sites from `firstSite` up to `endSite`. */
  firstSite = 0;
  endSite = 0;
  private readonly sites: number;
  private readonly kernel: CombinedKernel;

  constructor(kernel: CombinedKernel, sites: number, stride: number) {
    this.sites = sites;
    this.kernel = kernel;
    this.dense = kernel.allocate(stride);
    this.shares = new Float32Array(4 * stride);
    this.low = new Int32Array(stride);
    this.high = new Int32Array(stride);
  }

  /** Allocates in the kernel's memory, which the caller releases when the query is done. */
  begin(masks: Uint8Array): void {
    const { kernel } = this;
    const { length } = masks;
    this.states = atLeast(this.states, length);
    this.anchored = atLeast(this.anchored, length);
    this.likeliest = atLeast(this.likeliest, length);
    this.confidence = atLeast(this.confidence, length);
    this.length = length;
    this.hasFirstPass = false;
    this.distance = USUAL_DISTANCE;
    this.firstSite = 0;
    this.endSite = this.sites;
    // One word comes before the bases', and vectors run over their end.
    this.picks = offset(kernel.allocate(4 * (length + 12)), 4);
    const { states } = this;
    const { ints } = kernel;
    const picks = this.picks >> 2;
    ints.fill(-1, picks - 1, picks + length + 11);
    for (let base = 0; base < length; base++) {
      states[base] = STATE_OF_MASK[masks[base]];
      ints[picks + base] = PICKS[states[base]];
    }
    this.anchored.fill(NO_SITE, 0, length);
    this.confidence.fill(1, 0, length);
  }

  /** Anchors the bases that the user fixed, but for any in a column that the reference leaves empty. */
  fix(fixed: Int32Array, sites: Sites): void {
    fixed.forEach((column, base) => {
      if (column !== UNPLACED) this.anchored[base] = siteAt(sites, column);
    });
  }

  /** Takes the anchored bases as all that is known. */
  adoptAnchors(): void {
    const { anchored, likeliest, length } = this;
    for (let base = 0; base < length; base++) likeliest[base] = anchored[base];
    this.drawDense();
  }

  /** After a posterior, anchors the runs of bases that are at least this sure, but for `pad` at each end. */
  anchorSure(least: number, pad: number): void {
    const { anchored, likeliest, confidence, length } = this;
    for (let start = 0, end = 0; start < length; start = ++end) {
      while (end < length && confidence[end] >= least) end++;
      const last = end === length ? end : end - pad;
      for (let base = start === 0 ? 0 : start + pad; base < last; base++) anchored[base] = likeliest[base];
    }
    this.hasFirstPass = true;
    this.drawDense();
  }

  /** The site at which about this many bases before a window begin. */
  siteBefore({ start, from }: { start: number; from: number }, bases: number): number {
    const site = start < bases ? NO_SITE : this.likeliest[start - bases];
    return site === NO_SITE ? Math.max(0, from - bases) : Math.min(site, from);
  }

  /** The site before which about this many bases after a window end. */
  siteAfter({ end, to }: { end: number; to: number }, bases: number): number {
    const site = end + bases > this.length ? NO_SITE : this.likeliest[end + bases - 1];
    return site === NO_SITE ? Math.min(this.sites, to + bases) : Math.max(site + 1, to);
  }

  /** Sites are without data outside the likeliest placement and, until the first pass, around open bases. */
  private drawDense(): void {
    const { likeliest, states, length, dense, hasFirstPass } = this;
    const { bytes } = this.kernel;
    bytes.fill(NO_DATA, dense, dense + this.low.length);
    for (let base = 0, before = -1, beforeBase = -1; base < length; base++) {
      const site = likeliest[base];
      if (site <= before) continue;
      if (before >= 0 && (hasFirstPass || beforeBase === base - 1))
        for (let gap = before + 1; gap < site; gap++) bytes[dense + gap] = GAP;
      bytes[dense + site] = states[base];
      before = site;
      beforeBase = base;
    }
  }
}
