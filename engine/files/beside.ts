import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../core/model/input-error.ts';
import { STANDARD_STREAM } from './input.ts';
import { PendingFile, newMark } from './pending-file.ts';

const isStream = (output: string): boolean =>
  output === STANDARD_STREAM || /^\/(dev|proc)\/(?!shm\/)/.test(output);

/** A file that goes with an output. For a stream, it lies in the working folder. */
export function besideOutput(output: string, ending: string): string {
  return `${isStream(output) ? 'stemwise' : output}.${ending}`;
}

/** Where the queries that were set aside go, unless the user names a file. */
export function setAsidePath(output: string): string {
  return besideOutput(output, 'unaligned.fa');
}

/** The path, unless it goes with a stream and the working folder cannot be written: then one in the temporary folder. */
export async function writableBeside(output: string, path: string): Promise<string> {
  if (!isStream(output)) return path;
  try {
    await (await PendingFile.open(path)).discard();
    return path;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return join(tmpdir(), `${newMark()}-${path}`);
  }
}
