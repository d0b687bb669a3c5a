import type { FileRequest } from '../../engine/service/desktop-bridge.ts';
import type { ChosenFile } from '../../engine/service/protocol.ts';
import { desktop } from '../host/desktop.ts';
import { showDialog } from '../ui/dialogs.svelte.ts';
import { notify } from '../ui/notices.svelte.ts';
import { files } from './engine-files.ts';
import FileDialog from './FileDialog.svelte';

/** The system's dialog on the desktop; in a browser, one that shows the engine's files. */
export function chooseFile(request: FileRequest): Promise<ChosenFile | undefined> {
  return desktop ? desktop.chooseFile(request) : showDialog(FileDialog, { request });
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
