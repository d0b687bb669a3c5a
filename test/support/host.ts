import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import './isolate.ts';

const BUILT = join(import.meta.dirname, '../../dist/node/cli.js');

/** Starts the real `stemwise open` in a folder, on a free port, keeping its preferences in `home`. */
export async function startHost(folder: string, home: string, words: string[] = [], program = BUILT) {
  const host = spawn(process.execPath, [program, 'open', ...words, '--no-browser'], {
    cwd: folder,
    env: { ...process.env, STEMWISE_HOME: home },
  });
  let errors = '';
  host.stderr.on('data', (text) => (errors += text));
  const ended = once(host, 'exit');
  const [address] = await Promise.race([once(createInterface(host.stdout), 'line'), ended]);
  if (typeof address !== 'string') throw new Error(`stemwise open did not start: ${errors}`);
  return {
    address,
    pid: host.pid!,
    errors: () => errors,
    async stop() {
      host.kill();
      await ended;
    },
  };
}

export type Host = Awaited<ReturnType<typeof startHost>>;
