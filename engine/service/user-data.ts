import envPaths from 'env-paths';
import { mkdir, readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { writeOutput } from '../files/output.ts';

/** A path in the folder that holds preferences, recent files and recovery journals. */
export function userDataPath(...parts: string[]): string {
  return join(process.env.STEMWISE_HOME ?? envPaths('stemwise', { suffix: '' }).data, ...parts);
}

/** A missing or damaged file reads as nothing: it must not keep the app from starting. */
export async function readJson(path: string): Promise<unknown> {
  try {
    return JSON.parse(await readFile(path, 'utf8'));
  } catch {
    return undefined;
  }
}

let writing: Promise<unknown> = Promise.resolve();

/** Changes run one after another, so that none is lost to the next. */
export function updateJson(path: string, change: (old: unknown) => unknown): Promise<void> {
  const done = writing.then(async () => {
    await mkdir(dirname(path), { recursive: true, mode: 0o700 });
    await writeOutput(path, [JSON.stringify(change(await readJson(path)), undefined, 2)]);
  });
  writing = done.catch(() => undefined);
  return done;
}
