import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, openSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { describe, expect, test } from 'vitest';
import { CLI, sandbox } from '../support/cli.ts';

const source = (path: string) => JSON.stringify(join(import.meta.dirname, '../..', path));

/** A command that opens an output, starts a worker, and then computes for ever. */
const ENDLESS = `
  import { Worker, isMainThread } from 'node:worker_threads';
  import { joinMainThread, runInThread } from ${source('cli/command-thread.ts')};
  import { PendingFile } from ${source('engine/files/pending-file.ts')};
  if (isMainThread) runInThread(new URL(import.meta.url), []);
  else {
    joinMainThread();
    process.once('exit', () => process.stderr.write('a parting note'));
    PendingFile.open('out.txt').then(async () => {
      const worker = new Worker('setInterval(() => {}, 1000)', { eval: true });
      await new Promise((resolve) => worker.once('online', resolve));
      await new Promise((resolve) => setTimeout(resolve, 50));
      process.stdout.write('busy');
      for (;;);
    });
  }`;

test.skipIf(process.platform === 'win32')(
  'a signal stops a command in the middle of a computation, and its exit handlers run',
  async () => {
    const box = sandbox({ 'endless.js': ENDLESS });
    await build({
      configFile: false,
      logLevel: 'silent',
      root: box.folder,
      build: { ssr: 'endless.js', rolldownOptions: { output: { entryFileNames: 'endless.mjs' } } },
    });
    for (const [signal, code] of [
      ['SIGINT', 130],
      ['SIGTERM', 143],
    ] as const) {
      const child = spawn(process.execPath, [box.path('dist/endless.mjs')], { cwd: box.folder });
      const said = child.stderr.toArray();
      const unfinished = () => readdirSync(box.folder).filter((name) => name.startsWith('out.txt'));
      await once(child.stdout, 'data');
      expect(unfinished()).toHaveLength(1);
      child.kill(signal);
      expect(await once(child, 'exit')).toEqual([code, null]);
      expect((await said).join('')).toBe('a parting note');
      expect(unfinished()).toEqual([]);
    }
  },
);

describe('standard output', () => {
  test.skipIf(!existsSync('/dev/full')).each(['convert a.fa -o -', '--version'])(
    'that is full gets one line of error from %s',
    (words) => {
      const { status, stderr } = spawnSync(process.execPath, [CLI, ...words.split(' ')], {
        cwd: sandbox({ 'a.fa': '>a\nACGU\n' }).folder,
        stdio: ['ignore', openSync('/dev/full', 'w'), 'pipe'],
        encoding: 'utf8',
      });
      expect(status).toBe(1);
      expect(stderr).toMatch(/^stemwise: standard output: the disk is full; [^\n]*\n$/);
    },
  );

  test('that its reader has closed ends the run without a word', async () => {
    const child = spawn(process.execPath, [CLI, 'convert', '-', '-o', '-']);
    const said = child.stderr.toArray();
    child.stdout.destroy();
    child.stdin.end('>a\nACGU\n');
    expect(await once(child, 'exit')).toEqual([1, null]);
    expect(await said).toEqual([]);
  });
});
