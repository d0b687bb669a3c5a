import { type Cell, tableLineFor } from '../../core/formats/table.ts';
import { openDocument } from '../document/document.svelte.ts';
import { saveToFile } from '../files/choose.ts';

/** `kind` ends the name that is offered. */
export function saveTable(kind: string, lines: readonly (readonly Cell[])[]): Promise<void> {
  const request = {
    title: 'Save the table',
    name: `${openDocument.stem}-${kind}.tsv`,
    extensions: ['tsv', 'csv'],
  };
  return saveToFile(request, ({ name }) => lines.map(tableLineFor(name)).join(''));
}
