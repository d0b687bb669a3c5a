import type { Job } from '../protocol.ts';
import { readJson, updateJson, userDataPath } from '../user-data.ts';

const FILE = 'preferences.json';

export async function load(): Promise<Record<string, unknown>> {
  return { ...Object(await readJson(userDataPath(FILE))) };
}

export function store(_job: Job, changes: Record<string, unknown>): Promise<void> {
  return updateJson(userDataPath(FILE), (old) => ({ ...Object(old), ...changes }));
}
