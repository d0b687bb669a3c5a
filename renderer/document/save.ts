import { stockholm } from '../../core/formats/stockholm.ts';
import { InputError } from '../../core/model/input-error.ts';
import type { Origin } from '../../engine/service/calls/documents.ts';
import type { ChosenFile } from '../../engine/service/protocol.ts';
import { chooseFile } from '../files/choose.ts';
import { folderOf } from '../files/file-names.ts';
import { connection } from '../host/calls.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { askChoice } from '../ui/ask.ts';
import { capitalised, explainError } from '../ui/explain-error.ts';
import { notify } from '../ui/notices.svelte.ts';
import { withProgress } from '../ui/tasks.svelte.ts';
import { openDocument } from './document.svelte.ts';
import { documents } from './engine-documents.ts';
import { formatOfName } from './formats.ts';
import { lookAtFile, restartJournal } from './safekeeping.svelte.ts';

/** Saves run in turn, so that an older one can never land on a newer. */
let saving: Promise<unknown> = Promise.resolve();

function inTurn(action: () => Promise<boolean>): Promise<boolean> {
  const done = saving.then(action);
  saving = done.catch(() => undefined);
  return done;
}

/** Says whether the document was saved. */
export function save(): Promise<boolean> {
  return inTurn(async () => {
    const { origin, name } = openDocument;
    if (!origin?.savable) return writeToNewFile();
    // If the file cannot even be looked at, writing it fails too and says why.
    await lookAtFile().catch(() => undefined);
    // Left alone, a file that another program wrote keeps its own layout.
    if (!openDocument.unsaved && !openDocument.changedOnDisk) return true;
    if (!openDocument.changedOnDisk || !openDocument.stampOnDisk) return writeTo(origin.file);
    const choice = await askChoice({
      title: `${name} has changed on disk`,
      message: 'Something else wrote to the file after you opened it. Overwriting it loses those changes.',
      choices: ['Overwrite', 'Save as…'],
    });
    return choice === 'Overwrite' ? writeTo(origin.file) : choice !== undefined && writeToNewFile();
  });
}

export function saveAs(): Promise<boolean> {
  return inTurn(writeToNewFile);
}

async function writeToNewFile(): Promise<boolean> {
  const { extensions } = stockholm;
  const name = `${openDocument.stem}.${extensions[0]}`;
  const folder = openDocument.origin && folderOf(openDocument.origin.file);
  const file = await chooseFile({ mode: 'save', title: 'Save as Stockholm', name, folder, extensions });
  if (!file) return false;
  const format = formatOfName(file.name);
  if (!format || format === stockholm) return writeTo(file);
  const remedy = 'end the name in .sto, or choose Export alignment';
  throw new InputError(`${format.name} cannot hold all of a document`, remedy, { file: file.name });
}

async function writeTo(file: ChosenFile): Promise<boolean> {
  const { revision, alignment, opened } = workspace;
  let origin: Origin;
  try {
    origin = await withProgress(`Saving ${file.name}`, (watch) =>
      documents(watch).save(file, alignment, openDocument.origin?.file ?? file),
    );
  } catch (error) {
    if (workspace.opened !== opened) throw error;
    return offerAnotherPlace(file, error);
  }
  if (workspace.opened !== opened) return true;
  workspace.saved = revision;
  openDocument.attach(file.name, origin);
  await restartJournal();
  notify(`Saved ${file.name}`);
  return true;
}

/** Explains a failed save, and says whether the document was then saved under another name. */
async function offerAnotherPlace(file: ChosenFile, error: unknown): Promise<boolean> {
  const explained = explainError(error);
  // No other place would help a cancelled save, a lost engine or a fault in Stemwise.
  if (!explained || connection.lost || !(error instanceof InputError)) throw error;
  const choice = await askChoice({
    title: `${file.name} was not saved`,
    message: `${capitalised(error.problem)}. ${explained.detail} Your work is still in this window.`,
    choices: ['Save as…'],
  });
  return choice !== undefined && writeToNewFile();
}

/** Asks about unsaved work. Says whether the document may now be left. */
export async function mayLeaveDocument(): Promise<boolean> {
  if (!openDocument.unsaved) return true;
  const choice = await askChoice({
    title: `Save ${openDocument.name}?`,
    message: 'It holds work that has not been saved.',
    choices: ['Don’t save', 'Save'],
  });
  return choice === 'Save' ? save() : choice !== undefined;
}
