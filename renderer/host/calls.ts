import { rowBatches } from '../../core/curate/document/row-batches.ts';
import type { Alignment } from '../../core/model/alignment.ts';
import { InputError } from '../../core/model/input-error.ts';
import type { EngineSide, Remote, Reply } from '../../engine/service/protocol.ts';
import { withoutFlags } from '../align/setting-words.ts';
import { notifyAll } from '../ui/notices.svelte.ts';
import { Connection, type Peer } from './connection.svelte.ts';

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

function isAlignment(value: unknown): value is Alignment {
  return (
    typeof value === 'object' && value !== null && 'rows' in value && 'width' in value && 'tracks' in value
  );
}

/** An alignment's rows go ahead in batches: as one message, a large one would take six times its size in memory. */
async function send(
  peer: Peer,
  [id, feature, name, parameters]: Parameters<EngineSide['call']>,
  signal?: AbortSignal,
): Promise<Reply> {
  for (const [at, parameter] of parameters.entries()) {
    for (const batch of isAlignment(parameter) ? rowBatches(parameter.rows) : []) {
      await peer.stage(id, at, batch);
      signal?.throwIfAborted();
    }
  }
  const light = parameters.map((parameter) =>
    isAlignment(parameter) ? { ...parameter, rows: [] } : parameter,
  );
  return peer.call(id, feature, name, light);
}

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
    const reply = await Promise.race([send(peer, [id, feature, name, parameters], signal), cancelled]);
    if ('refusal' in reply) {
      const [problem, remedy, place] = reply.refusal;
      throw new InputError(withoutFlags(problem), withoutFlags(remedy), place);
    }
    if ('fault' in reply) throw new Error(reply.fault);
    notifyAll(warnings.map(withoutFlags));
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
