import { tick } from 'svelte';
import { type Alignment, makeAlignment } from '../../core/model/alignment.ts';
import type { About } from '../../engine/service/calls/recovery.ts';
import { focusGrid } from '../commands/keys.svelte.ts';
import { startDialogsBeside } from '../files/choose.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { openDocument } from './document.svelte.ts';
import { restartJournal } from './safekeeping.svelte.ts';
import { mayLeaveDocument } from './save.ts';

export interface Arrival extends About {
  /** It is in no file as it stands. */
  readonly unsaved?: boolean;
  /** The journal that it was recovered from. */
  readonly journal?: string;
}

/** Puts a document in place of the open one, whose unsaved work the caller has asked about. */
export function showDocument(alignment: Alignment, { name, origin, unsaved, journal }: Arrival): void {
  workspace.open(alignment);
  if (unsaved) workspace.saved = undefined;
  openDocument.attach(name, origin);
  openDocument.isOpen = true;
  if (origin) startDialogsBeside(origin.file);
  void restartJournal(journal);
  void tick().then(focusGrid);
}

/** Says whether the document was closed. */
export async function closeDocument(): Promise<boolean> {
  if (!(await mayLeaveDocument())) return false;
  openDocument.isOpen = false;
  openDocument.attach('', undefined);
  // The views go first, so that none has to draw an alignment without rows.
  await tick();
  workspace.open(makeAlignment([], 0));
  await restartJournal();
  return true;
}
