import { Worker } from 'node:worker_threads';
import { InputError } from '../../core/model/input-error.ts';
import { installedPath } from '../installation.ts';
import type { Batch } from './batches.ts';
import type { Answer } from './runner.ts';
import type { WorkerSetup } from './setup.ts';

/** Batches that a worker holds, so that it never waits for the main thread to finish one of its own. */
export const BATCHES_PER_WORKER = 3;

export type WorkerReply =
  | Answer
  | { readonly notes: readonly string[] }
  | { readonly refusal: ConstructorParameters<typeof InputError> };

interface Member {
  readonly worker: Worker;
  readonly pending: { resolve(answer: Answer): void; reject(error: unknown): void }[];
  ready: boolean;
}

/** Worker threads that align batches. They can be started before their setup is known. */
export class WorkerPool {
  readonly size: number;
  /** The method's notes, once a worker is ready. */
  notes: readonly string[] = [];
  private readonly members: Member[] = [];
  private setup: WorkerSetup | undefined;
  private failure: unknown;

  constructor(size: number) {
    this.size = size;
  }

  configure(setup: WorkerSetup): void {
    this.setup = setup;
    for (const { worker } of this.members) worker.postMessage(setup);
  }

  /** Starts this many more workers, up to the pool's size. */
  start(count: number): void {
    for (let started = 0; started < count && this.members.length < this.size; started++) this.startWorker();
  }

  /** Whether a worker could begin another batch soon. After a failure, too, so that `align` tells of it. */
  get hasRoom(): boolean {
    if (this.failure) return true;
    return this.members.some(({ ready, pending }) => ready && pending.length < BATCHES_PER_WORKER);
  }

  /** Starts a worker only when all the others are busy, so that a few queries cost one thread. */
  align(batch: Batch): Promise<Answer> {
    if (this.failure) return Promise.reject(this.failure);
    if (this.members.every(({ pending }) => pending.length > 0)) this.start(1);
    const load = ({ pending, ready }: Member): number =>
      pending.length + (ready ? 0 : BATCHES_PER_WORKER - 0.5);
    const member = this.members.reduce((a, b) => (load(b) < load(a) ? b : a));
    member.worker.postMessage(batch, [batch.bases.buffer as ArrayBuffer]);
    return new Promise((resolve, reject) => member.pending.push({ resolve, reject }));
  }

  close(): Promise<unknown> {
    return Promise.all(this.members.map(({ worker }) => worker.terminate()));
  }

  private startWorker(): void {
    const worker = new Worker(installedPath('dist', 'node', 'align-worker.js'));
    const member: Member = { worker, pending: [], ready: false };
    const fail = (error: unknown): void => {
      this.failure ??= error;
      for (const { reject } of member.pending.splice(0)) reject(this.failure);
    };
    worker.on('message', (reply: WorkerReply) => {
      if ('refusal' in reply) fail(new InputError(...reply.refusal));
      else if ('notes' in reply) [this.notes, member.ready] = [reply.notes, true];
      else member.pending.shift()?.resolve(reply);
    });
    worker.on('error', fail);
    worker.on('exit', () => fail(new Error('an aligning thread stopped')));
    if (this.setup) worker.postMessage(this.setup);
    this.members.push(member);
  }
}
