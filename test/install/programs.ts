import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { MACHINE_PROXY } from '../support/isolate.ts';

export const ROOT = join(import.meta.dirname, '../..');

/** Runs a program as a user would, without what npm and Vitest have put in the environment. Gives its output. */
export function run(cwd: string, [program, ...words]: string[], extra: Record<string, string> = {}): string {
  const own = Object.entries(process.env).filter(
    ([name]) => !/^(NODE_ENV|VITEST|npm_(package|lifecycle|config_local_prefix))/.test(name),
  );
  return execFileSync(program, words, {
    cwd,
    env: { ...Object.fromEntries(own), ...(program === 'npm' && MACHINE_PROXY), ...extra },
    encoding: 'utf8',
    stdio: 'pipe',
  });
}
