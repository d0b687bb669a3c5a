import { atLeast } from '../../model/buffers.ts';
import { NO_SITE, type Posterior } from './posterior.ts';

/** A logistic model of a base's being in its curated site, fitted on held-out reference rows of several families. */
const WEIGHTS = {
  constant: 0.54,
  /** On the log odds of the base's own posterior. */
  own: 0.315,
  /** On the log odds of the lowest posterior near it. */
  nearby: 0.325,
  /** On the share of the bases near it that differ from the nearest relative's. */
  unlike: -1.57,
};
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
/** The logistic function, in `STEPS` entries per unit of log odds, from −`REACH` to `REACH`. */
const [STEPS, REACH] = [64, 8];
const LOGISTIC = Float32Array.from(
  { length: 2 * STEPS * REACH },
  (_, at) => 1 / (1 + Math.exp(REACH - at / STEPS)),
);

/**
 * Turns posteriors into confidence where the reference is too deep for the networks. A posterior knows
 * only the model's own alternatives, so it is too sure; bases also go wrong beside doubtful ones, and
 * where the nearest relative differs.
 */
export class Calibrator {
  /** By base, from the bases up to it: the greatest faded doubt, and the faded share of mismatches. */
  private doubt = new Float32Array(0);
  private unlike = new Float32Array(0);

  /** `relative` is the nearest relative as a dense row. */
  calibrate(
    { confidence: posteriors, likeliest, states, length }: Posterior,
    relative: Uint8Array,
  ): Float32Array {
    this.doubt = atLeast(this.doubt, length);
    this.unlike = atLeast(this.unlike, length);
    const { doubt, unlike } = this;
    const step = (1 - FADE) / 2;
    for (let base = 0, most = 0, share = 0; base < length; base++) {
      const differs = likeliest[base] === NO_SITE || relative[likeliest[base]] !== states[base];
      most = Math.max(FADE * most, 1 - posteriors[base]);
      share = FADE * share + (differs ? step : 0);
      doubt[base] = most;
      unlike[base] = share;
    }
    const confidence = new Float32Array(length);
    for (let base = length - 1, most = 0, share = 0; base >= 0; base--) {
      const differs = likeliest[base] === NO_SITE || relative[likeliest[base]] !== states[base];
      most = Math.max(FADE * most, 1 - posteriors[base]);
      share = FADE * share + (differs ? step : 0);
      if (likeliest[base] === NO_SITE) continue;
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
