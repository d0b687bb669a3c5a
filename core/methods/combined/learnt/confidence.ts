import { SYMBOLS } from '../pairing.ts';
import { NO_SITE } from '../posterior.ts';
import { type Evidence, softLog } from './evidence.ts';
import { Features } from './network.ts';
import { smooth } from './smooth.ts';
import { CAN_PAIR } from './survey.ts';

/** The share of a base's doubt or mismatch that reaches the next base, for its near and its wider surroundings. */
const FADE = { near: 0.6, wide: 0.9 };

/** A row for each base of a decoded query, from which to judge whether it is in its curated column. */
export function confidenceFeatures({
  kernel,
  survey,
  posterior,
  relatives,
  roomAnywhere,
}: Evidence): Features {
  const { likeliest, states, length, confidence } = posterior;
  const doubt = new Float32Array(length);
  const unlike = new Float32Array(length);
  const fit = new Float32Array(length);
  const broken = new Float32Array(length);
  const symbolIn = new Uint8Array(survey.fill.length);
  for (let base = 0; base < length; base++)
    if (likeliest[base] !== NO_SITE) symbolIn[likeliest[base]] = states[base];
  for (let base = 0; base < length; base++) {
    const site = likeliest[base];
    doubt[base] = site === NO_SITE ? 1 : 1 - confidence[base];
    unlike[base] = Number(site === NO_SITE || kernel.bytes[relatives.nearestRow + site] !== states[base]);
    if (site === NO_SITE) continue;
    fit[base] = survey.logOdds[SYMBOLS * site + states[base]];
    const partner = survey.partners[site];
    if (partner >= 0) broken[base] = 1 - CAN_PAIR[SYMBOLS * states[base] + symbolIn[partner]];
  }
  const [nearDoubt, wideDoubt] = [smooth(doubt, FADE.near), smooth(doubt, FADE.wide)];
  const [nearUnlike, wideUnlike] = [smooth(unlike, FADE.near), smooth(unlike, FADE.wide)];
  const [wideFit, wideBroken] = [smooth(fit, FADE.wide), smooth(broken, FADE.wide)];
  const meanDoubt = doubt.reduce((sum, value) => sum + value, 0) / length;
  const features = new Features();
  for (let base = 0; base < length; base++) {
    const site = Math.max(0, likeliest[base]);
    features.add([
      softLog(doubt[base], 1e-4),
      softLog(1 - doubt[base], 0.01),
      doubt[base],
      softLog(nearDoubt[base], 1e-4),
      softLog(wideDoubt[base], 1e-4),
      softLog(meanDoubt, 1e-4),
      nearUnlike[base],
      wideUnlike[base],
      wideFit[base],
      wideBroken[base],
      survey.fill[site],
      softLog(survey.gappiness[site], 0.005),
      Number(survey.partners[site] >= 0),
      Number(roomAnywhere),
      posterior.distance,
      survey.logRows,
    ]);
  }
  return features;
}
