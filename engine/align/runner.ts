import { setImmediate } from 'node:timers/promises';
import { createAligner } from '../../core/align/aligner.ts';
import { classificationReporter } from '../../core/report/classification-report.ts';
import { type Tally, addToTally, emptyTally } from '../../core/report/tally.ts';
import { encodeFor } from '../files/output.ts';
import { type Batch, unpack } from './batches.ts';
import { createProducts } from './products/products.ts';
import type { ClassifiedOutcome, WorkerSetup } from './setup.ts';

/** Milliseconds of aligning after which a thread attends to its messages and signals. */
const LONGEST_STRETCH = 50;

export interface Answer {
  readonly outcomes: ClassifiedOutcome[];
  /** One for each product of the plan. */
  readonly pieces: Uint8Array[];
  readonly tally: Tally;
}

export interface Runner {
  readonly notes: readonly string[];
  run(batch: Batch, signal?: AbortSignal): Promise<Answer>;
}

/** The work on a batch, the same in a worker and in the main thread. */
export async function createRunner(setup: WorkerSetup): Promise<Runner> {
  const { reference, options, plan } = setup;
  const aligner = await createAligner(reference, options);
  const classify = setup.classify && classificationReporter(reference, setup.classify);
  const products = plan ? await createProducts({ ...setup, plan }) : [];
  return {
    notes: aligner.notes,
    async run(batch, signal) {
      const [outcomes, tally] = [[] as ClassifiedOutcome[], emptyTally()];
      const texts = products.map(() => '');
      let pauseAt = performance.now() + LONGEST_STRETCH;
      for (const query of unpack(batch)) {
        const { name, label = name, description, bases, lineage } = query;
        const given = { name: label, description, bases, lineage };
        const copies = setup.wholeQueries ? [aligner.align(given)] : aligner.alignCopies(given);
        for (const [copy, plain] of copies.entries()) {
          const outcome = { ...plain, classification: classify?.(plain), isFurtherCopy: copy > 0 };
          addToTally(tally, outcome);
          // A copy's coordinates follow its own name as they follow its label.
          const named =
            plain.status === 'aligned'
              ? { ...query, name: name + plain.row.name.slice(label.length) }
              : query;
          if (plan) products.forEach((product, at) => (texts[at] += product.entry(outcome, named)));
          else outcomes.push(outcome);
        }
        if (performance.now() < pauseAt) continue;
        await setImmediate();
        signal?.throwIfAborted();
        pauseAt = performance.now() + LONGEST_STRETCH;
      }
      const pieces = products.map(({ path, rewrite }, at) => encodeFor(rewrite ? '' : path, texts[at]));
      return { outcomes, pieces, tally };
    },
  };
}
