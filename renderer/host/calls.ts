import { InputError } from '../../core/model/input-error.ts';
import type { Remote } from '../../engine/service/protocol.ts';
import { notifyAll } from '../ui/notices.svelte.ts';
import { Connection } from './connection.svelte.ts';

/** How a caller follows and stops a call. A cancelled call rejects with the signal's reason. */
export interface Watch {
  readonly signal?: AbortSignal;
  progress?(fraction: number, message: string): void;
  /** Without this, warnings are shown as a notice. */
  warn?(message: string): void;
  /** Gets whatever the call passes to `job.send`. */
  part?(part: unknown): void;
}

const watches = new Map<number, Watch>();
let lastId = 0;

export const connection = new Connection({
  progress: (id, fraction, message) => watches.get(id)?.progress?.(fraction, message),
  warn: (id, message) => watches.get(id)?.warn?.(message),
  part: (id, part) => watches.get(id)?.part?.(part),
});

async function call(feature: string, name: string, parameters: unknown[], watch: Watch): Promise<unknown> {
  const { signal } = watch;
  const peer = await connection.peer();
  signal?.throwIfAborted();
  const id = ++lastId;
  const warnings: string[] = [];
  watches.set(id, { warn: (message) => warnings.push(message), ...watch });
  let cancel = (): void => undefined;
  // The user need not wait for a busy engine to notice.
  const cancelled = new Promise<never>((_, reject) => {
    cancel = () => {
      void peer.cancel(id);
      reject(signal?.reason);
    };
  });
  signal?.addEventListener('abort', cancel);
  try {
    const reply = await Promise.race([peer.call(id, feature, name, parameters), cancelled]);
    if ('refusal' in reply) throw new InputError(...reply.refusal);
    if ('fault' in reply) throw new Error(reply.fault);
    notifyAll(warnings);
    return reply.value;
  } finally {
    watches.delete(id);
    signal?.removeEventListener('abort', cancel);
  }
}

/** The calls of `engine/service/calls/FEATURE.ts`: `engineCalls<typeof Calls>('FEATURE')(watch).name(…)`. */
export function engineCalls<Calls>(feature: string): (watch?: Watch) => Remote<Calls> {
  return (watch = {}) =>
    new Proxy({} as Remote<Calls>, {
      get:
        (_, name: string) =>
        (...parameters: unknown[]) =>
          call(feature, name, parameters, watch),
    });
}
