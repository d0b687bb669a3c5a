import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { type RequestListener, createServer } from 'node:http';
import { type AddressInfo, connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { crc32 } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { sandbox } from '../support/cli.ts';

const ROOT = join(import.meta.dirname, '../..');
const VERSION = '45.0.0';
const BINARY =
  { darwin: 'Electron.app/Contents/MacOS/Electron', win32: 'electron.exe' }[process.platform as string] ??
  'electron';

/** Calls a function of resources/scripts/desktop in a process that has these variables and hardly any others. */
function call(file: string, name: string, parameters: unknown[], variables: Record<string, string> = {}) {
  const module = pathToFileURL(join(ROOT, 'resources/scripts/desktop', file)).href;
  const script = `import { ${name} } from '${module}';
    ${name}(...${JSON.stringify(parameters)}).then(console.log, (error) => console.log(error.message));`;
  const env = { SystemRoot: process.env.SystemRoot, TEMP: process.env.TEMP, ...variables };
  return new Promise<{ result: string; messages: string }>((resolve) =>
    execFile(process.execPath, ['--input-type=module', '-e', script], { env }, (_, stdout, messages) =>
      resolve({ result: stdout.trim(), messages }),
    ),
  );
}

/** A zip archive without compression. */
function zipOf(files: Record<string, string>) {
  const fields = (...values: [bytes: number, value: number][]) =>
    Buffer.concat(
      values.map(([bytes, value]) => {
        const field = Buffer.alloc(bytes);
        field.writeUIntLE(value, 0, bytes);
        return field;
      }),
    );
  let [body, index] = [Buffer.alloc(0), Buffer.alloc(0)];
  for (const [name, text] of Object.entries(files)) {
    const sizes = fields([4, crc32(text)], [4, text.length], [4, text.length], [4, name.length]);
    const about = Buffer.concat([fields([6, 20], [2, 0], [2, 33]), sizes]);
    const place = fields([6, 0], [4, 0], [4, body.length]);
    index = Buffer.concat([index, fields([4, 0x02014b50], [2, 20]), about, place, Buffer.from(name)]);
    body = Buffer.concat([body, fields([4, 0x04034b50]), about, Buffer.from(name + text)]);
  }
  const count = Object.keys(files).length;
  const end = fields([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, index.length], [6, body.length]);
  return Buffer.concat([body, index, end]);
}

const ARCHIVE = zipOf({ version: VERSION, [BINARY]: 'x'.repeat(2e6) });
const sendArchive: RequestListener = (_, response) => void response.end(ARCHIVE);

async function listen(answer?: RequestListener) {
  const server = createServer(answer).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { server, host: `127.0.0.1:${(server.address() as AddressInfo).port}` };
}

/** A copy of the `electron` package's installer, which expects the archive above from a loopback mirror. */
async function standInPackage(answer: RequestListener) {
  const box = sandbox();
  const folder = box.path('electron');
  mkdirSync(folder);
  symlinkSync(join(ROOT, 'node_modules'), box.path('node_modules'), 'junction');
  cpSync(join(ROOT, 'node_modules/electron/install.js'), join(folder, 'install.js'));
  const name = `electron-v${VERSION}-${process.platform}-${process.arch}.zip`;
  const checksums = { [name]: createHash('sha256').update(ARCHIVE).digest('hex') };
  writeFileSync(join(folder, 'checksums.json'), JSON.stringify(checksums));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ version: VERSION }));
  const mirror = await listen(answer);
  const places = { ELECTRON_MIRROR: `http://${mirror.host}/`, electron_config_cache: box.path('cache') };
  return {
    mirror,
    binary: join(folder, 'dist', BINARY),
    get: (variables = {}, patience = 30_000) =>
      call('download.js', 'getElectron', [folder, patience], { ...places, ...variables }),
  };
}

describe('the download, from a loopback mirror', () => {
  test('shows its progress, and is made once', async () => {
    let requests = 0;
    const { get, binary } = await standInPackage(async (_, response) => {
      requests++;
      response.setHeader('Content-Length', ARCHIVE.length).write(ARCHIVE.subarray(0, 1e6));
      await setTimeout(20);
      response.end(ARCHIVE.subarray(1e6));
    });
    const { result, messages } = await get();
    expect([result, existsSync(binary)]).toEqual([binary, true]);
    expect(messages).toMatch(/Getting Electron 45.*\n {2}[2-7]\d% of 2 MB\n.* {2}100% of 2 MB\n$/s);
    expect([await get(), requests]).toEqual([{ result: binary, messages: '' }, 1]);
  });

  test.each([
    ['HTTPS_PROXY', 'http://me:secret@'],
    ['npm_config_proxy', ''],
  ])('goes through the proxy that %s names', async (variable, prefix) => {
    const { get, binary, mirror } = await standInPackage(sendArchive);
    const proxy = await listen();
    const tunnels: unknown[] = [];
    proxy.server.on('connect', ({ url }, client) => {
      tunnels.push(url);
      const onward = connect((mirror.server.address() as AddressInfo).port, '127.0.0.1');
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      for (const socket of [client, onward]) socket.on('error', () => undefined);
      client.pipe(onward).pipe(client);
    });
    const { result, messages } = await get({ [variable]: prefix + proxy.host });
    expect([result, tunnels]).toEqual([binary, [mirror.host]]);
    expect(messages).toContain(`through the proxy ${proxy.host}…`);
  });

  test.each<[string, RequestListener, RegExp, number?]>([
    ['a refusal', (_, response) => response.writeHead(403).end(), /127.* answered 403\. Behind a proxy/],
    ['another file', (_, response) => response.end('Please sign in'), /not the archive that was published/],
    ['a broken link', ({ socket }) => socket.destroy(), /other side closed\. Behind a proxy/],
    ['silence', () => undefined, /nothing arrived for 0\.2 seconds/, 200],
  ])('explains %s, and installs nothing', async (_, answer, explanation, patience) => {
    const { get, binary } = await standInPackage(answer);
    expect((await get({}, patience)).result).toMatch(explanation);
    expect(existsSync(binary)).toBe(false);
  });
});

test.skipIf(process.platform === 'win32').each([
  [
    'echo "FATAL: The SUID sandbox helper binary was found, but is not configured correctly." >&2; kill -9 $$',
    /sudo chown root '\/.*\/chrome-sandbox' && sudo chmod 4755 .*\n.*npm start -- --no-sandbox$/,
  ],
  [
    'echo "electron: error while loading shared libraries: libnss3.so: cannot open it" >&2; exit 127',
    /needs the system library libnss3\.so\./,
  ],
  ['[ -z "$ELECTRON_RUN_AS_NODE" ]', /^0$/],
])("a program in Electron's place that runs `%s` is answered with %s", async (script, answer) => {
  const box = sandbox({ electron: `#!/bin/sh\n${script}\n` });
  chmodSync(box.path('electron'), 0o755);
  const variables = { ELECTRON_RUN_AS_NODE: '1' };
  expect((await call('launch.js', 'runElectron', [box.path('electron'), []], variables)).result).toMatch(
    answer,
  );
});
