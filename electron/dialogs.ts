import { type BrowserWindow, app, dialog } from 'electron';
import { basename, dirname, join } from 'node:path';
import type { FileRequest } from '../engine/service/desktop-bridge.ts';

let lastFolder: string | undefined;

/** The path that the user picks in the system's dialog. */
export async function pickPath(window: BrowserWindow, request: FileRequest): Promise<string | undefined> {
  const path = await show(window, request);
  if (path) lastFolder = dirname(path);
  return path || undefined;
}

async function show(
  window: BrowserWindow,
  { mode, title, name = '', extensions, folder = lastFolder ?? app.getPath('documents') }: FileRequest,
): Promise<string | undefined> {
  const filters = extensions && [
    { name: 'Suitable files', extensions: [...extensions, 'gz'] },
    { name: 'All files', extensions: ['*'] },
  ];
  if (mode === 'save') {
    const defaultPath = join(folder, basename(name));
    return (
      await dialog.showSaveDialog(window, {
        title,
        filters,
        defaultPath,
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      })
    ).filePath;
  }
  const { filePaths } = await dialog.showOpenDialog(window, {
    title,
    filters,
    defaultPath: folder,
    properties: mode === 'open' ? ['openFile'] : ['openDirectory', 'createDirectory'],
  });
  return filePaths[0];
}
