import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { StandIn } from './electron.ts';

const ROOT = join(import.meta.dirname, '../../..');
const BUILT = [
  'package.json',
  'dist/node',
  'dist/preload',
  'dist/renderer',
  'resources/references',
  'resources/examples',
];

/**
 * Runs the built main process in this one, with `words` as its arguments. It runs from a copy in `folder`,
 * where the only package named `electron` is the stand-in: importing the real one would start a download.
 */
export async function launch({ module, system }: StandIn, folder: string, words: string[] = []) {
  const [app, electron] = ['stemwise', 'electron'].map((name) => join(folder, 'node_modules', name));
  for (const part of BUILT) cpSync(join(ROOT, part), join(app, part), { recursive: true });
  mkdirSync(electron);
  writeFileSync(join(electron, 'package.json'), '{ "type": "module", "exports": "./index.js" }');
  writeFileSync(
    join(electron, 'index.js'),
    `export const { ${Object.keys(module)} } = globalThis.standInElectron;`,
  );

  const { main } = JSON.parse(readFileSync(join(app, 'package.json'), 'utf8'));
  const { argv } = process;
  Object.assign(globalThis, { standInElectron: module });
  process.argv = ['stemwise', ...words];
  try {
    await import(pathToFileURL(join(app, main)).href);
  } finally {
    process.argv = argv;
  }
  system.isReady = true;
  module.app.emit('ready');
  await setImmediate();
  return system.windows[0];
}

/** Ends the app's other processes, as Electron does when it quits. */
export async function endEngines({ system }: StandIn) {
  for (const engine of system.engines) engine.kill();
  await Promise.all(system.engines.map(({ ended }) => ended));
}
