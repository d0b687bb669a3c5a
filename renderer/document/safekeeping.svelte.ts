import { untrack } from 'svelte';
import { connection } from '../host/calls.ts';
import { desktop } from '../host/desktop.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { explainError } from '../ui/explain-error.ts';
import { notify } from '../ui/notices.svelte.ts';
import { openDocument } from './document.svelte.ts';
import { documents, recovery } from './engine-documents.ts';
import { Journal, type UnsavedWork } from './journal.ts';

/** Milliseconds between looks at the document's file. */
const LOOK_INTERVAL = 2000;
/** Milliseconds for which the cursor must rest before its place is journalled. */
const CURSOR_REST = 1000;

export const journal = new Journal(recovery(), (error) => {
  if (connection.lost) return;
  notify('Your edits are not being kept for recovery, so save often.', {
    tone: 'error',
    detail: explainError(error)?.message,
  });
});

/** The document that the next journal starts from. */
let base = workspace.alignment;

function workSinceBase(): UnsavedWork {
  return { about: { name: openDocument.name, origin: openDocument.origin }, base, edits: [] };
}

/** Call after the document has been opened, saved or closed. */
export function restartJournal(replaces?: string): Promise<void> {
  base = workspace.alignment;
  return journal.keep(openDocument.unsaved ? workSinceBase() : undefined, replaces);
}

export async function lookAtFile(): Promise<void> {
  const { origin } = openDocument;
  if (!origin) return;
  const stamp = await documents().stampOf(origin.file);
  if (origin === openDocument.origin) openDocument.stampOnDisk = stamp;
}

/** Journals each edit, watches the file and guards against closing, for as long as the calling component lives. */
export function keepWorkSafe(): void {
  $effect(() =>
    workspace.onEdit((edit) => {
      if (!workspace.unsaved) return void restartJournal();
      if (!journal.isKeeping) void journal.keep(workSinceBase());
      void journal.add(edit);
    }),
  );

  $effect(() => {
    const { cursor } = workspace;
    if (!openDocument.unsaved) return undefined;
    const timer = setTimeout(() => void journal.moveCursor(cursor), CURSOR_REST);
    return () => clearTimeout(timer);
  });

  $effect(() => {
    if (connection.restarts === 0) return;
    untrack(() => notify('The engine stopped and was started again. Your document is unharmed.'));
    void journal.rewrite();
  });

  $effect(() => {
    const timer = setInterval(() => document.hidden || lookAtFile().catch(() => undefined), LOOK_INTERVAL);
    return () => clearInterval(timer);
  });

  $effect(() => {
    desktop?.setUnsaved(openDocument.unsaved);
    if (desktop || !openDocument.unsaved) return undefined;
    const askFirst = (event: Event): void => event.preventDefault();
    addEventListener('beforeunload', askFirst);
    return () => removeEventListener('beforeunload', askFirst);
  });
}
