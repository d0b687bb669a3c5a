import { type ByPart, PARTS, byPart } from '../../../core/methods/combined/learnt/describe.ts';
import type { Example } from './examples.ts';
import { Learner } from './learner.ts';
import { assess } from './loss.ts';
import { randomFor, shuffled } from './random.ts';
import { DEPTHS } from './trials.ts';

/** Passes over the examples, the examples in a step, and the first step's size, which falls evenly to 0. */
const SCHEDULE = { epochs: 4, batch: 16, rate: 0.003 };
/** A query counts for one over its length, as in the Q error, but for no more than one of this many bases. */
const SHORTEST = 80;
/** An example with a greater loss than this, per `SHORTEST` bases, counts for less, so that no one step undoes the others. */
const GREAT_LOSS = 15;
/** An example with less loss than this teaches little: only one in `oneIn` is used, and counts for as many. */
const EASY = { loss: 0.3, oneIn: 4 };

/** Fits the networks for cells, steps and pairs together. It changes the examples' features. */
export function fitScores(fit: readonly Example[], choose: readonly Example[]): ByPart<Float32Array> {
  const random = randomFor('scores');
  const learners = byPart(
    (part) =>
      new Learner(
        fit.filter((_, at) => at % 8 === 0).map(({ features }) => features[part]),
        random,
      ),
  );
  for (const { features } of [...fit, ...choose])
    for (const part of PARTS) learners[part].standardise(features[part]);
  const scoresOf = ({ features }: Example): ByPart<Float32Array> =>
    byPart((part) => learners[part].network.score(features[part]));
  report('unfitted', choose, scoresOf);

  const easy = new Set<Example>();
  for (let epoch = 0; epoch < SCHEDULE.epochs; epoch++) {
    const examples = shuffled(
      fit.filter((example) => !easy.has(example) || random() < 1 / EASY.oneIn),
      random,
    );
    examples.forEach((example, at) => {
      const assessment = assess(example, scoresOf(example));
      if (assessment) {
        const share = Math.min(1, SHORTEST / example.truth.length);
        const weight =
          (easy.has(example) ? EASY.oneIn : 1) * Math.min(share, GREAT_LOSS / (assessment.loss + 1));
        const slopes = assessment.slopes();
        for (const part of PARTS) learners[part].backPropagate(example.features[part], slopes[part], weight);
        if (assessment.loss < EASY.loss) easy.add(example);
        else easy.delete(example);
      }
      if ((at + 1) % SCHEDULE.batch > 0) return;
      const done = (epoch + at / examples.length) / SCHEDULE.epochs;
      for (const part of PARTS) learners[part].step(SCHEDULE.rate * (1 - done));
    });
    report(`epoch ${epoch + 1}`, choose, scoresOf);
  }
  return byPart((part) => learners[part].result());
}

function report(
  title: string,
  examples: readonly Example[],
  scoresOf: (example: Example) => ByPart<Float32Array>,
): void {
  const figures = DEPTHS.map((depth) => {
    let [count, loss, wrong, pruned] = [0, 0, 0, 0];
    for (const example of examples) {
      const assessment = example.depth === depth ? assess(example, scoresOf(example)) : undefined;
      if (!assessment) continue;
      count++;
      loss += assessment.loss / example.truth.length;
      wrong += assessment.wrong;
      pruned += assessment.pruned;
    }
    const [lossText, wrongText, prunedText] = [loss, wrong, pruned].map((sum) =>
      ((100 * sum) / count).toFixed(2),
    );
    return `${depth}: loss ${lossText}, ${wrongText} % wrong (${prunedText} pruned)`;
  });
  console.log(`${title.padEnd(8)}  ${figures.join('; ')}`);
}
