import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

export const CLI = join(import.meta.dirname, '../../dist/node/cli.js');

/** A folder for one test, holding these files, in which the built program runs. */
export function sandbox(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'stemwise-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string) => join(folder, name);
  for (const [name, content] of Object.entries(files)) writeFileSync(path(name), content);
  return {
    folder,
    path,
    read: (name: string) => readFileSync(path(name), 'utf8'),
    run: (words: string[], input?: string | Uint8Array) =>
      spawnSync(process.execPath, [CLI, ...words], {
        cwd: folder,
        input,
        encoding: 'utf8',
        maxBuffer: 1 << 28,
      }),
  };
}
