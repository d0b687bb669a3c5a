import { readJson, updateJson, userDataPath } from '../service/user-data.ts';

const MOST_RECENT = 12;

/** Kept apart from the preferences, which the window writes: on the desktop, a path here may be opened again. */
const listPath = (): string => userDataPath('recent.json');

function pathsIn(stored: unknown): string[] {
  return Array.isArray(stored) ? stored.filter((path) => typeof path === 'string') : [];
}

export async function recentPaths(): Promise<string[]> {
  return pathsIn(await readJson(listPath()));
}

/** Failing to remember a file is no reason to fail at opening or saving it. */
export function rememberPath(path: string): Promise<void> {
  const putFirst = (stored: unknown): string[] =>
    [...new Set([path, ...pathsIn(stored)])].slice(0, MOST_RECENT);
  return updateJson(listPath(), putFirst).catch(() => undefined);
}
