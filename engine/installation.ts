import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder;
  if (dirname(folder) === folder) throw new Error('this copy of Stemwise has no package.json');
  return findRoot(dirname(folder));
}

const ROOT = findRoot(dirname(fileURLToPath(import.meta.url)));

/** A path inside Stemwise's own folder, the same from the sources and from the build. */
export function installedPath(...parts: string[]): string {
  return join(ROOT, ...parts);
}
