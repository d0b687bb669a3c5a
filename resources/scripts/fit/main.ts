// Fits the networks of the combined method, and rewrites their weights: npm run fit -- Rfam.seed.gz
import { resolve } from 'node:path';
import { byPart } from '../../../core/methods/combined/learnt/describe.ts';
import { UNCORRECTED, correctorOf, scorerOf } from '../../../core/methods/combined/learnt/scores.ts';
import { TUNING } from '../../../core/methods/combined/tuning.ts';
import { examplesOf } from './examples.ts';
import { type Family, type Part, readFamilies } from './families.ts';
import { fitConfidence } from './fit-confidence.ts';
import { fitScores } from './fit-scores.ts';
import { measure } from './measure.ts';
import { rounded, writeWeights } from './write-weights.ts';

const WEIGHTS_FILE = 'core/methods/combined/learnt/weights.ts';
/** Confidence is fitted on the part for choosing, whose errors the scores have not seen, and on one in this many of the rest. */
const CONFIDENCE_ONE_IN = 8;

const [seeds, output = WEIGHTS_FILE] = process.argv.slice(2);
if (!seeds) {
  console.error("Give a file of Rfam's seed alignments: npm run fit -- Rfam.seed.gz [WEIGHTS.ts]");
  process.exit(1);
}

const families = await readFamilies(seeds);
const partOf = (name: Part): Family[] => families.filter(({ part }) => part === name);
const [fit, choose, untouched] = [partOf('fit'), partOf('choose'), partOf('untouched')];
console.log(
  `Families: ${fit.length} to fit on, ${choose.length} to choose on, ${untouched.length} untouched.`,
);

console.log('\nScores, as measured on the part for choosing:');
const fitted = fitScores(
  fit.flatMap((family) => [...examplesOf(family, true)]),
  choose.flatMap((family) => [...examplesOf(family, false)]),
);
const scores = byPart((part) => rounded(fitted[part]));
const forConfidence = [...choose, ...fit.filter((_, at) => at % CONFIDENCE_ONE_IN === 0)];
const weights = { ...scores, confidence: rounded(fitConfidence(forConfidence, correctorOf(scores))) };
writeWeights(output, weights);
console.log(`\nWrote ${resolve(output)}.`);

console.log('\nThe untouched part, without the networks:');
for (const { depth, error } of measure(untouched, { tuning: TUNING, scorer: UNCORRECTED }))
  console.log(`${depth}: ${error}`);
console.log('\nAnd with them:');
for (const { depth, error, calibration } of measure(untouched, { scorer: scorerOf(weights) }))
  console.log(`${depth}: ${error}; ${calibration}`);
