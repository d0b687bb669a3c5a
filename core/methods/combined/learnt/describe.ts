import * as CELL from '../../../kernels/assembly/combined/records/cell.ts';
import * as NODE from '../../../kernels/assembly/combined/records/node.ts';
import type { Matrix } from '../../../kernels/combined-network.ts';
import { type Chain, factorsWith } from '../inside-outside.ts';
import { GATE } from '../lattice.ts';
import { NO_MATE, SKIP, type Slices } from '../slices.ts';
import { CellFeatures } from './cell-features.ts';
import type { Evidence, MeasuredWindow } from './evidence.ts';
import { Features } from './network.ts';
import { NO_BASE, PairFeatures } from './pair-features.ts';
import { stepFeatures } from './step-features.ts';

/** The three things that are scored: a base in a site, a step from one such to the next, and what fills a pair of sites. */
export const PARTS = ['cells', 'steps', 'pairs'] as const;
export type ByPart<Value> = Record<(typeof PARTS)[number], Value>;

export function byPart<Value>(valueOf: (part: (typeof PARTS)[number]) => Value): ByPart<Value> {
  return { cells: valueOf('cells'), steps: valueOf('steps'), pairs: valueOf('pairs') };
}

/** The row of something that has no features. */
export const NO_ROW = -1;

export interface DescribedChain {
  readonly chain: Chain;
  readonly features: ByPart<Matrix>;
  /** The row of features of each choice (a cell), move (a step) and factor (a pair). Many share one. */
  readonly rows: ByPart<Int32Array>;
  /** By choice: the query's base, or `NO_BASE`; and the site. */
  readonly bases: Int32Array;
  readonly sites: Int32Array;
}

/** Gives every part of a query's lattice its features. A description lasts until the next. */
export class Describer {
  private readonly features = { cells: new Features(), steps: new Features(), pairs: new Features() };

  /** `windows` are those in the lattice, in order. */
  describe(slices: Slices, evidence: Evidence, windows: readonly MeasuredWindow[]): DescribedChain {
    const { count, site } = slices;
    const choices = slices.firstChoice[count];
    const described = {
      chain: slices,
      features: this.features,
      rows: {
        cells: new Int32Array(choices).fill(NO_ROW),
        steps: new Int32Array(slices.firstMove[count]).fill(NO_ROW),
        pairs: new Int32Array(slices.firstFactor[count]),
      },
      bases: new Int32Array(choices).fill(NO_BASE),
      sites: new Int32Array(choices),
    };
    for (const part of PARTS) this.features[part].clear();
    let first = 0;
    for (const measured of windows) {
      const gate = site.indexOf(-1, first);
      this.describeCells(described, slices, evidence, measured, first, gate);
      this.describeSteps(described, slices, evidence, measured, first, gate);
      first = gate + 1;
    }
    for (let slice = 0; slice < count; slice++)
      if (slices.mate[slice] > slice) this.describePair(described, slices, evidence, slice);
    return described;
  }

  private describeCells(
    { rows, bases, sites }: DescribedChain,
    { firstChoice, state, site, mate }: Slices,
    evidence: Evidence,
    measured: MeasuredWindow,
    first: number,
    gate: number,
  ): void {
    const { ints } = evidence.kernel;
    const features = new CellFeatures(evidence, measured);
    for (let slice = first; slice < gate; slice++) {
      for (let choice = firstChoice[slice] + 1; choice < firstChoice[slice + 1]; choice++) {
        rows.cells[choice] = this.features.cells.add(features.of(state[choice], mate[slice] !== NO_MATE));
        bases[choice] = measured.window.start + ints[evidence.lattice.cell[state[choice]] + CELL.USED] - 1;
        sites[choice] = site[slice];
      }
    }
  }

  private describeSteps(
    { rows }: DescribedChain,
    { firstMove, link, choice, state }: Slices,
    evidence: Evidence,
    { window }: MeasuredWindow,
    first: number,
    gate: number,
  ): void {
    const { ints } = evidence.kernel;
    const { cell, source } = evidence.lattice;
    const start = window.nodes >> 2;
    const end = start + NODE.WORDS * (window.nodeCount - 1);
    const stop = window.end - window.start + 1;
    // The moves into one slice share a row if they come from the same node and insert as many bases.
    const known = new Map<number, number>();
    for (let slice = first; slice <= gate; slice++) {
      known.clear();
      for (let move = firstMove[slice]; move < firstMove[slice + 1]; move++) {
        if (link[move] === SKIP) continue;
        const before = cell[source[link[move]]];
        const after = cell[state[choice[move]]];
        const from = before === GATE ? start : ints[before + CELL.NODE] >> 2;
        const to = after === GATE ? end : ints[after + CELL.NODE] >> 2;
        const inserted =
          (after === GATE ? stop : ints[after + CELL.USED]) -
          (before === GATE ? 0 : ints[before + CELL.USED]) -
          1;
        const key = inserted * window.nodeCount + (from - start) / NODE.WORDS;
        const row =
          known.get(key) ?? this.features.steps.add(stepFeatures(evidence, window, from, to, inserted));
        known.set(key, row);
        rows.steps[move] = row;
      }
    }
  }

  private describePair(
    { rows, bases }: DescribedChain,
    slices: Slices,
    evidence: Evidence,
    slice: number,
  ): void {
    const { firstChoice, mate, factors } = slices;
    const features = new PairFeatures(evidence, slices.site[slice]);
    const known = new Map<number, number>();
    for (let five = firstChoice[slice]; five < firstChoice[slice + 1]; five++) {
      const table = factorsWith(slices, slice, five);
      for (let three = firstChoice[mate[slice]]; three < firstChoice[mate[slice] + 1]; three++) {
        const kind = features.kindOf(bases[five], bases[three]);
        const row = known.get(kind) ?? this.features.pairs.add(features.of(kind, factors[table + three]));
        known.set(kind, row);
        rows.pairs[table + three] = row;
      }
    }
  }
}
