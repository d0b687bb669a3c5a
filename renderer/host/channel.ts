import type { Channel } from '../../engine/service/protocol.ts';
import { desktop } from './desktop.ts';

/** A channel to a new engine. */
export function openChannel(): Promise<Channel> {
  return desktop ? openPort() : openSocket();
}

function openSocket(): Promise<Channel> {
  const socket = new WebSocket(new URL('engine', location.href.replace(/^http/, 'ws')));
  socket.binaryType = 'arraybuffer';
  return new Promise((resolve, reject) => {
    socket.onerror = reject;
    socket.onopen = () =>
      resolve({
        send: (bytes) => socket.send(bytes),
        onMessage: (listener) =>
          socket.addEventListener('message', ({ data }) => listener(new Uint8Array(data))),
        onClose: (listener) => socket.addEventListener('close', listener),
      });
  });
}

function openPort(): Promise<Channel> {
  return new Promise((resolve) => {
    addEventListener('message', function receive({ source, ports: [port] }) {
      if (source !== window || !port) return;
      removeEventListener('message', receive);
      resolve({
        send: (bytes) => port.postMessage(bytes),
        onMessage: (listener) => void (port.onmessage = ({ data }) => listener(data)),
        // Electron adds this event to message ports.
        onClose: (listener) => port.addEventListener('close', listener),
      });
    });
    desktop?.requestEngine();
  });
}
