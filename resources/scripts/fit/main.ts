// Fits learnt numbers, and rewrites the files that hold them: npm run fit -- Rfam.seed.gz [networks] [verdict] [pairs]
import { byPart } from '../../../core/methods/combined/learnt/describe.ts';
import {
  UNCORRECTED,
  type Weights,
  correctorOf,
  scorerOf,
} from '../../../core/methods/combined/learnt/scores.ts';
import { WEIGHTS } from '../../../core/methods/combined/learnt/weights.ts';
import { TUNING } from '../../../core/methods/combined/tuning.ts';
import { readAlignment } from '../../../core/formats/read.ts';
import { openInput } from '../../../engine/files/input.ts';
import { examplesOf } from './examples.ts';
import { type Family, type Part, readFamilies } from './families.ts';
import { fitConfidence } from './fit-confidence.ts';
import { fitMembership, judgedOf, measureMembership } from './fit-membership.ts';
import { type PairCase, pairCasesOf } from './fit-pairs.ts';
import { fitScores } from './fit-scores.ts';
import { measure } from './measure.ts';
import { fitLogistic } from './regression.ts';
import { RFAM, rounded, writeModels, writeWeights } from './write-weights.ts';

const STAGES = ['networks', 'verdict', 'pairs'];
const WEIGHTS_FILE = 'core/methods/combined/learnt/weights.ts';
const MEMBERSHIP_FILE = 'core/align/membership-weights.ts';
const PAIRS_FILE = 'core/structure/pair-weights.ts';
/** These are fitted on the part for choosing, whose errors the scores have not seen, and on one in so many of the rest. */
const ONE_IN = { confidence: 8, verdict: 8 };

const [seeds, ...named] = process.argv.slice(2);
if (!seeds || named.some((stage) => !STAGES.includes(stage))) {
  console.error(
    "Give a file of Rfam's seed alignments: npm run fit -- Rfam.seed.gz [networks] [verdict] [pairs]",
  );
  process.exit(1);
}
const stages = named.length > 0 ? named : STAGES;

const families = await readFamilies(seeds);
const partOf = (name: Part): Family[] => families.filter(({ part }) => part === name);
const [fit, choose, untouched] = [partOf('fit'), partOf('choose'), partOf('untouched')];
const sampleOf = (oneIn: number): Family[] => [...choose, ...fit.filter((_, at) => at % oneIn === 0)];
console.log(
  `Families: ${fit.length} to fit on, ${choose.length} to choose on, ${untouched.length} untouched.`,
);

function fitNetworks(): Weights {
  console.log('\nScores, as measured on the part for choosing:');
  const fitted = fitScores(
    fit.flatMap((family) => [...examplesOf(family, true)]),
    choose.flatMap((family) => [...examplesOf(family, false)]),
  );
  const scores = byPart((part) => rounded(fitted[part]));
  const confidence = rounded(fitConfidence(sampleOf(ONE_IN.confidence), correctorOf(scores)));
  const weights = { ...scores, confidence };
  writeWeights(WEIGHTS_FILE, weights);
  console.log(`\nWrote ${WEIGHTS_FILE}. The untouched part, without the networks:`);
  for (const { depth, error } of measure(untouched, { tuning: TUNING, scorer: UNCORRECTED }))
    console.log(`${depth}: ${error}`);
  console.log('\nAnd with them:');
  for (const { depth, error, calibration } of measure(untouched, { scorer: scorerOf(weights) }))
    console.log(`${depth}: ${error}; ${calibration}`);
  return weights;
}

function fitVerdict(weights: Weights): void {
  const parts = { scorer: scorerOf(weights) };
  const membership = fitMembership([...judgedOf(sampleOf(ONE_IN.verdict), parts)]);
  writeModels(MEMBERSHIP_FILE, RFAM, { MEMBERSHIP: membership });
  console.log(`\nWrote ${MEMBERSHIP_FILE}. The untouched part, on one strand:`);
  for (const line of measureMembership([...judgedOf(untouched, parts)], membership)) console.log(line);
}

/** Rfam's rows have no structures of their own, so this stage learns from the bundled 16S. */
async function fitPairs(): Promise<void> {
  const cases: PairCase[] = [];
  for await (const each of pairCasesOf(await readAlignment(openInput('resources/references/16s.sto.gz'))))
    cases.push(each);
  writeModels(PAIRS_FILE, "the CRW Site's structures in the bundled 16S", {
    CARRIED_PAIR: fitLogistic(cases.filter(({ isCarried }) => isCarried)),
    ADDED_PAIR: fitLogistic(cases.filter(({ isCarried }) => !isCarried)),
  });
  console.log(`\nWrote ${PAIRS_FILE}, from ${cases.length} doubtful pairs.`);
}

const weights = stages.includes('networks') ? fitNetworks() : WEIGHTS;
if (stages.includes('verdict')) fitVerdict(weights);
if (stages.includes('pairs')) await fitPairs();
