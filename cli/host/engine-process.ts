// The engine of one browser window. The host checks the request, then hands over its socket.
import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { WebSocketServer } from 'ws';
import type { Session } from '../../engine/service/protocol.ts';
import { serve } from '../../engine/service/serve.ts';

export interface Handover {
  readonly request: Pick<IncomingMessage, 'method' | 'headers'>;
  readonly session: Session;
}

/** Bytes in one message: room for a document of some 150,000 16S rows. */
const LARGEST_MESSAGE = 1.5e9;

process.once('message', ({ request, session }: Handover, socket: Socket) => {
  // From here only the socket and unfinished work keep this process alive.
  process.channel?.unref();
  const server = new WebSocketServer({ noServer: true, maxPayload: LARGEST_MESSAGE });
  server.handleUpgrade(request as IncomingMessage, socket, Buffer.alloc(0), (peer) => {
    peer.on('error', () => peer.terminate());
    serve(
      {
        send: (bytes) => peer.send(bytes),
        onMessage: (listener) => peer.on('message', listener),
        onClose: (listener) => peer.on('close', listener),
      },
      session,
    );
  });
});

// Leaving through exit() removes unfinished files.
for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => process.exit(1));
