import { Worker } from 'node:worker_threads';
import { createAligner } from '../../core/align/aligner.ts';
import { type AlignOptions, checkOptions } from '../../core/align/options.ts';
import type { Outcome, QuerySequence } from '../../core/align/outcome.ts';
import type { Reference } from '../../core/align/reference.ts';
import { InputError } from '../../core/model/input-error.ts';
import { installedPath } from '../installation.ts';

/** Bases in a batch: enough to hide the cost of a message, few enough to keep progress and Cancel lively. */
const BATCH_BASES = 24_000;
const BATCHES_A_WORKER = 3;

export interface WorkerSetup {
  readonly reference: Reference;
  readonly options: AlignOptions;
}

interface Answer {
  readonly outcomes: Outcome[];
  readonly notes: readonly string[];
}

export type WorkerReply = Answer | { readonly refusal: ConstructorParameters<typeof InputError> };

export interface PoolOptions {
  /** Worker threads. With 0 the calling thread does the work, which saves starting one. */
  readonly workers: number;
  readonly signal?: AbortSignal;
  /** Hears the method's notes, once. */
  readonly note?: (message: string) => void;
}

type Queries = AsyncIterable<readonly QuerySequence[]> | Iterable<readonly QuerySequence[]>;

/** Aligns a stream of queries and yields their outcomes in input order, holding only a few batches at a time. */
export async function* alignStream(
  setup: WorkerSetup,
  queries: Queries,
  { workers, signal, note }: PoolOptions,
): AsyncGenerator<Outcome[]> {
  checkOptions(setup.options);
  const pool = workers > 0 ? new WorkerPool(setup, workers) : await inThisThread(setup);
  const stop = (): void => void pool.close();
  signal?.addEventListener('abort', stop);
  const waiting: Promise<Answer>[] = [];
  let noted = false;
  async function* drainTo(length: number): AsyncGenerator<Outcome[]> {
    for (const promise of waiting.splice(0, waiting.length - length)) {
      const { outcomes, notes } = await promise.finally(() => signal?.throwIfAborted());
      if (!noted) notes.forEach((message) => note?.(message));
      noted = true;
      yield outcomes;
    }
  }
  try {
    for await (const batch of rebatch(queries)) {
      signal?.throwIfAborted();
      const answer = pool.align(batch);
      // Its failure is met when its turn comes.
      answer.catch(() => undefined);
      waiting.push(answer);
      yield* drainTo(BATCHES_A_WORKER * workers);
    }
    yield* drainTo(0);
  } finally {
    signal?.removeEventListener('abort', stop);
    await pool.close();
  }
}

async function* rebatch(queries: Queries): AsyncGenerator<QuerySequence[]> {
  let [batch, bases]: [QuerySequence[], number] = [[], 0];
  for await (const group of queries) {
    for (const query of group) {
      batch.push({
        name: query.name,
        description: query.description,
        bases: query.bases,
        lineage: query.lineage,
      });
      bases += query.bases.length + 1;
      if (bases < BATCH_BASES) continue;
      yield batch;
      [batch, bases] = [[], 0];
    }
  }
  if (batch.length > 0) yield batch;
}

interface Pool {
  align(batch: QuerySequence[]): Promise<Answer>;
  close(): Promise<unknown>;
}

async function inThisThread({ reference, options }: WorkerSetup): Promise<Pool> {
  const aligner = await createAligner(reference, options);
  return {
    align: async (batch) => ({ outcomes: batch.map((query) => aligner.align(query)), notes: aligner.notes }),
    close: async () => undefined,
  };
}

interface Lane {
  readonly worker: Worker;
  readonly pending: { resolve(answer: Answer): void; reject(error: unknown): void }[];
}

/** Starts a worker only when all the others are busy, so that a few queries cost one thread. */
class WorkerPool implements Pool {
  private readonly setup: WorkerSetup;
  private readonly size: number;
  private readonly lanes: Lane[] = [];
  private failure: unknown;

  constructor(setup: WorkerSetup, size: number) {
    this.setup = setup;
    this.size = size;
  }

  align(batch: QuerySequence[]): Promise<Answer> {
    if (this.failure) return Promise.reject(this.failure);
    if (this.lanes.length < this.size && this.lanes.every(({ pending }) => pending.length > 0))
      this.startLane();
    const lane = this.lanes.reduce((a, b) => (b.pending.length < a.pending.length ? b : a));
    lane.worker.postMessage(batch);
    return new Promise((resolve, reject) => lane.pending.push({ resolve, reject }));
  }

  close(): Promise<unknown> {
    return Promise.all(this.lanes.map(({ worker }) => worker.terminate()));
  }

  private startLane(): void {
    const worker = new Worker(installedPath('dist', 'node', 'align-worker.js'), { workerData: this.setup });
    const lane: Lane = { worker, pending: [] };
    const fail = (error: unknown): void => {
      this.failure ??= error;
      for (const { reject } of lane.pending.splice(0)) reject(this.failure);
    };
    worker.on('message', (reply: WorkerReply) => {
      if ('refusal' in reply) fail(new InputError(...reply.refusal));
      else lane.pending.shift()?.resolve(reply);
    });
    worker.on('error', fail);
    worker.on('exit', () => fail(new Error('an aligning thread stopped')));
    this.lanes.push(lane);
  }
}
