import { EventEmitter } from 'node:events';
import { Worker } from 'node:worker_threads';
import { engineClient } from '../support/engine-client.ts';
import type { Session } from '../../engine/service/protocol.ts';

/** Gives a thread the `process.parentPort` of Electron's utility process, then runs the desktop app's engine in it. */
const STAND_IN = `
const { parentPort, workerData } = require('node:worker_threads');
const [main, port] = [new (require('node:events'))(), new (require('node:events'))()];
process.parentPort = Object.assign(main, { postMessage: (order) => parentPort.postMessage({ order }) });
port.postMessage = (bytes) => parentPort.postMessage({ bytes });
port.start = () => parentPort.postMessage({ started: true });
import(workerData).then(() =>
  parentPort.on('message', ({ order, bytes }) =>
    order ? main.emit('message', { data: order, ports: [port] }) : port.emit('message', { data: bytes })));
`;

export async function startPackagedEngine(entry: URL, session: Session, home: string) {
  const thread = new Worker(STAND_IN, { eval: true, workerData: entry.href, env: { STEMWISE_HOME: home } });
  const heard = new EventEmitter();
  thread.on('message', (message) =>
    Object.entries(message).forEach(([kind, value]) => heard.emit(kind, value)),
  );
  const order = (order: object, answer: string) => (
    thread.postMessage({ order }),
    EventEmitter.once(heard, answer)
  );
  await order({ session }, 'started');
  return {
    ...engineClient({
      send: (bytes) => thread.postMessage({ bytes }),
      onMessage: (hear) => heard.on('bytes', hear),
    }),
    grant: (path: string) => order({ grant: path }, 'order'),
    stop: async () => void (await thread.terminate()),
  };
}
