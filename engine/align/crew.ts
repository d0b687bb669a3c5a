import { Worker } from 'node:worker_threads';
import { InputError } from '../../core/model/input-error.ts';
import { installedPath } from '../installation.ts';
import type { Batch } from './batches.ts';
import type { Answer } from './runner.ts';
import type { WorkerSetup } from './setup.ts';

/** Batches that a worker holds, so that it never waits for the main thread to finish one of its own. */
export const BATCHES_A_WORKER = 3;

export type WorkerReply =
  | Answer
  | { readonly notes: readonly string[] }
  | { readonly refusal: ConstructorParameters<typeof InputError> };

interface Lane {
  readonly worker: Worker;
  readonly pending: { resolve(answer: Answer): void; reject(error: unknown): void }[];
  ready: boolean;
}

/** Worker threads that align batches. They can be started before their setup is known. */
export class Crew {
  readonly size: number;
  /** The method's notes, once a worker is ready. */
  notes: readonly string[] = [];
  private readonly lanes: Lane[] = [];
  private setup: WorkerSetup | undefined;
  private failure: unknown;

  constructor(size: number) {
    this.size = size;
  }

  brief(setup: WorkerSetup): void {
    this.setup = setup;
    for (const { worker } of this.lanes) worker.postMessage(setup);
  }

  /** Starts this many more workers, up to the crew's size. */
  hire(count: number): void {
    for (let hired = 0; hired < count && this.lanes.length < this.size; hired++) this.startLane();
  }

  /** Whether a worker could begin another batch soon. After a failure, too, so that `align` tells of it. */
  get hasRoom(): boolean {
    if (this.failure) return true;
    return this.lanes.some(({ ready, pending }) => ready && pending.length < BATCHES_A_WORKER);
  }

  /** Starts a worker only when all the others are busy, so that a few queries cost one thread. */
  align(batch: Batch): Promise<Answer> {
    if (this.failure) return Promise.reject(this.failure);
    if (this.lanes.every(({ pending }) => pending.length > 0)) this.hire(1);
    const load = ({ pending, ready }: Lane): number => pending.length + (ready ? 0 : BATCHES_A_WORKER - 0.5);
    const lane = this.lanes.reduce((a, b) => (load(b) < load(a) ? b : a));
    lane.worker.postMessage(batch, [batch.bases.buffer as ArrayBuffer]);
    return new Promise((resolve, reject) => lane.pending.push({ resolve, reject }));
  }

  close(): Promise<unknown> {
    return Promise.all(this.lanes.map(({ worker }) => worker.terminate()));
  }

  private startLane(): void {
    const worker = new Worker(installedPath('dist', 'node', 'align-worker.js'));
    const lane: Lane = { worker, pending: [], ready: false };
    const fail = (error: unknown): void => {
      this.failure ??= error;
      for (const { reject } of lane.pending.splice(0)) reject(this.failure);
    };
    worker.on('message', (reply: WorkerReply) => {
      if ('refusal' in reply) fail(new InputError(...reply.refusal));
      else if ('notes' in reply) [this.notes, lane.ready] = [reply.notes, true];
      else lane.pending.shift()?.resolve(reply);
    });
    worker.on('error', fail);
    worker.on('exit', () => fail(new Error('an aligning thread stopped')));
    if (this.setup) worker.postMessage(this.setup);
    this.lanes.push(lane);
  }
}
