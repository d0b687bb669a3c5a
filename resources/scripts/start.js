// npm start [-- FILE]: installs, builds, and opens the desktop window, or else the app in a browser.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, attempt, installPackages, run } from './run.js';

/** Milliseconds allowed for Electron's download, and within which a failure counts as one to start. */
const DOWNLOAD_TIME = 300_000;
const START_TIME = 10_000;

const words = process.argv.slice(2);

/** Runs in the folder that npm was called from, so that a file's name means what the user meant. */
async function launch(program, leading) {
  const child = spawn(program, [...leading, ...words], { cwd: process.env.INIT_CWD, stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => (child.kill(), process.exit(1)));
  const [code] = await once(child, 'exit').catch(() => [1]);
  return code ?? 1;
}

/** Ends this process when the window closes, or gives the reason why there can be none. */
async function tryDesktop() {
  if (words.some((word) => /^--(port|no-browser)/.test(word))) return 'the options ask for it';
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return 'there is no display';
  if (process.getuid?.() === 0) return "Electron's sandbox does not run as root";
  const folder = join(ROOT, 'node_modules', 'electron');
  console.error('Getting Electron…');
  if (!attempt('node', [join(folder, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_TIME }))
    return "Electron's binary could not be downloaded";
  const started = Date.now();
  const code = await launch(join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8')), [ROOT]);
  return code !== 0 && Date.now() - started < START_TIME ? 'Electron did not start' : process.exit(code);
}

installPackages();
console.error('Building…');
run('node', 'resources/scripts/build.js');
console.error(`Stemwise opens in a browser instead of its own window, as ${await tryDesktop()}.`);
process.exitCode = await launch(process.execPath, [join(ROOT, 'dist', 'node', 'cli.js'), 'open']);
