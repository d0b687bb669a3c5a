import { BrowserWindow, protocol, session } from 'electron';
import { installedPath } from '../engine/installation.ts';
import { readAppFile } from '../engine/service/app-files.ts';

/** A scheme of its own gives the page an origin, and lets it be served with the browser host's headers. */
export const SCHEME = 'stemwise';
const PAGE = `${SCHEME}://app/`;
const PERMISSIONS: readonly string[] = ['clipboard-read', 'clipboard-sanitized-write'];

/** A sandboxed window that can show the app and nothing else. */
export function createWindow(): BrowserWindow {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = await readAppFile(new URL(url).pathname.slice(1));
    return new Response(file?.body, file ? { headers: file.headers } : { status: 404 });
  });
  session.defaultSession.setPermissionCheckHandler((_, permission) => PERMISSIONS.includes(permission));
  session.defaultSession.setPermissionRequestHandler((_, permission, answer) =>
    answer(PERMISSIONS.includes(permission)),
  );

  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 800,
    minHeight: 500,
    show: false,
    icon: installedPath('dist', 'icons', 'stemwise.png'),
    webPreferences: {
      preload: installedPath('dist', 'preload', 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.once('ready-to-show', () => window.show());
  void window.loadURL(PAGE);
  return window;
}
