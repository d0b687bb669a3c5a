import { BrowserWindow, nativeTheme, protocol, screen, session } from 'electron';
import { installedPath } from '../engine/installation.ts';
import { readAppFile } from '../engine/service/app-files.ts';

/** A scheme of its own gives the page an origin, and lets it be served with the browser host's headers. */
export const SCHEME = 'stemwise';
const PAGE = `${SCHEME}://app/`;
const PERMISSIONS: readonly string[] = ['clipboard-read', 'clipboard-sanitized-write'];
/** In pixels, where the screen has the room. */
const SIZE = { width: 1440, height: 900 };
/** The page's own background, which fills the window until the page is drawn. */
const BACKGROUND = { light: '#ffffff', dark: '#14181c' };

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

  const { workAreaSize } = screen.getPrimaryDisplay();
  // Shown at once: under Wayland a hidden window may never be drawn, so `ready-to-show` may never come.
  const window = new BrowserWindow({
    width: Math.min(SIZE.width, workAreaSize.width),
    height: Math.min(SIZE.height, workAreaSize.height),
    minWidth: 800,
    minHeight: 500,
    backgroundColor: nativeTheme.shouldUseDarkColors ? BACKGROUND.dark : BACKGROUND.light,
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
  // A load fails when the page's process dies, which `reloadAfterCrashes` deals with.
  window.loadURL(PAGE).catch(console.error);
  return window;
}
