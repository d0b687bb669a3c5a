import type { Command } from '../commands/command.ts';
import { addDocumentToLibrary } from './adding.ts';
import { showLibrary } from './open.ts';

export const commands: readonly Command[] = [
  {
    id: 'library.show',
    title: 'Library of references…',
    menu: 'Align',
    section: 'library',
    withoutDocument: true,
    run: async () => void (await showLibrary()),
  },
  {
    id: 'library.addDocument',
    title: 'Add this document to the library…',
    menu: 'Align',
    section: 'library',
    run: addDocumentToLibrary,
  },
];
