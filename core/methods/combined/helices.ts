import { GAP } from '../../kernels/assembly/combined/layout.ts';
import * as CELL from '../../kernels/assembly/combined/records/cell.ts';
import { atLeast } from '../../model/buffers.ts';
import { withoutPseudoknots } from '../../model/structure.ts';
import { InsideOutside, matrixEntries } from './inside-outside.ts';
import { GATE, type Lattice } from './lattice.ts';
import { type PairMessages, SYMBOLS } from './pairing.ts';
import { NO_MATE, SKIP, Slices } from './slices.ts';

/** Pairs of moves that one base pair may cost; a vaguer pair keeps the messages that it had. */
const MOST_MOVE_PAIRS = { plain: 4000, corrected: 20_000 };
/** Matrix entries that a query may cost. Only a sequence that fits nowhere has more; it keeps all its messages. */
const MOST_ENTRIES = 12e6;

/**
 * Takes the posterior over the lattice with both strands of each helix together. Pseudoknots, which
 * this cannot nest, keep the messages that they had.
 */
export class HelixSolver {
  private readonly pairing: PairMessages | undefined;
  private readonly nested: Int32Array;
  private readonly sliceOf: Int32Array;
  private readonly slices = new Slices();
  private readonly sums = new InsideOutside();

  constructor(pairing: PairMessages | undefined) {
    this.pairing = pairing;
    this.nested = withoutPseudoknots(pairing?.partners ?? new Int32Array(0));
    this.sliceOf = new Int32Array(this.nested.length).fill(-1);
  }

  /** Rewrites the posteriors of the lattice's cells, which lie in `floats`. `correct` may first change any weight. */
  solve(lattice: Lattice, floats: Float32Array, correct?: (slices: Slices) => void): void {
    const { slices, sums } = this;
    if (!this.pairing && !correct) return;
    slices.read(lattice);
    if (slices.count === 0 || slices.cutSize[slices.count] !== 1) return;
    const hasPairs =
      this.pairing !== undefined && this.findMates(MOST_MOVE_PAIRS[correct ? 'corrected' : 'plain']);
    if (!hasPairs && !correct) return;
    if (matrixEntries(slices) > MOST_ENTRIES) slices.mate.fill(NO_MATE);
    this.weighPairs(lattice);
    correct?.(slices);
    if (!sums.solve(slices)) return;

    const { cell } = lattice;
    for (let state = 0; state < lattice.states; state++)
      if (cell[state] !== GATE) floats[cell[state] + CELL.POSTERIOR] = 0;
    for (let choice = 0; choice < slices.firstChoice[slices.count]; choice++) {
      const state = slices.state[choice];
      if (state !== SKIP && cell[state] !== GATE)
        floats[cell[state] + CELL.POSTERIOR] = sums.throughChoice[choice];
    }
  }

  /** Pairs up the slices, and says whether there is any pair. */
  private findMates(mostMovePairs: number): boolean {
    const { sliceOf, nested } = this;
    const { count, site, firstMove, mate } = this.slices;
    const movesOf = (slice: number): number => firstMove[slice + 1] - firstMove[slice];
    let found = false;
    for (let slice = 0; slice < count; slice++) {
      if (site[slice] < 0 || nested[site[slice]] < 0) continue;
      sliceOf[site[slice]] = slice;
      const other = sliceOf[nested[site[slice]]];
      if (other < 0 || movesOf(slice) * movesOf(other) > mostMovePairs) continue;
      mate[slice] = other;
      mate[other] = slice;
      found = true;
    }
    for (let slice = 0; slice < count; slice++) if (site[slice] >= 0) sliceOf[site[slice]] = -1;
    return found;
  }

  /** Takes the partners' messages out of the paired slices' moves, and gives each pair its factors instead. */
  private weighPairs({ message, symbol }: Lattice): void {
    const { slices, pairing } = this;
    const { count, site, mate, firstMove, firstChoice, firstFactor, state, choice, weight } = slices;
    const symbolOf = (chosen: number): number => (state[chosen] === SKIP ? GAP : symbol[state[chosen]]);
    let used = 0;
    for (let slice = 0; slice < count; slice++) {
      firstFactor[slice] = used;
      if (!pairing || mate[slice] === NO_MATE) continue;
      for (let move = firstMove[slice]; move < firstMove[slice + 1]; move++)
        if (state[choice[move]] !== SKIP) weight[move] /= message[state[choice[move]]];
      if (mate[slice] < slice) continue;
      const [first, end] = [firstChoice[mate[slice]], firstChoice[mate[slice] + 1]];
      for (let five = firstChoice[slice]; five < firstChoice[slice + 1]; five++) {
        const table = SYMBOLS * (SYMBOLS * site[slice] + symbolOf(five));
        slices.factors = atLeast(slices.factors, used + end - first);
        for (let three = first; three < end; three++)
          slices.factors[used++] = pairing.pairFactors[table + symbolOf(three)];
      }
    }
    firstFactor[count] = used;
  }
}
