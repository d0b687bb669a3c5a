import { type BirpcReturn, createBirpc } from 'birpc';
import { decodeMessage, encodeMessage } from '../../core/formats/wire.ts';
import { InputError } from '../../core/model/input-error.ts';
import type { EngineSide, WindowSide } from '../../engine/service/protocol.ts';
import { openChannel } from './channel.ts';

/** Milliseconds before each try at reaching a lost engine. */
const RETRY_DELAY = 500;

export type Peer = BirpcReturn<EngineSide, WindowSide>;

/** The link to the engine. When it breaks, the host is asked for a new engine until it gives one. */
export class Connection {
  lost = $state(false);
  /** How often the engine has been replaced. */
  restarts = $state(0);
  private readonly listener: WindowSide;
  private pending: Promise<Peer> | undefined;

  constructor(listener: WindowSide) {
    this.listener = listener;
  }

  peer(): Promise<Peer> {
    return (this.pending ??= this.connect());
  }

  private async connect(): Promise<Peer> {
    const channel = await openChannel().catch(() => undefined);
    if (!channel) {
      this.retry();
      throw new InputError(
        'the engine cannot be reached',
        'check that `stemwise open` and any tunnel to it still run',
      );
    }
    const peer = createBirpc<EngineSide, WindowSide>(this.listener, {
      post: channel.send,
      on: channel.onMessage,
      serialize: encodeMessage,
      deserialize: decodeMessage,
      eventNames: ['cancel'],
      timeout: -1,
    });
    channel.onClose(() => {
      peer.$close(new InputError('the engine stopped', 'your document is unharmed, so try again'));
      this.retry();
    });
    if (this.lost) this.restarts++;
    this.lost = false;
    return peer;
  }

  private retry(): void {
    this.lost = true;
    this.pending = new Promise((wake) => setTimeout(wake, RETRY_DELAY)).then(() => this.connect());
    // Only a call that waits for this try needs to hear that it failed.
    this.pending.catch(() => undefined);
  }
}
