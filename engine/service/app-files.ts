import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { installedPath } from '../installation.ts';
import { isWithin } from './access.ts';

const TYPES: Record<string, string | undefined> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
  '.wasm': 'application/wasm',
};

/** Inline styles are how panes and menus are placed; no inline or foreign script ever runs. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export interface AppFile {
  readonly body: Uint8Array<ArrayBuffer>;
  readonly headers: Record<string, string>;
}

/** A file of the built window, with the headers that both hosts serve it under. */
export async function readAppFile(name: string): Promise<AppFile | undefined> {
  const folder = installedPath('dist', 'renderer');
  const path = join(folder, name || 'index.html');
  const type = TYPES[extname(path)];
  const body = type && isWithin(folder, path) && (await readFile(path).catch(() => undefined));
  if (!body) return undefined;
  return {
    body,
    headers: {
      'Content-Type': type,
      'Content-Security-Policy': POLICY,
      'X-Content-Type-Options': 'nosniff',
      'Referrer-Policy': 'no-referrer',
      'Cross-Origin-Resource-Policy': 'same-origin',
      'Cross-Origin-Opener-Policy': 'same-origin',
    },
  };
}
