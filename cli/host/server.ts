import { type ChildProcess, fork } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { type IncomingMessage, type ServerResponse, createServer } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { InputError } from '../../core/model/input-error.ts';
import { installedPath } from '../../engine/installation.ts';
import { readAppFile } from '../../engine/service/app-files.ts';
import type { Session } from '../../engine/service/protocol.ts';
import type { Handover } from './engine-process.ts';
import { admit } from './guard.ts';

const TEXT = { 'Content-Type': 'text/plain; charset=utf-8' };

/** Serves the app on loopback, and gives each window that connects an engine of its own. Returns the address. */
export async function startHost(session: Session, port: number): Promise<string> {
  const token = randomBytes(16).toString('hex');
  const engines = new Set<ChildProcess>();
  process.once('exit', () => engines.forEach((engine) => engine.kill()));

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const admission = admit(request, token);
    if ('refusal' in admission) return void response.writeHead(403, TEXT).end(admission.refusal);
    const file = await readAppFile(admission.resource);
    if (file) response.writeHead(200, file.headers).end(file.body);
    else response.writeHead(404, TEXT).end('There is no such page.');
  }

  function connect(request: IncomingMessage, socket: Socket): void {
    socket.on('error', () => socket.destroy());
    if ('refusal' in admit(request, token))
      return void socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    const engine = fork(installedPath('dist', 'node', 'browser-engine.js'));
    engines.add(engine);
    engine.on('error', () => socket.destroy()).on('exit', () => engines.delete(engine));
    const { method, headers } = request;
    engine.send({ request: { method, headers }, session } satisfies Handover, socket);
  }

  const server = createServer((request, response) => void answer(request, response)).on('upgrade', connect);
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: NodeJS.ErrnoException) => {
    const problem = error.code === 'EADDRINUSE' ? 'is in use' : 'cannot be opened';
    throw new InputError(`port ${port} ${problem}`, 'choose another with --port, or leave it out');
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/${token}/`;
}
