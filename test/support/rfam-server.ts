import { once } from 'node:events';
import { type IncomingMessage, type ServerResponse, createServer } from 'node:http';
import { type AddressInfo, connect } from 'node:net';
import { gzipSync } from 'node:zlib';
import { writeAlignment } from '../../core/formats/write.ts';
import type { Alignment } from '../../core/model/alignment.ts';
import './isolate.ts';

export function seedText(alignment: Alignment, accession: string, name: string, title = name) {
  const tags = Object.entries({ AC: accession, ID: name, DE: title }).map(([key, value]) => ({ key, value }));
  return [...writeAlignment({ ...alignment, tags }, 'sto')].join('');
}

type Handler = (request: IncomingMessage, reply: ServerResponse) => void;

async function listen(handler: Handler) {
  const server = createServer(handler);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  const stop = () => void server.close().closeAllConnections();
  return { server, port, address: `http://127.0.0.1:${port}`, stop };
}

/** A loopback server with Rfam's addresses for these seeds. `special` answers for a family in their place. */
export async function startRfam(seeds: readonly string[], special: Record<string, Handler> = {}) {
  const requests: string[] = [];
  const listening = await listen((request, reply) => {
    requests.push(request.url!);
    const name = /^\/family\/([\w-]+)\/alignment\?gzip=1$/.exec(request.url!)?.[1] ?? '';
    if (name in special) return special[name](request, reply);
    const text =
      request.url === '/Rfam.seed.gz'
        ? seeds.join('')
        : name && seeds.find((seed) => new RegExp(`^#=GF (AC|ID) +${name}$`, 'm').test(seed));
    if (text) reply.setHeader('Content-Type', 'application/x-gzip').end(gzipSync(text));
    else reply.writeHead(404, { 'Content-Type': 'text/html' }).end('<p>No such family</p>');
  });
  return { ...listening, requests };
}

/** A loopback proxy whose tunnels all lead to one loopback port. */
export async function startProxy(targetPort: number) {
  const tunnels: string[] = [];
  const listening = await listen((_request, reply) => reply.writeHead(400).end());
  listening.server.on('connect', (request, socket) => {
    tunnels.push(request.url!);
    const target = connect(targetPort, '127.0.0.1', () => {
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      socket.pipe(target).pipe(socket);
    });
    socket.on('error', () => target.destroy());
    target.on('error', () => socket.destroy());
  });
  return { ...listening, tunnels };
}
