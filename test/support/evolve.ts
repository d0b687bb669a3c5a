import type { Alignment } from '../../core/model/alignment.ts';
import { alignmentOf, seeded } from './families.ts';

/** How a family is made. Its columns evolve on one tree, and independently unless they are listed in `pairs`. */
export interface Evolution {
  rows: number;
  columns: number;
  /** The mean length of a branch, in substitutions a site. */
  branch: number;
  /** The spread of the columns' rates, as the standard deviation of their logarithms. */
  rateSpread?: number;
  /** Each column prefers bases of its own, and transitions are four times as likely as transversions. */
  biased?: boolean;
  /** Deep branches are long and shallow ones short, as when a few clades are sampled closely. */
  clades?: boolean;
  /** The chance that a branch loses a run of bases, which its whole clade then lacks. */
  deletions?: number;
  /** The share of the rows that lack up to 70 % of their columns at one end. */
  fragments?: number;
  /** Columns whose second always complements the first. */
  pairs?: [number, number][];
}

const GAP = 4;

export function evolve(how: Evolution, seed: number): Alignment {
  const { rows, columns, branch, rateSpread = 0, biased, clades, deletions = 0, fragments = 0, pairs } = how;
  const random = seeded(seed);
  const exponential = () => -Math.log(1 - random());
  const normal = () => Math.sqrt(2 * exponential()) * Math.cos(2 * Math.PI * random());
  const draw = (odds: number[]) => {
    let lot = random() * odds.reduce((sum, own) => sum + own);
    return odds.findIndex((own) => (lot -= own) < 0);
  };
  const sites = Array.from({ length: columns }, () => ({
    rate: Math.exp(rateSpread * normal() - rateSpread ** 2 / 2),
    odds: [0, 1, 2, 3].map(() => (biased ? exponential() ** 2 : 1)),
  }));

  function descend(above: number[], length: number) {
    const states = above.map((given, column) => {
      const { rate, odds } = sites[column];
      let state = given;
      for (let time = exponential(); state !== GAP && time < (4 / 3) * rate * length; time += exponential())
        state = draw(odds.map((own, base) => (biased && (base ^ state) % 2 === 0 ? 4 * own : own)));
      return state;
    });
    if (random() < deletions) {
      const from = Math.floor(random() * columns);
      states.fill(GAP, from, from + 1 + Math.floor(6 * exponential()));
    }
    return states;
  }

  function leaves(states: number[], count: number): number[][] {
    if (count === 1) return [states];
    const left = 1 + Math.floor(random() * (count - 1));
    return [left, count - left].flatMap((size) => {
      const scale = clades ? (count > rows / 4 ? 4 : 0.3) : 1;
      return leaves(descend(states, scale * branch * exponential()), size);
    });
  }

  const root = sites.map(({ odds }) => draw(odds));
  const texts = leaves(root, rows).map((states) => {
    for (const [five, three] of pairs ?? []) states[three] = states[five] === GAP ? GAP : 3 - states[five];
    if (random() < fragments) {
      const lost = Math.floor(0.7 * random() * columns);
      if (random() < 0.5) states.fill(GAP, 0, lost);
      else states.fill(GAP, columns - lost);
    }
    return states.map((state) => 'ACGU-'[state]).join('');
  });
  return alignmentOf(texts);
}
