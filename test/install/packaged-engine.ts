import { once } from 'node:events';
import type { EngineOrder } from '../../electron/ipc.ts';
import type { Session } from '../../engine/service/protocol.ts';
import { MessageChannelMain, Utility } from '../electron/stand-in/utility-process.ts';
import { engineClient } from '../support/engine-client.ts';

/** Runs the desktop app's engine in a stand-in for Electron's utility process. */
export function startPackagedEngine(entry: string, session: Session, home: string) {
  const engine = new Utility(entry, { STEMWISE_HOME: home });
  const { port1, port2 } = new MessageChannelMain();
  engine.postMessage({ session } satisfies EngineOrder, [port1]);
  port2.start();
  return {
    ...engineClient({
      send: (bytes) => port2.postMessage(bytes),
      onMessage: (hear) => port2.on('message', ({ data }) => hear(data)),
    }),
    async grant(path: string) {
      engine.postMessage({ grant: path } satisfies EngineOrder);
      await once(engine, 'message');
    },
    async stop() {
      engine.kill();
      await engine.ended;
    },
  };
}
