import { AMBIGUOUS, GAP } from '../../../kernels/assembly/combined/layout.ts';
import * as CELL from '../../../kernels/assembly/combined/records/cell.ts';
import * as NODE from '../../../kernels/assembly/combined/records/node.ts';
import { SYMBOLS } from '../pairing.ts';
import { type Evidence, type MeasuredWindow, softLog } from './evidence.ts';
import { isBase } from './survey.ts';

/** By symbol: the base that it becomes by a transition. */
const TRANSITION = [GAP, 3, 4, 1, 2, AMBIGUOUS];
/** Bases on either side that are compared, without gaps, with the sites that most relatives fill; and how fast they fade. */
const FLANK = { bases: 6, fade: 0.7 };

/** The most relatives that the networks have seen share a site. */
const MOST_EFFECTIVE = 16;

/** Describes one base in one site, for the cells of a window. */
export class CellFeatures {
  private readonly evidence: Evidence;
  private readonly measured: MeasuredWindow;
  /** By bases used: the greatest of its cells' similarities, strict and lenient. */
  private readonly bestStrict: Float32Array;
  private readonly bestLenient: Float32Array;
  /** The sites that most relatives fill; and by node, how many of them come before it. */
  private readonly usualSites: number[] = [];
  private readonly usualBefore: number[] = [];

  constructor(evidence: Evidence, measured: MeasuredWindow) {
    const { ints, floats } = evidence.kernel;
    const { window, strict, lenient } = measured;
    this.evidence = evidence;
    this.measured = measured;
    this.bestStrict = new Float32Array(window.end - window.start + 1);
    this.bestLenient = new Float32Array(window.end - window.start + 1);
    for (let index = 0; index < window.cellCount; index++) {
      const used = ints[(window.cells >> 2) + CELL.WORDS * index + CELL.USED];
      this.bestStrict[used] = Math.max(this.bestStrict[used], this.similarity(strict, index));
      this.bestLenient[used] = Math.max(this.bestLenient[used], this.similarity(lenient, index));
    }
    const addAnchored = (from: number, to: number): void => {
      const { likeliest, length } = evidence.posterior;
      for (let base = Math.max(0, from); base < Math.min(length, to); base++)
        if (likeliest[base] >= 0) this.usualSites.push(likeliest[base]);
    };
    addAnchored(window.start - FLANK.bases, window.start);
    for (let index = 1; index < window.nodeCount - 1; index++) {
      const node = (window.nodes >> 2) + NODE.WORDS * index;
      this.usualBefore[index] = this.usualSites.length;
      if (floats[node + NODE.PRESENT] >= 0.5) this.usualSites.push(ints[node + NODE.SITE]);
    }
    addAnchored(window.end, window.end + FLANK.bases);
  }

  /** `isMated` says whether the site's pair is scored as one. */
  of(state: number, isMated: boolean): number[] {
    const { kernel, survey, posterior, relatives, lattice, columnOf } = this.evidence;
    const { ints, floats, bytes } = kernel;
    const { window } = this.measured;
    const [cell, site, symbol] = [lattice.cell[state], lattice.site[state], lattice.symbol[state]];
    const node = ints[cell + CELL.NODE] >> 2;
    const used = ints[cell + CELL.USED];
    const base = window.start + used - 1;
    const index = (cell - (window.cells >> 2)) / CELL.WORDS;
    const strict = softLog(this.similarity(this.measured.strict, index), 1e-4);
    const lenient = softLog(this.similarity(this.measured.lenient, index), 1e-3);
    const present = floats[node + NODE.PRESENT];
    const known = isBase(symbol);
    const message = lattice.message[state];
    const before = this.usualBefore[(node - (window.nodes >> 2)) / NODE.WORDS];
    const after = this.usualSites[before] === site ? before + 1 : before;
    const isNested = survey.context.nested[site] >= 0;
    const loop = survey.context.loopAfter(site);
    const nearest = bytes[relatives.nearestRow + site];
    return [
      // The base, and how well it suits the site
      Number(symbol === 1),
      Number(symbol === 2),
      Number(symbol === 3),
      Number(symbol === 4),
      known ? Math.log(floats[node + NODE.ODDS + symbol - 1] / message) : 0,
      known ? floats[node + NODE.SHARES + symbol - 1] / (present + 1e-3) : 1 / 4,
      survey.logOdds[SYMBOLS * site + symbol],
      survey.shares[SYMBOLS * site + symbol],
      survey.shares[SYMBOLS * site + TRANSITION[symbol]],
      survey.shares[SYMBOLS * site + 1],
      survey.shares[SYMBOLS * site + 3],
      survey.shares[SYMBOLS * site + 4],
      survey.conservation[site],
      Number(nearest === symbol),
      Number(nearest === GAP),
      // Its surroundings
      strict,
      strict - softLog(this.bestStrict[used], 1e-4),
      lenient,
      lenient - softLog(this.bestLenient[used], 1e-3),
      this.flankFit(base, before - 1, -1),
      this.flankFit(base, after, 1),
      1 / (1 + Math.min(base, posterior.length - 1 - base)),
      // How usual it is to have a base there
      present,
      softLog(present, 0.01),
      survey.fill[site],
      softLog(survey.fill[site], 0.02),
      survey.coverage[site],
      softLog(survey.gappiness[site], 0.005),
      Math.log(1 + Math.min(MOST_EFFECTIVE, floats[node + NODE.EFFECTIVE])),
      Number(survey.matchColumns.has(columnOf[site])),
      Number(survey.matchColumns.areMarked),
      // The structure
      Number(isMated),
      Number(!isMated && survey.partners[site] >= 0),
      isMated ? 0 : Math.log(message),
      Number(!isNested && loop.kind === 'hairpin'),
      Number(!isNested && loop.kind === 'internal'),
      isNested ? 0 : Math.log(1 + loop.length),
      // What the last pass made of it, and the query and reference as a whole
      softLog(floats[cell + CELL.POSTERIOR], 1e-4),
      floats[cell + CELL.POSTERIOR],
      posterior.distance,
      survey.logRows,
      survey.meanConservation,
      survey.meanFill,
    ];
  }

  private similarity(values: number | undefined, index: number): number {
    return values === undefined ? 0 : this.evidence.kernel.floats[(values >> 2) + index];
  }

  /** The faded log odds of the bases on one side of `base`, in the usual sites from `first` on. */
  private flankFit(base: number, first: number, step: number): number {
    const { usualSites } = this;
    const { survey, posterior } = this.evidence;
    let sum = 0;
    for (let count = 0, weight = 1; count < FLANK.bases; count++, weight *= FLANK.fade) {
      const [at, usual] = [base + step * (count + 1), first + step * count];
      if (at < 0 || at >= posterior.length || usual < 0 || usual >= usualSites.length) break;
      sum += weight * survey.logOdds[SYMBOLS * usualSites[usual] + posterior.states[at]];
    }
    return sum;
  }
}
