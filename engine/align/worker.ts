import { parentPort, workerData } from 'node:worker_threads';
import { createAligner } from '../../core/align/aligner.ts';
import type { QuerySequence } from '../../core/align/outcome.ts';
import { InputError } from '../../core/model/input-error.ts';
import type { WorkerReply, WorkerSetup } from './pool.ts';

const reply = (message: WorkerReply): void => parentPort?.postMessage(message);
const { reference, options } = workerData as WorkerSetup;

try {
  const aligner = await createAligner(reference, options);
  parentPort?.on('message', (batch: QuerySequence[]) => {
    reply({ outcomes: batch.map((query) => aligner.align(query)), notes: aligner.notes });
  });
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  reply({ refusal: [error.problem, error.remedy, error.place] });
}
