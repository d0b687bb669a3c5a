import { lstat, realpath } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../../core/model/input-error.ts';
import type { ChosenFile, Session } from './protocol.ts';

export function chosenFile(path: string): ChosenFile {
  return { name: basename(path), path };
}

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** Where a path leads once links are followed, even if its end is yet to be made; nothing for a broken link. */
async function destination(path: string): Promise<string | undefined> {
  const real = await realpath(path).catch(() => undefined);
  if (real !== undefined) return real;
  if (dirname(path) === path || (await lstat(path).catch(() => undefined))) return undefined;
  const folder = await destination(dirname(path));
  return folder && join(folder, basename(path));
}

export async function mayTouch({ granted }: Session, path: string): Promise<boolean> {
  if (path.includes('\0')) return false;
  const [target, ...roots] = await Promise.all([path, ...granted].map((each) => destination(resolve(each))));
  return target !== undefined && roots.some((root) => root !== undefined && isWithin(root, target));
}

/** The absolute path, if it leads to a place that the user has opened to this session. */
export async function permittedPath(session: Session, given: string): Promise<string> {
  const path = resolve(session.folder, given);
  if (await mayTouch(session, path)) return path;
  throw new InputError(
    'this lies outside the places that Stemwise was given',
    'choose a file inside them, or name this one to `stemwise open`',
    { file: given },
  );
}
