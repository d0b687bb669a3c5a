// Importing this keeps a process, and all that it starts, away from the user's own files and from the network.
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folder = mkdtempSync(join(tmpdir(), 'stemwise-user-'));
process.once('exit', () => rmSync(folder, { recursive: true, force: true }));

/** It stands for Rfam and for the proxy to any other host, and refuses everything. */
const refuser = createServer((_request, reply) => reply.writeHead(403).end());
refuser.on('connect', (_request, socket) => socket.end('HTTP/1.1 403 Forbidden\r\n\r\n'));
await once(refuser.listen(0, '127.0.0.1').unref(), 'listening');
const address = `http://127.0.0.1:${(refuser.address() as AddressInfo).port}`;

const { http_proxy, https_proxy, no_proxy } = process.env;
/** The machine's own settings, for npm to reach its registry with. */
export const MACHINE_PROXY = { http_proxy, https_proxy, no_proxy };

Object.assign(process.env, {
  STEMWISE_HOME: join(folder, 'home'),
  STEMWISE_CACHE: join(folder, 'cache'),
  STEMWISE_RFAM: address,
  http_proxy: address,
  https_proxy: address,
  no_proxy: '127.0.0.1,localhost',
});
