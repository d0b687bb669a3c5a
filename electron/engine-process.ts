// The entry of the engine's utility process.
import type { MessagePortMain } from 'electron';
import { recentPaths } from '../engine/documents/recent.ts';
import { serve } from '../engine/service/serve.ts';
import type { Session } from '../engine/service/protocol.ts';
import type { EngineOrder } from './ipc.ts';

const granted: string[] = [];

async function start(session: Session, port: MessagePortMain): Promise<void> {
  granted.push(...session.granted, ...(await recentPaths()));
  serve(
    {
      send: (bytes) => port.postMessage(bytes),
      onMessage: (listener) => port.on('message', ({ data }) => listener(data)),
      onClose: (listener) => port.on('close', listener),
    },
    { ...session, granted },
  );
  port.start();
}

process.parentPort.on('message', ({ data, ports }) => {
  const order = data as EngineOrder;
  if ('session' in order) return void start(order.session, ports[0]);
  granted.push(order.grant);
  process.parentPort.postMessage(order);
});

// Leaving through exit() removes unfinished files.
process.on('SIGTERM', () => process.exit(1));
