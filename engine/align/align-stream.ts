import { setImmediate } from 'node:timers/promises';
import { checkOptions } from '../../core/align/options.ts';
import { type Batch, type Queries, batchesOf } from './batches.ts';
import { type Answer, createRunner } from './runner.ts';
import type { ClassifiedOutcome, WorkerSetup } from './setup.ts';
import { BATCHES_PER_WORKER, WorkerPool } from './worker-pool.ts';

export type { ClassifiedOutcome, WorkerSetup };

/** Finished batches that may wait for an earlier one. */
const MOST_AHEAD = 8;
/** Milliseconds for which the calling thread works alone before each of its batches starts another worker. */
const SOLO_TIME = 50;

export interface PoolOptions {
  /** Worker threads. With 0 the calling thread does the work, which saves starting one. */
  readonly workers: number;
  /** Whether the calling thread aligns too, whenever its workers have enough to do. */
  readonly helps?: boolean;
  readonly signal?: AbortSignal;
  /** Hears the method's notes, once. */
  readonly note?: (message: string) => void;
}

/** Aligns a stream of queries and yields their outcomes in input order, holding only a few batches at a time. */
export async function* alignStream(
  setup: WorkerSetup,
  queries: Queries,
  options: PoolOptions,
): AsyncGenerator<ClassifiedOutcome[]> {
  checkOptions(setup.options);
  const workers = new WorkerPool(options.workers);
  try {
    const batches = batchesOf(queries, setup.reference.frame.width);
    for await (const { outcomes } of runBatches(setup, batches, workers, options)) yield outcomes;
  } finally {
    await workers.close();
  }
}

/** The answers to batches, in their order. */
export async function* runBatches(
  setup: WorkerSetup,
  batches: AsyncIterable<Batch>,
  workers: WorkerPool,
  { helps, signal, note }: Omit<PoolOptions, 'workers'>,
): AsyncGenerator<Answer> {
  workers.configure(setup);
  const own = helps || workers.size === 0 ? await createRunner(setup) : undefined;
  const startAt = performance.now() + SOLO_TIME;
  const waiting: { readonly answer: Promise<Answer>; settled: boolean }[] = [];
  let noted = false;

  async function* drainTo(length: number): AsyncGenerator<Answer> {
    while (waiting.length > length || waiting[0]?.settled) {
      const answer = await waiting[0].answer.finally(() => signal?.throwIfAborted());
      waiting.shift();
      if (!noted) (own ?? workers).notes.forEach((message) => note?.(message));
      noted = true;
      yield answer;
    }
  }

  const stop = (): void => void workers.close();
  signal?.addEventListener('abort', stop);
  try {
    for await (const batch of batches) {
      signal?.throwIfAborted();
      const here = own && !workers.hasRoom;
      const turn = { answer: here ? own.run(batch, signal) : workers.align(batch), settled: false };
      // A failure is met when its turn comes.
      const settled = turn.answer.catch(() => undefined).then(() => (turn.settled = true));
      waiting.push(turn);
      if (here) {
        await settled;
        if (performance.now() > startAt && !signal?.aborted) workers.start(1);
        // Only now are the workers' answers and Ctrl+C heard.
        await setImmediate();
      }
      yield* drainTo(BATCHES_PER_WORKER * workers.size + (own ? MOST_AHEAD : 0));
    }
    yield* drainTo(0);
  } finally {
    signal?.removeEventListener('abort', stop);
  }
}
