import type { ChosenFile } from '../../engine/service/protocol.ts';
import { alignForm } from '../align/form.svelte.ts';
import { isAlignDialogOpen, startAligning } from '../align/start.ts';
import { isTextEntry } from '../commands/keys.svelte.ts';
import { openDocument } from '../document/document.svelte.ts';
import { documents } from '../document/engine-documents.ts';
import { openFile, openPastedStructure } from '../document/open.ts';
import { admitFile } from '../files/engine-files.ts';
import { libraryInFront } from '../library/open.ts';
import { openDialogs } from '../ui/dialogs.svelte.ts';
import { notify } from '../ui/notices.svelte.ts';

/** On the welcome screen there is nothing to ask before the family is looked for. */
const AT_ONCE = { automatic: true, atOnce: true };

export function carriesFiles({ dataTransfer }: DragEvent): boolean {
  return dataTransfer?.types.includes('Files') ?? false;
}

/** A dropped file is opened or aligned, unless it is for the align dialog or the library. */
export async function takeDrop(event: DragEvent): Promise<void> {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  const [first, ...others] = event.dataTransfer?.files ?? [];
  if (!first) return;
  if (others.length > 0)
    notify(`Only ${first.name} was taken: drop one file at a time.`, { tone: 'warning' });
  if (isAlignDialogOpen()) alignForm.setQueries({ file: await admitFile(first) });
  else if (libraryInFront()) await libraryInFront()?.addFile(await admitFile(first));
  else if (openDialogs().length === 0) await openOrAlign(await admitFile(first));
}

async function openOrAlign(file: ChosenFile): Promise<void> {
  if (openDocument.isOpen || (await documents().isAligned(file))) await openFile(file);
  else await startAligning({ file }, AT_ONCE);
}

/** Text pasted on the welcome screen is a structure to show, or else sequences to align. */
export async function takePaste({ target, clipboardData }: ClipboardEvent): Promise<void> {
  if (openDocument.isOpen || openDialogs().length > 0 || isTextEntry(target)) return;
  const text = clipboardData?.getData('text/plain');
  if (text?.trim() && !(await openPastedStructure(text))) await startAligning({ text }, AT_ONCE);
}
