import { FuseState, FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { Platform, build } from 'electron-builder';
import { cpSync, existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import type { AlignResult } from '../../engine/service/calls/align.ts';
import { INSTALLERS } from '../../installers.config.ts';
import lock from '../../package-lock.json' with { type: 'json' };
import { sandbox } from '../support/cli.ts';
import { startPackagedEngine } from './packaged-engine.ts';
import { ROOT, run } from './programs.ts';

/** What marks the fuses in Electron's binary; then their version, their number and their states. */
const FUSE_WIRE = `dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09${'1'.repeat(9)}`;

/** An archive laid out like Electron's release for Linux, whose program is only a wire of fuses. */
function makeStandIn(folder: string) {
  const { version } = lock.packages['node_modules/electron'];
  const contents = join(folder, 'contents');
  mkdirSync(join(contents, 'resources'), { recursive: true });
  const files = { electron: FUSE_WIRE, version, LICENSE: '', 'resources/default_app.asar': '' };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(contents, name), content);
  run(contents, [
    'python3',
    '-m',
    'zipfile',
    '-c',
    `../electron-v${version}-linux-x64.zip`,
    ...readdirSync(contents),
  ]);
}

test('packaged against a stand-in Electron, the app has its fuses set and its engine works', async () => {
  const box = sandbox();
  makeStandIn(box.path('electron'));
  run(ROOT, ['npm', 'run', 'build']);
  // Forge needs a newer Node than Stemwise does.
  run(box.folder, ['npm', 'install', '--prefix', box.path('tools'), '--no-audit', '--no-fund', 'node@22']);
  const forge = [
    box.path('tools/node_modules/.bin/node'),
    'node_modules/@electron-forge/cli/dist/electron-forge-package.js',
  ];
  run(ROOT, [...forge, '--platform', 'linux', '--arch', 'x64'], { ELECTRON_ZIP_DIR: box.path('electron') });
  // Away from the checkout, whose packages could otherwise stand in for any that are missing.
  const [made, packaged] = [join(ROOT, 'out/Stemwise-linux-x64'), box.path('packaged')];
  cpSync(made, packaged, { recursive: true });
  rmSync(made, { recursive: true });

  expect(await getCurrentFuseWire(join(packaged, 'stemwise'))).toMatchObject({
    [FuseV1Options.RunAsNode]: FuseState.DISABLE,
    [FuseV1Options.EnableNodeCliInspectArguments]: FuseState.DISABLE,
  });
  const app = join(packaged, 'resources/app');
  expect(readdirSync(app).sort()).toEqual(['LICENSE', 'dist', 'node_modules', 'package.json', 'resources']);
  const { main } = JSON.parse(readFileSync(join(app, 'package.json'), 'utf8'));
  for (const file of [
    main,
    'dist/preload/preload.cjs',
    'dist/renderer/index.html',
    'dist/icons/stemwise.png',
  ])
    expect(existsSync(join(app, file)), file).toBe(true);

  const entry = pathToFileURL(join(app, 'dist/node/desktop-engine.js'));
  const engine = await startPackagedEngine(
    entry,
    { folder: box.folder, granted: [], desktop: true },
    box.path('home'),
  );
  onTestFinished(engine.stop);
  const request = { queries: { example: '16s' }, reference: { bundled: '16s' }, options: {} };
  const { reference, rows } = (await engine.call('align.align', request)) as AlignResult;
  expect(rows).toHaveLength(15);
  const save = () =>
    engine.call('documents.save', { name: 'a.sto', path: box.path('a.sto') }, { ...reference, rows });
  await expect(save()).rejects.toThrow('outside');
  await engine.grant(box.path('a.sto'));
  await save();
  for (const figure of ['a.png', 'a.pdf']) {
    run(box.folder, ['node', join(app, 'dist/node/cli.js'), 'draw', 'a.sto', '-o', figure]);
    expect(existsSync(box.path(figure))).toBe(true);
  }

  // Installers need downloads, but this much has electron-builder check its configuration against the app.
  const config = { ...INSTALLERS, directories: { output: box.path('make') } };
  await build({
    projectDir: ROOT,
    prepackaged: packaged,
    targets: Platform.LINUX.createTarget('dir'),
    config,
    publish: 'never',
  });
});
