import type * as Calls from '../../engine/service/calls/files.ts';
import type { ChosenFile } from '../../engine/service/protocol.ts';
import { engineCalls } from '../host/calls.ts';
import { desktop } from '../host/desktop.ts';
import { withProgress } from '../ui/tasks.svelte.ts';

/** Bytes in one message of an upload. */
const PIECE = 1 << 22;

export const files = engineCalls<typeof Calls>('files');

/** Makes a dropped or picked file one that the engine can read: by its path on the desktop, else by a copy. */
export async function admitFile(file: File): Promise<ChosenFile> {
  const onDisk = await desktop?.admitFile(file);
  if (onDisk) return onDisk;
  return withProgress(`Sending ${file.name}`, async ({ signal, progress }) => {
    const copy = await files({ signal }).beginUpload(file.name);
    for (let at = 0; at < file.size; at += PIECE) {
      progress(at / file.size, '');
      await files({ signal }).continueUpload(
        copy,
        new Uint8Array(await file.slice(at, at + PIECE).arrayBuffer()),
      );
    }
    return copy;
  });
}
