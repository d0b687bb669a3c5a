import type { Command } from '../commands/command.ts';
import { desktop } from '../host/desktop.ts';
import { askToConfirm } from '../ui/ask.ts';
import { showDialog } from '../ui/dialogs.svelte.ts';
import { openDocument } from './document.svelte.ts';
import { downloadCopy, exportAlignment } from './export.ts';
import ExportDialog from './ExportDialog.svelte';
import { chooseAndOpen, openRecent, readDocument } from './open.ts';
import { save, saveAs } from './save.ts';
import { closeDocument } from './show.ts';

const opening = { menu: 'File', section: 'open', withoutDocument: true } as const;
const saving = { menu: 'File', section: 'save' } as const;

export const commands: readonly Command[] = [
  { ...opening, id: 'file.open', title: 'Open…', keys: ['$mod+o'], run: chooseAndOpen },
  { ...opening, id: 'file.recent', title: 'Open recent…', keys: ['$mod+Shift+o'], run: openRecent },
  { ...saving, id: 'file.save', title: 'Save', keys: ['$mod+s'], run: async () => void (await save()) },
  {
    ...saving,
    id: 'file.saveAs',
    title: 'Save as…',
    keys: ['$mod+Shift+s'],
    run: async () => void (await saveAs()),
  },
  ...(desktop ? [] : [{ ...saving, id: 'file.download', title: 'Download a copy', run: downloadCopy }]),
  {
    ...saving,
    id: 'file.reload',
    title: 'Reload from disk',
    enabled: () => Boolean(openDocument.stampOnDisk),
    async run(): Promise<void> {
      const { origin, name, unsaved } = openDocument;
      const sure =
        !unsaved || (await askToConfirm(`Reload ${name}?`, 'Your unsaved edits will be lost.', 'Reload'));
      if (origin && sure) await readDocument(origin.file);
    },
  },
  {
    id: 'file.export',
    title: 'Export alignment…',
    menu: 'File',
    section: 'export',
    async run(): Promise<void> {
      const wanted = await showDialog(ExportDialog, {});
      if (wanted) await exportAlignment(wanted);
    },
  },
  {
    id: 'file.close',
    title: 'Close document',
    menu: 'File',
    section: 'close',
    run: async () => void (await closeDocument()),
  },
];
