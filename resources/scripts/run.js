// Helpers for the scripts that run before any package is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '../..');

/** Runs a program in the project's folder, with its output on standard error. Says whether it succeeded. */
export function attempt(program, words, options = {}) {
  // On Windows npm is a batch file, which only a shell can start.
  const shell = program === 'npm' && process.platform === 'win32';
  const path = program === 'node' ? process.execPath : program;
  return spawnSync(path, words, { cwd: ROOT, stdio: ['ignore', 2, 2], shell, ...options }).status === 0;
}

/** The same, but ends this process if the program fails. */
export function run(program, ...words) {
  if (attempt(program, words)) return;
  console.error(`This failed: ${program} ${words.join(' ')}`);
  process.exit(1);
}

export function readJson(...parts) {
  return JSON.parse(readFileSync(join(ROOT, ...parts), 'utf8'));
}

/** Installs the npm packages, unless those that the lock file names are already there. */
export function installPackages() {
  const { packages } = readJson('package-lock.json');
  const isInstalled = (name) =>
    existsSync(join(ROOT, 'node_modules', name, 'package.json')) &&
    readJson('node_modules', name, 'package.json').version === packages[`node_modules/${name}`].version;
  if (Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies }).every(isInstalled))
    return;
  console.error('Installing packages…');
  run('npm', 'ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error');
}
