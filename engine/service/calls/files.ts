import { appendFile, mkdir, mkdtemp, readdir, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../../../core/model/input-error.ts';
import { explainFileError } from '../../files/file-error.ts';
import { readText as readWholeText } from '../../files/input.ts';
import { writeOutput } from '../../files/output.ts';
import { chosenFile, mayTouch } from '../access.ts';
import type { ChosenFile, Job } from '../protocol.ts';

export interface Entry extends ChosenFile {
  readonly isFolder: boolean;
  readonly size: number;
  readonly modified: number;
}

export interface Listing {
  /** From the outermost folder that may be seen down to this one. */
  readonly trail: readonly ChosenFile[];
  readonly entries: readonly Entry[];
}

async function entryAt(path: string): Promise<Entry | undefined> {
  const found = await stat(path).catch(() => undefined);
  return (
    found && { ...chosenFile(path), isFolder: found.isDirectory(), size: found.size, modified: found.mtimeMs }
  );
}

/** What a folder holds, but for hidden files and links that lead out of bounds. */
export async function list(job: Job, folder = chosenFile(job.session.folder)): Promise<Listing> {
  const path = await job.pathOf(folder);
  const trail = [path];
  while (dirname(trail[0]) !== trail[0] && (await mayTouch(job.session, dirname(trail[0]))))
    trail.unshift(dirname(trail[0]));
  const found = await readdir(path, { withFileTypes: true }).catch((error: unknown) => {
    throw explainFileError(error, path);
  });
  const entries = await Promise.all(
    found.map(async (item) => {
      const inside = join(path, item.name);
      const hidden =
        item.name.startsWith('.') || (item.isSymbolicLink() && !(await mayTouch(job.session, inside)));
      return hidden ? undefined : entryAt(inside);
    }),
  );
  return { trail: trail.map(chosenFile), entries: entries.filter((entry) => entry !== undefined) };
}

/** What a typed name means in a folder, and what is there now. */
export async function locate(
  job: Job,
  folder: ChosenFile,
  typed: string,
): Promise<{ file: ChosenFile; existing?: Entry }> {
  const path = await job.pathOf(chosenFile(/^([/\\]|\w:)/.test(typed) ? typed : join(folder.path, typed)));
  return { file: chosenFile(path), existing: await entryAt(path) };
}

export async function makeFolder(job: Job, folder: ChosenFile): Promise<void> {
  await mkdir(await job.pathOf(folder), { recursive: true }).catch((error: unknown) => {
    throw explainFileError(error, folder.path);
  });
}

export async function readText(job: Job, file: ChosenFile): Promise<string> {
  return readWholeText(await job.pathOf(file));
}

export async function write(job: Job, file: ChosenFile, content: string | Uint8Array): Promise<void> {
  await writeOutput(await job.pathOf(file), [content]);
}

/** An empty file, to be filled by `continueUpload`, that lasts as long as the host runs. */
export async function beginUpload({ session }: Job, name: string): Promise<ChosenFile> {
  if (!session.uploads) throw new InputError('this is not a file on the disk', 'save it first, then open it');
  const path = join(await mkdtemp(join(session.uploads, 'file-')), basename(name).replace(/^\.*$/, 'file'));
  await writeFile(path, '');
  return chosenFile(path);
}

export async function continueUpload(job: Job, file: ChosenFile, bytes: Uint8Array): Promise<void> {
  await appendFile(await job.pathOf(file), bytes).catch((error: unknown) => {
    throw explainFileError(error, file.name);
  });
}
