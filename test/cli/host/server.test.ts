import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { type IncomingMessage, get } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { sandbox } from '../../support/cli.ts';
import { engineClient } from '../../support/engine-client.ts';
import { type Host, startHost } from '../../support/host.ts';
import { CAN_LINK } from '../../support/links.ts';

const ALIGNMENT = '# STOCKHOLM 1.0\na GGG-AAACCC\nb GGGUAAACCC\n//\n';
const root = mkdtempSync(join(tmpdir(), 'stemwise-host-'));
const [inside, outside] = [join(root, 'project'), join(root, 'project-private')];
const file = (path: string) => ({ name: basename(path), path });
let host: Host;
let url: URL;
let socket: WebSocket;
let engine: ReturnType<typeof engineClient>;

beforeAll(async () => {
  for (const folder of [inside, outside]) mkdirSync(folder);
  for (const path of [join(inside, 'open.sto'), join(outside, 'named.sto'), join(outside, 'private.sto')])
    writeFileSync(path, ALIGNMENT);
  if (CAN_LINK) {
    symlinkSync(join(outside, 'private.sto'), join(inside, 'link.sto'));
    symlinkSync(outside, join(inside, 'folder-link'));
    symlinkSync(join(outside, 'not-yet.sto'), join(inside, 'dangling.sto'));
    symlinkSync(join(inside, 'open.sto'), join(inside, 'alias.sto'));
  }
  host = await startHost(inside, join(root, 'home'), [join(outside, 'named.sto')]);
  url = new URL(host.address);
  socket = new WebSocket(`ws://${url.host}${url.pathname}engine`, { origin: url.origin });
  await once(socket, 'open');
  engine = engineClient({
    send: (bytes) => socket.send(bytes),
    onMessage: (hear) => socket.on('message', hear),
  });
});

afterAll(async () => {
  socket.close();
  await host.stop();
  rmSync(root, { recursive: true, force: true });
});

/** The request goes to this test's own server, whatever its headers claim. */
async function request(path: string, headers: Record<string, string> = {}): Promise<IncomingMessage> {
  const [response] = await once(get({ host: '127.0.0.1', port: url.port, path, headers }), 'response');
  return response.resume();
}

const UPGRADE = {
  Connection: 'Upgrade',
  Upgrade: 'websocket',
  'Sec-WebSocket-Version': '13',
  'Sec-WebSocket-Key': 'AAAAAAAAAAAAAAAAAAAAAA==',
};

describe('requests', () => {
  test('the first line is a loopback address with a token', () => {
    expect(host.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\da-f]{32}\/$/);
  });

  test('the page comes with a policy that allows no inline or foreign script', async () => {
    const { statusCode, headers } = await request(url.pathname);
    expect(statusCode).toBe(200);
    expect(headers['content-security-policy']).toContain("script-src 'self' 'wasm-unsafe-eval';");
    expect(headers['referrer-policy']).toBe('no-referrer');
  });

  test('a tunnel may arrive from another port', async () => {
    expect(
      (await request(url.pathname, { Host: 'localhost:9', Origin: 'http://localhost:9' })).statusCode,
    ).toBe(200);
  });

  test.each(['/', '/index.html', `/${'0'.repeat(32)}/`, '//', '/%/'])(
    '%s has no token and is refused',
    async (path) => {
      expect((await request(path)).statusCode).toBe(403);
      expect((await request(path, { ...UPGRADE, Origin: url.origin })).statusCode).toBe(403);
    },
  );

  test.each(['foreign.invalid', 'localhost.foreign.invalid', '127.0.0.1.foreign.invalid:80'])(
    'the host name %s is refused',
    async (name) => {
      expect((await request(url.pathname, { Host: name })).statusCode).toBe(403);
      expect(
        (await request(url.pathname, { ...UPGRADE, Host: name, Origin: `http://${name}` })).statusCode,
      ).toBe(403);
    },
  );

  test.each(['http://foreign.invalid', 'http://127.0.0.1:9', 'null'])(
    'the origin %s is refused',
    async (origin) => {
      expect((await request(url.pathname, { Origin: origin })).statusCode).toBe(403);
      expect((await request(url.pathname, { ...UPGRADE, Origin: origin })).statusCode).toBe(403);
    },
  );

  test('a socket without an origin is refused', async () => {
    expect((await request(url.pathname, UPGRADE)).statusCode).toBe(403);
  });

  test.each(['../node/cli.js', '..%2Fnode%2Fcli.js', 'assets/../../node/cli.js'])(
    '%s is not served',
    async (path) => {
      expect((await request(url.pathname + path)).statusCode).toBe(404);
    },
  );
});

describe('files', () => {
  test.each([join(inside, 'open.sto'), join(inside, 'alias.sto'), join(outside, 'named.sto')])(
    'one inside or named can be read (%#)',
    async (path) => {
      expect(await engine.call('files.readText', file(path))).toBe(ALIGNMENT);
    },
  );

  test.each([
    ['beside the named file', join(outside, 'private.sto')],
    ['up through ..', '../project-private/private.sto'],
    ...(CAN_LINK
      ? [
          ['through a link', 'link.sto'],
          ['through a linked folder', 'folder-link/private.sto'],
          ['new, in a linked folder', 'folder-link/not-yet.sto'],
          ['through a link to nothing yet', 'dangling.sto'],
        ]
      : []),
    ['with a zero byte', 'open.sto\0'],
  ])('a path %s is refused by every call', async (_, path) => {
    const refused = file(path);
    const aligning = { queries: { example: 'trna' }, reference: { bundled: 'trna' }, options: {} };
    const calls: [string, ...unknown[]][] = [
      ['files.readText', refused],
      ['files.list', refused],
      ['files.makeFolder', refused],
      ['files.write', refused, 'changed'],
      ['files.continueUpload', refused, Uint8Array.of(1)],
      ['documents.open', refused],
      ['documents.stampOf', refused],
      ['documents.save', refused, { width: 0, rows: [], tags: [], tracks: [], comments: [] }],
      ['align.align', { ...aligning, queries: { file: refused } }],
      ['align.align', { ...aligning, reference: { file: refused } }],
      ['align.align', { ...aligning, taxonomy: refused }],
      ['align.align', { ...aligning, tree: refused }],
    ];
    for (const call of calls)
      await expect(engine.call(...call), call[0]).rejects.toThrow('refused: this lies outside');
    expect(readFileSync(join(outside, 'private.sto'), 'utf8')).toBe(ALIGNMENT);
    expect(existsSync(join(outside, 'not-yet.sto'))).toBe(false);
  });

  test.runIf(CAN_LINK)('a listing ends at the folder and leaves out links that lead away', async () => {
    expect(await engine.call('files.list')).toMatchObject({
      trail: [{ name: 'project' }],
      entries: [{ name: 'alias.sto' }, { name: 'open.sto' }],
    });
  });

  test('an upload cannot choose its folder', async () => {
    const { path } = (await engine.call('files.beginUpload', '../../../escaped.fa')) as { path: string };
    expect(path).toMatch(/stemwise-uploads-\w+[/\\]file-\w+[/\\]escaped\.fa$/);
  });
});

describe('the command', () => {
  test('a missing file gets one line', () => {
    expect(sandbox().run(['open', 'none.sto', '--no-browser'])).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^stemwise: none.sto: .*\n$/),
    });
  });

  test('a port in use gets one line', () => {
    expect(sandbox().run(['open', '--port', url.port, '--no-browser'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('is in use'),
    });
  });
});
