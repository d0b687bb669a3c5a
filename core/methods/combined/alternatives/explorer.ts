import { CombinedKernel } from '../../../kernels/combined.ts';
import { type Span, within } from '../../../model/span.ts';
import type { Reference } from '../../../reference/reference.ts';
import { siteAt } from '../../../reference/sites.ts';
import { type Placer, type Query, UNPLACED } from '../../method.ts';
import type { Chain } from '../inside-outside.ts';
import { createCombinedPlacer } from '../placer.ts';
import { NO_SITE } from '../posterior.ts';
import { SKIP, type Slices } from '../slices.ts';
import type { Tuning } from '../tuning.ts';
import { Paths } from './paths.ts';
import { PresentPath } from './present-path.ts';

/** The power on each path's weight. The method is a little too sure of itself, and this matches how often it is right. */
const TEMPER = 0.7;
/** Rivals that could never win are still worth offering, so less is pruned than in aligning. `PresentPath` prunes the links. */
const WIDE: Partial<Tuning> = { anchorAbove: 0.99999, inBand: 1e-7, inLattice: 5e-5, leastLink: 0 };

/** A sequence that already has columns. */
export interface PlacedQuery extends Query {
  readonly columns: Int32Array;
  /** For each base, whether it must keep its column. */
  readonly held: Uint8Array;
  /** Whether no base may move into a column. */
  readonly isClosed: (column: number) => boolean;
}

/** What `combined` makes of a placed sequence. Its functions hold until the explorer is used again. */
export interface Exploration {
  /** The method's own answer, with `UNPLACED` for an inserted base, and its confidence. */
  readonly best: Int32Array;
  readonly confidence: Float32Array;
  /** For each base, whether its window was too vague for the lattice, so that every draw repeats that answer. */
  readonly isVague: Uint8Array;
  /** Draws a placement from the posterior, in the same form. The draws are the same on every run. */
  draw(): Int32Array;
  /** The probability that these bases all lie as they now do. It is exact, however small. */
  probabilityOfPresent(bases: Span): number;
}

/** Gives the whole posterior of `combined` for a sequence, where aligning takes only its best placement. */
export class Explorer {
  private readonly reference: Reference;
  private readonly present: PresentPath;
  private readonly placer: Placer;

  constructor(reference: Reference) {
    const kernel = new CombinedKernel();
    this.reference = reference;
    this.present = new PresentPath(kernel);
    this.placer = createCombinedPlacer(reference, {}, { kernel, observer: this.present, tuning: WIDE });
  }

  explore({ columns, held, isClosed, ...query }: PlacedQuery): Exploration {
    const { present } = this;
    const { sites } = this.reference;
    present.begin({
      sites: columns.map((column) => siteAt(sites, column)),
      held,
      isClosed: (site) => isClosed(sites.columnOf[site]),
    });
    const { columns: best, confidence = new Float32Array(columns.length) } = this.placer.place(query);
    const { slices, baseOf, windows } = present;
    const chain = slices && tempered(slices);
    const paths = chain && new Paths(chain);
    const inLattice = new Uint8Array(columns.length);
    const isSolved = slices && chain && paths && Number.isFinite(paths.logTotal);
    if (isSolved) for (const { start, end } of windows) inLattice.fill(1, start, end);

    const outside = best.map((column, base) => (inLattice[base] ? UNPLACED : column));
    const agreesOutside = ({ from, to }: Span): boolean =>
      outside.subarray(from, to).every((column, at) => column === UNPLACED || column === columns[from + at]);
    const random = seededRandom();
    const moves = new Int32Array(slices?.count ?? 0);
    return {
      best,
      confidence,
      isVague: present.isOpen.map((isOpen, base) =>
        Number(isOpen && !inLattice[base] && best[base] !== UNPLACED),
      ),
      draw() {
        const drawn = outside.slice();
        if (!isSolved) return drawn;
        paths.draw(random, moves);
        for (let slice = 0; slice < moves.length; slice++) {
          const state = slices.state[slices.choice[moves[slice]]];
          if (state !== SKIP && baseOf[state] >= 0) drawn[baseOf[state]] = sites.columnOf[slices.site[slice]];
        }
        return drawn;
      },
      probabilityOfPresent(bases) {
        if (!agreesOutside(bases)) return 0;
        if (!isSolved) return 1;
        const weights = weightsKeeping(present, slices, chain.weight, bases, inLattice);
        return weights ? Math.min(1, Math.exp(new Paths(chain, weights).logTotal - paths.logTotal)) : 0;
      },
    };
  }
}

function tempered(slices: Slices): Chain {
  const { count, firstMove, firstChoice, firstFactor, cutSize, mate, from, to, choice } = slices;
  const weight = slices.weight.subarray(0, firstMove[count]).map((value) => value ** TEMPER);
  const factors = slices.factors.subarray(0, firstFactor[count]).map((value) => value ** TEMPER);
  return { count, firstMove, firstChoice, firstFactor, cutSize, mate, from, to, choice, weight, factors };
}

/** The moves' weights, with 0 for those that would put any of `bases` elsewhere. Undefined if one has no cell at all. */
function weightsKeeping(
  { sites, baseOf }: PresentPath,
  { count, site, firstMove, state, choice }: Slices,
  weights: Float64Array,
  bases: Span,
  inLattice: Uint8Array,
): Float64Array | undefined {
  const owners = new Map<number, number>();
  for (let base = bases.from; base < bases.to; base++)
    if (inLattice[base] && sites[base] !== NO_SITE) owners.set(sites[base], base);
  const kept = weights.slice();
  for (let slice = 0; slice < count; slice++) {
    const owner = owners.get(site[slice]);
    owners.delete(site[slice]);
    for (let move = firstMove[slice]; move < firstMove[slice + 1]; move++) {
      const base = state[choice[move]] === SKIP ? -1 : baseOf[state[choice[move]]];
      if (owner === undefined ? within(bases, base) : base !== owner) kept[move] = 0;
    }
  }
  return owners.size === 0 ? kept : undefined;
}

/** Marsaglia's xorshift, from 0 up to 1. */
function seededRandom(): () => number {
  let state = 0x2545f491;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}
