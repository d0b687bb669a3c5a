import { atLeast } from '../../model/buffers.ts';
import { type Belief, OPEN } from './belief.ts';

/** A logistic model of a base's being in its curated column, fitted on held-out reference rows of several families. */
const WEIGHTS = { constant: 0.54, own: 0.315, nearby: 0.325, unlike: -1.57 };
/** The share of a base's doubt, and of its mismatch, that reaches the next base. */
const FADE = 0.8;
/** Posteriors are told apart only between these. */
const LEAST = 0.02;
const MOST = 1 - 1e-4;

const logOdds = (probability: number): number => {
  const held = Math.min(MOST, Math.max(LEAST, probability));
  return Math.log(held / (1 - held));
};
const SURE = logOdds(MOST);
/** The logistic function, in this many steps a unit, over all the sums that the weights allow. */
const [STEPS, REACH] = [64, 8];
const LOGISTIC = Float32Array.from(
  { length: 2 * STEPS * REACH },
  (_, at) => 1 / (1 + Math.exp(REACH - at / STEPS)),
);

/**
 * Turns posteriors into confidence. A posterior knows only the model's own alternatives, so it is
 * too sure; bases also go wrong beside doubtful ones, and where the nearest relative differs.
 */
export class Calibrator {
  /** By base, from the bases up to it: the greatest faded doubt, and the faded share of mismatches. */
  private doubt = new Float32Array(0);
  private unlike = new Float32Array(0);

  /** `relative` is the nearest relative as a dense row. */
  calibrate(
    { confidence: posteriors, likeliest, states, length }: Belief,
    relative: Uint8Array,
  ): Float32Array {
    const doubt = (this.doubt = atLeast(this.doubt, length));
    const unlike = (this.unlike = atLeast(this.unlike, length));
    const step = (1 - FADE) / 2;
    for (let base = 0, most = 0, share = 0; base < length; base++) {
      const differs = likeliest[base] === OPEN || relative[likeliest[base]] !== states[base];
      doubt[base] = most = Math.max(FADE * most, 1 - posteriors[base]);
      unlike[base] = share = FADE * share + (differs ? step : 0);
    }
    const confidence = new Float32Array(length);
    for (let base = length - 1, most = 0, share = 0; base >= 0; base--) {
      const differs = likeliest[base] === OPEN || relative[likeliest[base]] !== states[base];
      most = Math.max(FADE * most, 1 - posteriors[base]);
      share = FADE * share + (differs ? step : 0);
      if (likeliest[base] === OPEN) continue;
      const worst = 1 - Math.max(most, doubt[base]);
      const own = posteriors[base] >= MOST ? SURE : logOdds(posteriors[base]);
      const nearby = worst >= MOST ? SURE : logOdds(worst);
      const sum =
        WEIGHTS.constant +
        WEIGHTS.own * own +
        WEIGHTS.nearby * nearby +
        WEIGHTS.unlike * (share + unlike[base]);
      confidence[base] = LOGISTIC[Math.round(STEPS * (sum + REACH))];
    }
    return confidence;
  }
}
