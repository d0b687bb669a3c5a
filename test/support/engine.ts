import { EventEmitter } from 'node:events';
import { onTestFinished, vi } from 'vitest';
import { serve } from '../../engine/service/serve.ts';
import { sandbox } from './cli.ts';
import { engineClient } from './engine-client.ts';

/** An engine in this process, for one test, working in a folder that holds these files. */
export function startEngine(files: Record<string, string> = {}) {
  const box = sandbox(files);
  vi.stubEnv('STEMWISE_HOME', box.path('.home'));
  const wire = new EventEmitter();
  onTestFinished(() => void (wire.emit('close'), vi.unstubAllEnvs()));
  const end = (from: string, to: string) => ({
    send: (bytes: Uint8Array) => void wire.emit(to, bytes),
    onMessage: (hear: (bytes: Uint8Array) => void) => void wire.on(from, hear),
    onClose: (hear: () => void) => void wire.on('close', hear),
  });
  serve(end('engine', 'window'), { folder: box.folder, granted: [box.folder] });
  return {
    ...box,
    ...engineClient(end('window', 'engine')),
    file: (name: string) => ({ name, path: box.path(name) }),
  };
}
