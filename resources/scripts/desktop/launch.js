// Runs Electron, and explains it if the window never came.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

/** Milliseconds within which a failure counts as one to start. */
const START_TIME = 10_000;
/** Milliseconds to wait for its last words: Electron's helpers may keep the pipe open after it has gone. */
const LAST_WORDS_TIME = 300;
/** Characters of its messages that are searched for the cause. */
const MOST_HEARD = 100_000;

/** Runs in the folder that npm was called from, so that a file's name means what the user meant. */
export function startProgram(program, words, options) {
  const child = spawn(program, words, { cwd: process.env.INIT_CWD, stdio: 'inherit', ...options });
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, () => {
      child.kill();
      process.exit(1);
    });
  }
  return child;
}

/** Gives the exit code once the window has closed. Throws, with the remedy, if Electron did not start. */
export async function runElectron(binary, words) {
  const started = Date.now();
  // An editor's terminal may leave this set, and Electron would then run as plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = startProgram(binary, words, { env, stdio: ['inherit', 'inherit', 'pipe'] });
  let heard = '';
  child.stderr.on('data', (text) => {
    process.stderr.write(text);
    if (heard.length < MOST_HEARD) heard += text;
  });
  const closed = new Promise((resolve) => child.on('close', resolve));
  const [code] = await once(child, 'exit').catch((error) => {
    throw new Error(`Electron did not start: ${error.message}.`);
  });
  if (code === 0 || Date.now() - started > START_TIME) return code ?? 1;
  await Promise.race([closed, setTimeout(LAST_WORDS_TIME)]);
  child.stderr.destroy();
  throw new Error(explainFailure(heard, binary));
}

function explainFailure(heard, binary) {
  if (/SUID sandbox helper|No usable sandbox/.test(heard)) {
    const helper = `'${join(dirname(binary), 'chrome-sandbox').replaceAll("'", "'\\''")}'`;
    return [
      'This system, like Ubuntu 24.04, lets Electron make its sandbox only through a helper that root owns.',
      'To allow that, run this once:',
      `  sudo chown root ${helper} && sudo chmod 4755 ${helper}`,
      'Or do without the sandbox: npm start -- --no-sandbox',
    ].join('\n');
  }
  const library = /error while loading shared libraries: ([^\s:]+)/.exec(heard)?.[1];
  return library
    ? `Electron needs the system library ${library}. Install the package that holds it.`
    : 'Electron did not start.';
}
