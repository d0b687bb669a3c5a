import { type BrowserWindow, Menu, app, ipcMain, protocol } from 'electron';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { FileRequest, MenuModel } from '../engine/service/desktop-bridge.ts';
import { reloadAfterCrashes } from './crashes.ts';
import { pickPath } from './dialogs.ts';
import { EngineHost } from './engine-host.ts';
import { IPC } from './ipc.ts';
import { menuTemplate, textMenuTemplate } from './menu-template.ts';
import { SCHEME, createWindow } from './window.ts';

const engines = new EngineHost();
let window: BrowserWindow | undefined;
/** Waits for the page, which asks for an engine when it has loaded. */
let firstFile: string | undefined;
let loaded = false;

async function openFile(path: string): Promise<void> {
  const granting = engines.grantToRead(path);
  if (loaded) window?.webContents.send(IPC.openRequest, await granting);
  else firstFile = path;
}

function connect(window: BrowserWindow): void {
  const { webContents } = window;
  let [unsaved, hung] = [false, false];

  ipcMain.on(IPC.requestEngine, () => {
    webContents.postMessage(IPC.enginePort, undefined, [engines.start(firstFile)]);
    [loaded, firstFile] = [true, undefined];
  });
  ipcMain.handle(IPC.chooseFile, async (_, request: FileRequest) => {
    const path = await pickPath(window, request);
    if (path === undefined) return undefined;
    return request.mode === 'open' ? engines.grantToRead(path) : engines.grant(path);
  });
  ipcMain.handle(IPC.admitFile, (_, path: string) => engines.grantToRead(path));
  ipcMain.on(IPC.setMenus, (_, menus: MenuModel[]) => {
    const template = menuTemplate(menus, process.platform === 'darwin', (id) =>
      webContents.send(IPC.command, id),
    );
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  });
  webContents.on('context-menu', (_, clicked) => {
    const template = textMenuTemplate(clicked);
    if (template.length > 0) Menu.buildFromTemplate(template).popup({ window });
  });
  ipcMain.on(IPC.setUnsaved, (_, value: boolean) => {
    unsaved = value;
    window.setDocumentEdited(value);
  });
  ipcMain.on(IPC.close, () => window.destroy());

  window.on('close', (event) => {
    if (!unsaved || hung) return;
    event.preventDefault();
    webContents.send(IPC.closeRequest);
  });
  // A page that hangs cannot ask about its work, and must not keep the window from closing: the journal has it.
  window.on('unresponsive', () => (hung = true)).on('responsive', () => (hung = false));
  webContents.on('render-process-gone', () => {
    [loaded, unsaved, hung] = [false, false, false];
  });
}

// The window asks for its own sandbox. `app.enableSandbox()` would also drop the `--no-sandbox` that the
// AppImage's launcher passes where the system allows no sandbox, and the window would stay blank.

// Without a usable graphics card Chromium draws WebGL in software only if asked. It calls that unsafe for
// pages from the web, which this window never shows.
app.commandLine.appendSwitch('enable-unsafe-swiftshader');
protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
Menu.setApplicationMenu(null);

// Run from a checkout, the first word is the app's own folder.
const named = process.argv.slice(1).filter((word) => !word.startsWith('-'))[app.isPackaged ? 0 : 1];
// A Linux desktop may name the file by a URL.
if (named) void openFile(named.startsWith('file://') ? fileURLToPath(named) : resolve(named));
app.on('open-file', (event, path) => {
  event.preventDefault();
  void openFile(path);
});
app.on('window-all-closed', () => app.quit());
// Not awaited: Electron becomes ready only after this module has been evaluated.
void app.whenReady().then(() => {
  window = createWindow();
  connect(window);
  reloadAfterCrashes(window);
});
