import { on } from 'node:events';
import { type MessagePort, parentPort } from 'node:worker_threads';
import { InputError } from '../../core/model/input-error.ts';
import type { Batch } from './batches.ts';
import { type Runner, createRunner } from './runner.ts';
import type { WorkerSetup } from './setup.ts';
import type { WorkerReply } from './worker-pool.ts';

const port = parentPort as MessagePort;
const reply = (message: WorkerReply, moved: ArrayBuffer[] = []): void => port.postMessage(message, moved);

/** A small buffer is a view of memory that others use too. */
const ownBuffer = ({ buffer, length }: Uint8Array): ArrayBuffer[] =>
  length > 0 && length === buffer.byteLength ? [buffer as ArrayBuffer] : [];

// The first message is the setup, and each later one a batch.
try {
  let runner: Runner | undefined;
  for await (const [message] of on(port, 'message')) {
    if (runner) {
      const answer = await runner.run(message as Batch);
      reply(answer, answer.pieces.flatMap(ownBuffer));
    } else {
      runner = await createRunner(message as WorkerSetup);
      reply({ notes: runner.notes });
    }
  }
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  reply({ refusal: [error.problem, error.remedy, error.place] });
}
