import type { MessagePortMain, ParentPort, UtilityProcess } from 'electron';
import { type ChildProcess, fork } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { pathToFileURL } from 'node:url';

/** One end of a channel. As in Electron, it holds its messages back until it is started. */
export class Port extends EventEmitter implements Pick<MessagePortMain, 'postMessage' | 'start' | 'close'> {
  other!: Port;
  private held: unknown[] | undefined = [];

  postMessage(data: unknown) {
    if (this.other.held) this.other.held.push(data);
    else this.other.emit('message', { data, ports: [] });
  }

  start() {
    const held = this.held ?? [];
    this.held = undefined;
    for (const data of held) this.emit('message', { data, ports: [] });
  }

  close() {
    this.other.emit('close');
  }
}

export class MessageChannelMain {
  readonly port1 = new Port();
  readonly port2 = new Port();

  constructor() {
    this.port1.other = this.port2;
    this.port2.other = this.port1;
  }
}

/** What passes between the two processes. A utility process gets at most one port here. */
type Envelope =
  | { kind: 'parent'; data: unknown; hasPort?: boolean }
  | { kind: 'port'; data: unknown }
  | { kind: 'ready' | 'start' | 'close' };

/** Runs in the child, as text: gives it Electron's `process.parentPort`, then loads the real entry. */
async function boot(Emitter: typeof EventEmitter, load: () => Promise<unknown>) {
  const send = (envelope: Envelope) => void process.send!(envelope);
  const port = Object.assign(new Emitter(), {
    postMessage: (data) => send({ kind: 'port', data }),
    start: () => send({ kind: 'start' }),
  } satisfies Partial<MessagePortMain>);
  const parentPort = Object.assign(new Emitter(), {
    postMessage: (data) => send({ kind: 'parent', data }),
  } satisfies Partial<ParentPort>);
  Object.assign(process, { parentPort });
  await load();
  process.on('disconnect', () => process.exit());
  process.on('message', (envelope: Envelope) => {
    if (envelope.kind === 'parent')
      parentPort.emit('message', { data: envelope.data, ports: envelope.hasPort ? [port] : [] });
    else if (envelope.kind === 'port') port.emit('message', { data: envelope.data, ports: [] });
    else port.emit('close');
  });
  send({ kind: 'ready' });
}

/** A real child process of Node, in the place of Electron's utility process. */
export class Utility extends EventEmitter implements Pick<UtilityProcess, 'pid' | 'kill'> {
  readonly pid: number | undefined;
  readonly ended: Promise<unknown>;
  private readonly child: ChildProcess;
  private readonly ready: Promise<void>;
  private port: Port | undefined;

  constructor(entry: string, env: NodeJS.ProcessEnv) {
    super();
    const script = `(${boot})(require('node:events'), () => import(${JSON.stringify(pathToFileURL(entry))}))`;
    this.child = fork(entry, { execArgv: ['-e', script], serialization: 'advanced', env });
    this.pid = this.child.pid;
    this.ready = new Promise((resolve) =>
      this.child.on('message', (envelope: Envelope) => {
        if (envelope.kind === 'ready') resolve();
        if (envelope.kind === 'start') this.port?.start();
        if (envelope.kind === 'port') this.port?.postMessage(envelope.data);
        if (envelope.kind === 'parent') this.emit('message', envelope.data);
      }),
    );
    this.ended = EventEmitter.once(this.child, 'exit').then(([code]) => {
      this.port?.close();
      this.emit('exit', code);
    });
  }

  postMessage(data: unknown, [port]: Port[] = []) {
    this.send({ kind: 'parent', data, hasPort: port !== undefined });
    this.port ??= port
      ?.on('message', (event) => this.send({ kind: 'port', data: event.data }))
      .on('close', () => this.send({ kind: 'close' }));
  }

  kill() {
    return this.child.kill();
  }

  /** A message to a process that has ended is lost, as in Electron. */
  private send(envelope: Envelope) {
    void this.ready.then(() => this.child.send(envelope, () => undefined));
  }
}
