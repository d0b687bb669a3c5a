import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Public data that is not part of the repository. Tests that need it skip themselves where it is absent. */
export const DATA = resolve(process.env.STEMWISE_DATA ?? join(import.meta.dirname, '../../../shared/data'));
export const hasData = existsSync(DATA);

if (!hasData)
  console.warn(`Tests on public data are skipped: ${DATA} is absent. STEMWISE_DATA names another folder.`);

export function dataPath(...parts: string[]): string {
  return join(DATA, ...parts);
}
