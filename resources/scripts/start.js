// npm start [-- FILE]: installs, builds, and opens the desktop window, or else the app in a browser.
import { once } from 'node:events';
import { join } from 'node:path';
import { getElectron } from './desktop/download.js';
import { runElectron, startProgram } from './desktop/launch.js';
import { ROOT, installPackages, run } from './run.js';

const NO_SANDBOX = '--no-sandbox';

const words = process.argv.slice(2);

/** Gives the exit code once the window has closed, or throws the reason why there can be none. */
async function runDesktop() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    throw new Error('There is no display.');
  if (process.getuid?.() === 0 && !words.includes(NO_SANDBOX))
    throw new Error("Electron's sandbox does not run as root.");
  return runElectron(await getElectron(join(ROOT, 'node_modules', 'electron')), [ROOT, ...words]);
}

async function runInBrowser() {
  const own = words.filter((word) => word !== NO_SANDBOX);
  const host = startProgram(process.execPath, [join(ROOT, 'dist', 'node', 'cli.js'), 'open', ...own]);
  const [code] = await once(host, 'exit');
  return code ?? 1;
}

function fallBack({ message }) {
  console.error(`${message}\nStemwise opens in a browser instead of its own window.`);
  return runInBrowser();
}

installPackages();
console.error('Building…');
run('node', 'resources/scripts/build.js');
const wantsBrowser = words.some((word) => /^--(port|no-browser)/.test(word));
process.exit(await (wantsBrowser ? runInBrowser() : runDesktop().catch(fallBack)));
