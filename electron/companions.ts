import { existsSync } from 'node:fs';
import { clippedPath } from '../engine/files/clipped-file.ts';
import { taxonomySources } from '../engine/taxonomy.ts';

/**
 * What must be read along with a file that the user chose: the list of an alignment's clipped bases, the
 * folder of NCBI's dump, or the other table of a pplacer package.
 */
export function companionsOf(path: string): string[] {
  return [clippedPath(path), ...taxonomyParts(path)].filter((other) => other !== path && existsSync(other));
}

function taxonomyParts(path: string): string[] {
  try {
    return taxonomySources(path);
  } catch {
    // The engine meets the same fault when it reads the file, and explains it in the window.
    return [];
  }
}
