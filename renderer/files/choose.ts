import type { FileRequest } from '../../engine/service/desktop-bridge.ts';
import type { ChosenFile } from '../../engine/service/protocol.ts';
import { desktop } from '../host/desktop.ts';
import { showDialog } from '../ui/dialogs.svelte.ts';
import { notify } from '../ui/notices.svelte.ts';
import { files } from './engine-files.ts';
import { folderOf } from './file-names.ts';
import FileDialog from './FileDialog.svelte';

/** The folder of a document that has been opened since a file was last chosen. */
let documentFolder: string | undefined;

/** Makes the next dialog start beside this file, however it was opened. */
export function startDialogsBeside(file: ChosenFile): void {
  documentFolder = folderOf(file);
}

/** The system's dialog on the desktop; in a browser, one that shows the engine's files. */
export async function chooseFile(given: FileRequest): Promise<ChosenFile | undefined> {
  const request = { ...given, folder: given.folder ?? documentFolder };
  const file = await (desktop ? desktop.chooseFile(request) : showDialog(FileDialog, { request }));
  if (file) documentFolder = undefined;
  return file;
}

/** Asks where, then writes the content whole or not at all. */
export async function saveToFile(
  request: Omit<FileRequest, 'mode'>,
  content: (file: ChosenFile) => string | Uint8Array | Promise<string | Uint8Array>,
): Promise<void> {
  const file = await chooseFile({ ...request, mode: 'save' });
  if (!file) return;
  await files().write(file, await content(file));
  notify(`Saved ${file.name}`);
}
