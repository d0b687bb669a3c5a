import { FuseState, FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { Platform, build } from 'electron-builder';
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import type { AlignResult } from '../../engine/service/calls/align.ts';
import { INSTALLERS } from '../../installers.config.ts';
import lock from '../../package-lock.json' with { type: 'json' };
import { sandbox } from '../support/cli.ts';
import { startPackagedEngine } from './packaged-engine.ts';
import { ROOT, run } from './programs.ts';

/** What marks the fuses in Electron's binary; then their version, their number and their states. */
const FUSE_WIRE = `dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09${'1'.repeat(9)}`;

const { version } = lock.packages['node_modules/electron'];

/** An archive laid out like Electron's release, whose program is only a wire of fuses. */
function makeStandIn(folder: string, target: string, files: Record<string, string>) {
  const contents = join(folder, 'contents');
  for (const [name, content] of Object.entries({ ...files, version, LICENSE: '' })) {
    mkdirSync(dirname(join(contents, name)), { recursive: true });
    writeFileSync(join(contents, name), content);
  }
  const archive = `../electron-v${version}-${target}.zip`;
  run(contents, ['python3', '-m', 'zipfile', '-c', archive, ...readdirSync(contents)]);
}

const tools = mkdtempSync(join(tmpdir(), 'stemwise-tools-'));
const FORGE = [
  join(tools, 'node_modules/.bin/node'),
  'node_modules/@electron-forge/cli/dist/electron-forge-package.js',
];

beforeAll(() => {
  run(ROOT, ['npm', 'run', 'build']);
  // Forge needs a newer Node than Stemwise does.
  run(tools, ['npm', 'install', '--prefix', tools, '--no-audit', '--no-fund', 'node@22']);
  return () => rmSync(tools, { recursive: true });
}, 600_000);

test('packaged for macOS, the app is signed after its last change', () => {
  // This codesign notes its words and a checksum of all that is in the app.
  const sum = (app: string) => `cd "${app}" && find . -type f -exec cksum {} + | sort | cksum`;
  const box = sandbox({
    codesign: `#!/bin/sh\nfor app; do :; done\necho "$* $(${sum('$app')})" >> "$0.log"\n`,
  });
  chmodSync(box.path('codesign'), 0o755);
  const icon = '<key>CFBundleIconFile</key><string>electron.icns</string>';
  const plist = `<?xml version="1.0"?><plist version="1.0"><dict>${icon}</dict></plist>`;
  const bundle = (folder: string, name: string) => ({
    [`${folder}${name}.app/Contents/Info.plist`]: plist,
    [`${folder}${name}.app/Contents/MacOS/${name}`]: '',
  });
  const frameworks = 'Electron.app/Contents/Frameworks/';
  makeStandIn(box.path('electron'), 'darwin-arm64', {
    ...bundle('', 'Electron'),
    ...bundle(frameworks, 'Electron Helper'),
    [`${frameworks}Electron Framework.framework/Electron Framework`]: FUSE_WIRE,
    'Electron.app/Contents/Resources/default_app.asar': '',
  });
  const made = join(ROOT, 'out/Stemwise-darwin-arm64');
  onTestFinished(() => rmSync(made, { recursive: true, force: true }));
  run(ROOT, [...FORGE, '--platform', 'darwin', '--arch', 'arm64'], {
    ELECTRON_ZIP_DIR: box.path('electron'),
    PATH: box.folder + delimiter + process.env.PATH,
  });

  const app = join(made, 'Stemwise.app');
  const finished = run(ROOT, ['sh', '-c', sum(app)]).trim();
  const [byFuses, ...last] = box.read('codesign.log').trim().split('\n');
  expect(byFuses).not.toContain(finished);
  expect(last).toEqual([
    `--force --deep --sign - ${app} ${finished}`,
    `--verify --deep --strict ${app} ${finished}`,
  ]);
});

test('packaged against a stand-in Electron, the app has its fuses set and its engine works', async () => {
  const box = sandbox();
  makeStandIn(box.path('electron'), 'linux-x64', { electron: FUSE_WIRE, 'resources/default_app.asar': '' });
  run(ROOT, [...FORGE, '--platform', 'linux', '--arch', 'x64'], { ELECTRON_ZIP_DIR: box.path('electron') });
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

  const entry = join(app, 'dist/node/desktop-engine.js');
  const engine = startPackagedEngine(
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
