import type { Source } from '../../core/formats/text.ts';
import { openInput } from '../files/input.ts';
import type { Job } from '../service/protocol.ts';

/** A file whose reading reports progress to a job, and stops when that is cancelled. */
export function watchedInput(job: Job, path: string): Source {
  const input = openInput(path);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for await (const chunk of input.chunks) {
      job.signal.throwIfAborted();
      job.progress(input.fractionRead);
      yield chunk;
    }
  }
  return { name: input.name, chunks: chunks() };
}
