import { rmSync } from 'node:fs';
import { mkdtemp } from 'node:fs/promises';
import { explainFileError } from './file-error.ts';

/** Runs `work` with a new folder whose path begins with `prefix`. The folder goes afterwards, and also on Ctrl+C. */
export async function withScratchFolder<Result>(
  prefix: string,
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = await mkdtemp(prefix).catch((error: unknown) => {
    throw explainFileError(error, prefix);
  });
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  process.once('exit', remove);
  try {
    return await work(folder);
  } finally {
    process.off('exit', remove);
    remove();
  }
}
