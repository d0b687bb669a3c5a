import type { Page } from '@playwright/test';
import type * as Electron from 'electron';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type WebSocket as Socket, WebSocketServer } from 'ws';
import type { Display, StandIn } from './electron.ts';
import type { Port } from './utility-process.ts';

/** One message between the preload script and the main process. `id` joins a call to its reply. */
interface Letter {
  readonly channel?: string;
  readonly values: unknown[];
  readonly id?: number;
  readonly ports?: number[];
}

/**
 * Runs in the page, as text: the `electron` module of a sandboxed preload script, over WebSockets. Unlike
 * Electron's, this script shares its world with the page. A test gives a dropped file its `pathOnDisk`.
 */
function preloadModule() {
  const connect = (path: string, hear: (data: never) => void) => {
    const socket = Object.assign(new WebSocket(path), { binaryType: 'arraybuffer' });
    const opened = new Promise((resolve) => (socket.onopen = resolve));
    socket.onmessage = ({ data }) => hear(data as never);
    return { socket, send: (data: string) => void opened.then(() => socket.send(data)) };
  };
  const portOf = (number: number) => {
    const { port1, port2 } = new MessageChannel();
    const { socket, send } = connect(`/port/${number}`, (bytes: ArrayBuffer) =>
      port1.postMessage(new Uint8Array(bytes)),
    );
    port1.onmessage = ({ data }) => send(data);
    socket.onclose = () => port1.close();
    return port2;
  };
  const listeners: [string, (event: Electron.IpcRendererEvent, ...values: unknown[]) => void][] = [];
  const replies: ((value: unknown) => void)[] = [];
  const main = connect('/ipc', (text: string) => {
    const { channel, values, id, ports = [] }: Letter = JSON.parse(text);
    if (id !== undefined) return replies[id](values[0] ?? undefined);
    const event = { ports: ports.map(portOf) } as Electron.IpcRendererEvent;
    for (const [wanted, listener] of listeners) if (wanted === channel) listener(event, ...values);
  });
  const post = (letter: Letter) => main.send(JSON.stringify(letter));
  return {
    contextBridge: {
      exposeInMainWorld: (name, api) => void Object.assign(globalThis, { [name]: api }),
    } satisfies Partial<Electron.ContextBridge>,
    ipcRenderer: {
      send: (channel, ...values) => post({ channel, values }),
      invoke: (channel, ...values) =>
        new Promise((reply) => post({ channel, values, id: replies.push(reply) - 1 })),
      on(channel, listener) {
        listeners.push([channel, listener]);
        return this as Electron.IpcRenderer;
      },
    } satisfies Partial<Electron.IpcRenderer>,
    webUtils: {
      getPathForFile: (file) => (file as { pathOnDisk?: string }).pathOnDisk ?? '',
    } satisfies Partial<Electron.WebUtils>,
  };
}

/** A page of Chromium as the app's window. A loopback server stands for the app's own scheme. */
export class ChromiumDisplay implements Display {
  private readonly page: Page;
  private readonly server = createServer();
  private readonly sockets = new WebSocketServer({ server: this.server });
  private readonly ports: Port[] = [];
  private ipc: Socket | undefined;
  private url: URL | undefined;

  constructor(page: Page) {
    this.page = page;
  }

  async serve({ module: { ipcMain }, system }: StandIn) {
    this.server.on('request', async (request, response) => {
      const url = new URL(request.url!, this.url);
      const answer = await system.schemes.get(url.protocol.slice(0, -1))!(new Request(url));
      response.writeHead(answer.status, Object.fromEntries(answer.headers));
      response.end(Buffer.from(await answer.arrayBuffer()));
    });
    this.sockets.on('connection', (socket, { url }) => {
      if (url !== '/ipc') return joinPort(socket, this.ports[Number(url!.split('/').at(-1))]);
      this.ipc = socket.on('message', async (text) => {
        const { channel = '', values, id }: Letter = JSON.parse(String(text));
        if (id === undefined) return void ipcMain.emit(channel, {}, ...values);
        const value = await system.handlers.get(channel)!({} as Electron.IpcMainInvokeEvent, ...values);
        socket.send(JSON.stringify({ id, values: [value] } satisfies Letter));
      });
    });
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
  }

  async load(url: string, preload: string) {
    const isFirst = !this.url;
    this.url = new URL(url);
    const script = `((require) => {\n${readFileSync(preload, 'utf8')}\n})(${preloadModule})`;
    if (isFirst) await this.page.addInitScript(script);
    await this.page.goto(
      `http://127.0.0.1:${(this.server.address() as AddressInfo).port}${this.url.pathname}`,
    );
  }

  send(channel: string, values: unknown[], ports: Port[]) {
    const numbers = ports.map((port) => this.ports.push(port) - 1);
    this.ipc?.send(JSON.stringify({ channel, values, ports: numbers } satisfies Letter));
  }

  stop() {
    for (const socket of this.sockets.clients) socket.terminate();
    this.server.close().closeAllConnections();
  }
}

function joinPort(socket: Socket, port: Port) {
  socket
    .on('message', (bytes: Buffer) => port.postMessage(new Uint8Array(bytes)))
    .on('close', () => port.close());
  port.on('message', ({ data }) => socket.send(data)).on('close', () => socket.close());
  port.start();
}
