import type { Command } from 'commander';
import { mkdtempSync, rmSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { hostname, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import open from 'open';
import { explainFileError } from '../../engine/files/file-error.ts';
import type { Session } from '../../engine/service/protocol.ts';
import { wholeNumber } from '../align-flags.ts';
import { startHost } from '../host/server.ts';
import { say } from '../terminal.ts';

export function define(command: Command): void {
  command
    .argument('[file]', 'an alignment to open, sequences to align, or a folder to work in')
    .option('--port <n>', 'the port to listen on (default: any free one)', wholeNumber(0, 65535))
    .option('--no-browser', 'only print the address')
    .action(async (file: string | undefined, flags: { port?: number; browser: boolean }) => {
      const address = await startHost(await sessionFor(file), flags.port ?? 0);
      process.stdout.write(`${address}\n`);
      say('Stemwise is running at this address. Press Ctrl+C to stop it.');
      if (flags.browser) await showInBrowser(address);
    });
}

async function showInBrowser(address: string): Promise<void> {
  const { DISPLAY, WAYLAND_DISPLAY, WSL_DISTRO_NAME } = process.env;
  const { port } = new URL(address);
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY && !WSL_DISTRO_NAME)
    return say(`From another computer, first run: ssh -L ${port}:127.0.0.1:${port} ${hostname()}`);
  const explain = (): void => say('No browser could be started, so open the address in one yourself.');
  await open(address).then((browser) => browser.on('error', explain), explain);
}

async function sessionFor(named = '.'): Promise<Session> {
  const path = resolve(named);
  const found = await stat(path).catch((error: unknown) => {
    throw explainFileError(error, named);
  });
  const uploads = mkdtempSync(join(tmpdir(), 'stemwise-uploads-'));
  process.once('exit', () => rmSync(uploads, { recursive: true, force: true }));
  // As when an SSH session ends.
  process.once('SIGHUP', () => process.exit(1));
  const granted = [process.cwd(), path, uploads];
  return found.isDirectory()
    ? { folder: path, granted, uploads }
    : { folder: process.cwd(), granted, uploads, file: path };
}
