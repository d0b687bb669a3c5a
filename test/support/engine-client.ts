import { createBirpc } from 'birpc';
import { decodeMessage, encodeMessage } from '../../core/formats/wire.ts';
import type { Channel, EngineSide, WindowSide } from '../../engine/service/protocol.ts';

/** Plays the window's part on a channel to an engine. */
export function engineClient({ send, onMessage }: Pick<Channel, 'send' | 'onMessage'>) {
  const parts: unknown[] = [];
  const warnings: string[] = [];
  const peer = createBirpc<EngineSide, WindowSide>(
    {
      progress: () => undefined,
      warn: (_, text) => void warnings.push(text),
      part: (_, part) => void parts.push(part),
    },
    { post: send, on: onMessage, serialize: encodeMessage, deserialize: decodeMessage },
  );
  let id = 0;
  return {
    parts,
    warnings,
    /** Calls `feature.name`, and throws what it refuses or fails with. */
    async call(path: string, ...parameters: unknown[]) {
      const [feature, name] = path.split('.');
      const reply = await peer.call(++id, feature, name, parameters);
      if ('value' in reply) return reply.value;
      throw new Error('refusal' in reply ? `refused: ${reply.refusal[0]}` : `fault: ${reply.fault}`);
    },
  };
}
