import { InputError } from '../../core/model/input-error.ts';
import type { Recoverable } from '../../engine/service/calls/recovery.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { askChoice } from '../ui/ask.ts';
import { withProgress } from '../ui/tasks.svelte.ts';
import { recovery } from './engine-documents.ts';
import { type JournalRecord, workFrom } from './journal.ts';
import { journal } from './safekeeping.svelte.ts';
import { showDocument } from './show.ts';

/** Milliseconds given to the engine of a page that has just gone to end too. */
const GRACE = 400;

const moment = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export function lastEdited({ modified }: Recoverable): string {
  return moment.format(modified);
}

/** Unsaved work that no window holds any more, newest first. */
export async function lostWork(): Promise<Recoverable[]> {
  const others = async (): Promise<Recoverable[]> =>
    (await recovery().list()).filter(({ id }) => !journal.owns(id));
  const found = await others();
  if (!found.some(({ inUse }) => inUse)) return found;
  await new Promise((wake) => setTimeout(wake, GRACE));
  return (await others()).filter(({ inUse }) => !inUse);
}

export async function recover({ id, about }: Recoverable): Promise<void> {
  const records: JournalRecord[] = [];
  const part = (record: unknown): void => void records.push(record as JournalRecord);
  await withProgress(`Recovering ${about.name}`, (watch) => recovery({ ...watch, part }).read(id));
  const work = workFrom(records);
  if (!work)
    throw new InputError('the unsaved work can no longer be read', 'open the saved file', {
      file: about.name,
    });
  showDocument(work.base, { ...about, unsaved: true, journal: id });
  workspace.replay(work.edits);
  if (work.cursor) workspace.cursor = work.cursor;
}

/** Says whether the work was recovered. Dismissing the question keeps it for later. */
export async function offerRecovery(lost: Recoverable): Promise<boolean> {
  const choice = await askChoice({
    title: 'Recover unsaved work?',
    message: `Stemwise stopped before your edits to ${lost.about.name} were saved. You last worked on it on ${lastEdited(lost)}.`,
    choices: ['Discard the edits', 'Recover'],
  });
  if (choice === 'Discard the edits') await recovery().discard(lost.id);
  if (choice === 'Recover') await recover(lost);
  return choice === 'Recover';
}
