import { type RowParcel, unpackParcel } from '../../core/curate/document/row-parcels.ts';
import { readAlignment } from '../../core/formats/read.ts';
import { READ_FORMATS } from '../../core/formats/sequence-formats.ts';
import { structureRows } from '../../core/formats/structure-rows.ts';
import { textSource } from '../../core/formats/text.ts';
import type { Row } from '../../core/model/row.ts';
import type { ChosenFile } from '../../engine/service/protocol.ts';
import { startAligning } from '../align/start.ts';
import { chooseFile } from '../files/choose.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { offerToBorrow } from '../structure/borrowing.ts';
import { showDialog } from '../ui/dialogs.svelte.ts';
import { notify } from '../ui/notices.svelte.ts';
import Picker from '../ui/Picker.svelte';
import { withProgress } from '../ui/tasks.svelte.ts';
import { documents } from './engine-documents.ts';
import { READABLE_EXTENSIONS } from './formats.ts';
import { lostWork, offerRecovery } from './recover.ts';
import { mayLeaveDocument } from './save.ts';
import { showDocument } from './show.ts';

/** Shows an alignment or a structure, or offers to align a file of unaligned sequences. */
export async function openFile(file: ChosenFile): Promise<void> {
  if (!(await documents().isAligned(file))) return startAligning({ file });
  if (!(await mayLeaveDocument())) return;
  const lost = (await lostWork()).find(({ about }) => about.origin?.file.path === file.path);
  if (!lost || !(await offerRecovery(lost))) await readDocument(file);
}

export async function readDocument(file: ChosenFile): Promise<void> {
  const { revision } = workspace;
  const rows: Row[] = [];
  const part = (parcel: unknown): void => unpackParcel(parcel as RowParcel, rows);
  const { frame, origin } = await withProgress(`Opening ${file.name}`, (watch) =>
    documents({ ...watch, part }).open(file),
  );
  // The old document could be edited while this one was being read.
  if (workspace.revision !== revision && !(await mayLeaveDocument())) return;
  showDocument({ ...frame, rows }, { name: file.name, origin });
  void offerToBorrow();
}

/** Shows text as a document if it is a structure file's, and says whether it was. */
export async function openPastedStructure(text: string): Promise<boolean> {
  if (!isStructureText(text)) return false;
  const alignment = await readAlignment(textSource(text, 'pasted'), {
    takesUnalignedStructures: true,
    warn: (message) => notify(message, { tone: 'warning' }),
  });
  showDocument(alignment, { name: alignment.rows[0].name, unsaved: true });
  return true;
}

/** FASTQ's qualities can look like brackets, so the formats are asked in their usual order. */
function isStructureText(text: string): boolean {
  const lines = text.split(/\r\n?|\n/);
  return READ_FORMATS.find((format) => format.start(lines) >= 0) === structureRows;
}

export async function chooseAndOpen(): Promise<void> {
  const file = await chooseFile({
    mode: 'open',
    title: 'Open an alignment or sequences',
    extensions: READABLE_EXTENSIONS,
  });
  if (file) await openFile(file);
}

export async function openRecent(): Promise<void> {
  const recent = await documents().recent();
  const items = recent.map(({ name, path }) => ({ title: name, detail: path }));
  const index = await showDialog(Picker, { label: 'Recent file', placeholder: 'Open a recent file', items });
  if (index !== undefined) await openFile(recent[index]);
}

/** The file named on the command line, or given to the desktop app. */
export async function openFirstFile(): Promise<void> {
  const file = await documents().firstFile();
  if (file) await openFile(file);
}
