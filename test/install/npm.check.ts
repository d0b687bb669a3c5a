import { once } from 'node:events';
import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { sandbox } from '../support/cli.ts';
import { engineClient } from '../support/engine-client.ts';
import { startHost } from '../support/host.ts';
import { writeLibraryExample } from '../support/library-example.ts';
import { ROOT, run } from './programs.ts';

const QUIET = ['--no-audit', '--no-fund', '--prefer-offline'];
const TYPED_USE = `import { type Outcome, createAligner, prepareReference, readAlignment, textSource } from 'stemwise';
const alignment = await readAlignment(textSource(''));
const aligner = await createAligner(prepareReference(alignment), { insertions: 'shift' });
export const outcome: Outcome = aligner.align(alignment.rows[0]);
// @ts-expect-error: were the types lost, this would pass
export const wrong: string = alignment.width;
`;

/** Aligns, draws and opens with the installed program, in a folder that knows nothing of the checkout. */
async function expectWorking(folder: string, program: string, installed: string) {
  run(folder, [
    program,
    'align',
    join(installed, 'resources/examples/16s.fa'),
    '-o',
    'out.sto',
    '--threads',
    '2',
  ]);
  expect(readFileSync(join(folder, 'out.sto'), 'utf8')).toContain('#=GC SS_cons');
  for (const [figure, signature] of [
    ['out.png', 'PNG'],
    ['out.pdf', '%PDF'],
  ]) {
    run(folder, [program, 'draw', 'out.sto', '-o', figure]);
    expect(readFileSync(join(folder, figure), 'latin1').slice(0, 5)).toContain(signature);
  }

  const host = await startHost(folder, join(folder, 'home'), [], program);
  onTestFinished(host.stop);
  const script = /src="([^"]+)"/.exec(await (await fetch(host.address)).text())![1];
  expect((await fetch(new URL(script, host.address))).status).toBe(200);
  const socket = new WebSocket(`${host.address}engine`, { origin: new URL(host.address).origin });
  await once(socket, 'open');
  const engine = engineClient({
    send: (bytes) => socket.send(bytes),
    onMessage: (hear) => socket.on('message', hear),
  });
  const result = await engine.call('align.align', {
    queries: { example: '16s' },
    reference: { bundled: '16s' },
    options: {},
  });
  expect(result).toMatchObject({ setAside: [], rows: { length: 15 } });
  socket.close();
}

test('the tarball installs globally, without Electron', async () => {
  const { folder, path } = sandbox();
  run(ROOT, ['npm', 'pack', '--pack-destination', folder]);
  run(folder, [
    'npm',
    'install',
    '--global',
    '--prefix',
    path('global'),
    ...QUIET,
    path(readdirSync(folder)[0]),
  ]);
  const installed = path('global/lib/node_modules/stemwise');
  expect(readdirSync(join(installed, 'node_modules')).filter((name) => name.includes('electron'))).toEqual(
    [],
  );
  await expectWorking(folder, path('global/bin/stemwise'), installed);
});

test('the last commit installs from a git URL, as a program and as a typed library', async () => {
  const { folder, path } = sandbox({ 'package.json': '{ "type": "module" }' });
  const commit = run(ROOT, ['git', 'rev-parse', 'HEAD']).trim();
  run(folder, ['npm', 'install', ...QUIET, `git+${pathToFileURL(ROOT)}#${commit}`]);
  expect(existsSync(path('node_modules/electron'))).toBe(false);
  await expectWorking(folder, path('node_modules/.bin/stemwise'), path('node_modules/stemwise'));

  expect(run(folder, ['node', ...writeLibraryExample(folder)])).toMatch(/^>.*\n[ACGU-]+\n/);
  writeFileSync(path('use.ts'), TYPED_USE);
  run(folder, [
    'node',
    join(ROOT, 'node_modules/typescript/bin/tsc'),
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    'use.ts',
  ]);
});
