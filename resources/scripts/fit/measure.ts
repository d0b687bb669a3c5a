import { qScore } from '../../../core/evaluate/accuracy.ts';
import type { CombinedParts } from '../../../core/methods/combined/placer.ts';
import type { Family } from './families.ts';
import { DEPTHS, placeAll, trialsOf } from './trials.ts';

/** The confidence that is written as `*`. */
const SURE = 0.95;

/** For one depth of reference, in words. */
export interface Measured {
  readonly depth: string;
  readonly error: string;
  /** How often the sure bases and the others are right, beside their mean confidence. */
  readonly calibration: string;
}

export function measure(families: readonly Family[], parts: CombinedParts): Measured[] {
  const tallies = DEPTHS.map(() => ({
    queries: 0,
    error: 0,
    sure: { bases: 0, confidence: 0, right: 0 },
    doubtful: { bases: 0, confidence: 0, right: 0 },
  }));
  for (const trial of families.flatMap((family) => [...trialsOf(family, false)])) {
    const { depths } = trial.reference;
    const tally = tallies[DEPTHS.indexOf(trial.depth)];
    for (const [{ columns: truth }, { columns: found, confidence }] of placeAll(trial, parts)) {
      tally.queries++;
      tally.error += 1 - qScore({ truth, found }, depths);
      confidence?.forEach((level, base) => {
        if (depths[truth[base]] === 0) return;
        const group = level >= SURE ? tally.sure : tally.doubtful;
        group.bases++;
        group.confidence += level;
        group.right += Number(found[base] === truth[base]);
      });
    }
  }
  const percent = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(2)} %`;
  return tallies.map(({ queries, error, sure, doubtful }, at) => {
    const [ofSure, ofDoubtful] = [sure, doubtful].map(
      ({ bases, confidence, right }) =>
        `${percent(right, bases)} right at a confidence of ${percent(confidence, bases)}`,
    );
    return {
      depth: DEPTHS[at],
      error: `Q error ${percent(error, queries)} over ${queries} queries`,
      calibration: `sure bases ${ofSure}, others ${ofDoubtful}`,
    };
  });
}
