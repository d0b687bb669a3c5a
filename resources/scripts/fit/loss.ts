// The loss of an example is −Σ over bases of worth · log(the posterior of the base's curated place + FLOOR).
// Its slope in a score is how far that score's posterior moves when every cell's score is nudged along the
// loss's slope in the cell's posterior (Domke 2010), so two sums over the lattice give the whole gradient.

import { InsideOutside } from '../../../core/methods/combined/inside-outside.ts';
import { type ByPart, NO_ROW, byPart } from '../../../core/methods/combined/learnt/describe.ts';
import { NO_BASE } from '../../../core/methods/combined/learnt/pair-features.ts';
import { applyScores } from '../../../core/methods/combined/learnt/scores.ts';
import type { Example } from './examples.ts';

/** Keeps a row that was curated oddly from ruling the fit. */
const FLOOR = 0.03;
const NUDGE = 1e-5;

export interface Assessment {
  readonly loss: number;
  /** Of the bases' worth, the share whose likeliest place is not the curated one; and whose curated site is not in the lattice. */
  readonly wrong: number;
  readonly pruned: number;
  /** The slope of the loss in each row's score. Call it before the next assessment. */
  slopes(): ByPart<Float32Array>;
}

const sums = new InsideOutside();

export function assess(example: Example, scores: ByPart<Float32Array>): Assessment | undefined {
  const { bases, sites, truth, worth } = example;
  const chain = {
    ...example.chain,
    weight: example.chain.weight.slice(),
    factors: example.chain.factors.slice(),
  };
  applyScores({ ...example, chain }, scores);
  if (!sums.solve(chain)) return undefined;

  const [right, placed, best] = Array.from({ length: 3 }, () => new Float64Array(truth.length));
  for (let choice = 0; choice < bases.length; choice++) {
    const [base, posterior] = [bases[choice], sums.throughChoice[choice]];
    if (base === NO_BASE) continue;
    placed[base] += posterior;
    best[base] = Math.max(best[base], posterior);
    if (sites[choice] === truth[base]) right[base] = posterior;
  }
  let [loss, wrong, pruned, total] = [0, 0, 0, 0];
  for (let base = 0; base < truth.length; base++) {
    total += worth[base];
    if (placed[base] === 0) continue;
    if (truth[base] < 0) right[base] = Math.max(0, 1 - placed[base]);
    else if (right[base] < best[base]) wrong += worth[base];
    if (truth[base] >= 0 && right[base] === 0) pruned += worth[base];
    else loss -= worth[base] * Math.log((right[base] + FLOOR) / (1 + FLOOR));
  }

  const slopes = (): ByPart<Float32Array> => {
    const before = posteriorsByRow(example);
    const nudges = new Float64Array(bases.length).fill(1);
    for (let choice = 0; choice < bases.length; choice++) {
      const base = bases[choice];
      if (base === NO_BASE) continue;
      const sign = truth[base] < 0 ? 1 : sites[choice] === truth[base] ? -1 : 0;
      nudges[choice] += (NUDGE * sign * worth[base]) / (right[base] + FLOOR);
    }
    for (let move = 0; move < chain.weight.length; move++) chain.weight[move] *= nudges[chain.choice[move]];
    sums.solve(chain);
    const after = posteriorsByRow(example);
    return byPart((part) => {
      const moved = new Float32Array(after[part].length);
      for (let row = 0; row < moved.length; row++)
        moved[row] = (after[part][row] - before[part][row]) / NUDGE;
      return moved;
    });
  };
  return { loss, wrong: wrong / total, pruned: pruned / total, slopes };
}

function posteriorsByRow({ rows, features }: Example): ByPart<Float64Array> {
  const posteriors = { cells: sums.throughChoice, steps: sums.through, pairs: sums.throughFactor };
  return byPart((part) => {
    const [rowOf, posterior, byRow] = [rows[part], posteriors[part], new Float64Array(features[part].rows)];
    for (let at = 0; at < rowOf.length; at++) if (rowOf[at] !== NO_ROW) byRow[rowOf[at]] += posterior[at];
    return byRow;
  });
}
