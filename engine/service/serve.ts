/// <reference types="vite/client" />
import { createBirpc } from 'birpc';
import { setImmediate } from 'node:timers/promises';
import { decodeMessage, encodeMessage } from '../../core/formats/wire.ts';
import type { Frame } from '../../core/model/alignment.ts';
import { InputError } from '../../core/model/input-error.ts';
import type { Row } from '../../core/model/row.ts';
import { permittedPath } from './access.ts';
import type { Channel, EngineSide, Job, Reply, Session, WindowSide } from './protocol.ts';

/** Milliseconds between reports of progress, and between breaths. */
const PACE = 50;

type Calls = Record<string, ((job: Job, ...parameters: unknown[]) => unknown) | undefined>;

/** Each function that a file in `calls/` exports is a call. A file is loaded when first needed. */
const FEATURES = import.meta.glob<Calls>('./calls/*.ts');

/** Answers one window until it goes away. */
export function serve(channel: Channel, session: Session): void {
  const running = new Map<number, AbortController>();
  const staged = new Map<number, Map<number, Row[]>>();

  function stage(id: number, parameter: number, batch: Row[]): void {
    const byParameter = staged.get(id) ?? new Map<number, Row[]>();
    staged.set(id, byParameter.set(parameter, (byParameter.get(parameter) ?? []).concat(batch)));
  }

  function cancel(id: number): void {
    staged.delete(id);
    running.get(id)?.abort();
  }

  function startJob(id: number): Job {
    const controller = new AbortController();
    running.set(id, controller);
    const { signal } = controller;
    let [reported, breathed] = [-Infinity, performance.now()];
    return {
      signal,
      session,
      progress(fraction, message = '') {
        if (signal.aborted || performance.now() - reported < PACE) return;
        reported = performance.now();
        void peer.progress(id, fraction, message);
      },
      warn: (message) => void (signal.aborted || peer.warn(id, message)),
      async send(part) {
        signal.throwIfAborted();
        await peer.part(id, part);
      },
      async breathe() {
        if (performance.now() - breathed > PACE) {
          await setImmediate();
          breathed = performance.now();
        }
        signal.throwIfAborted();
      },
      pathOf: (file) => permittedPath(session, file.path),
    };
  }

  async function call(id: number, feature: string, name: string, parameters: unknown[]): Promise<Reply> {
    const job = startJob(id);
    for (const [at, rows] of staged.get(id) ?? []) parameters[at] = { ...(parameters[at] as Frame), rows };
    staged.delete(id);
    try {
      const action = (await FEATURES[`./calls/${feature}.ts`]?.())?.[name];
      if (!action) throw new Error(`the engine has no call ${feature}.${name}`);
      return { value: await action(job, ...parameters) };
    } catch (error) {
      if (error instanceof InputError) return { refusal: [error.problem, error.remedy, error.place] };
      if (!job.signal.aborted) console.error(error);
      return { fault: error instanceof Error ? error.message : String(error) };
    } finally {
      running.delete(id);
    }
  }

  const peer = createBirpc<WindowSide, EngineSide>(
    { stage, call, cancel },
    {
      post: channel.send,
      on: channel.onMessage,
      serialize: encodeMessage,
      deserialize: decodeMessage,
      eventNames: ['progress', 'warn'],
      timeout: -1,
    },
  );
  channel.onClose(() => {
    for (const controller of running.values()) controller.abort();
    peer.$close();
  });
}
