import { insertColumns, removeEmptyColumns } from '../../core/curate/columns.ts';
import { InputError } from '../../core/model/input-error.ts';
import type { Span } from '../../core/model/span.ts';
import { counted } from '../../core/model/wording.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { notify } from '../ui/notices.svelte.ts';
import { target } from './target.ts';

export function insertColumnsHere(count: number): void {
  const { from } = target();
  const { alignment, move } = insertColumns(workspace.alignment, from, count);
  workspace.change(`Insert ${counted(count, 'column')} before column ${from + 1}`, alignment, { move });
}

export function removeColumns(span: Span): void {
  const removed = removeEmptyColumns(workspace.alignment, span);
  if (!removed)
    throw new InputError('no column there is empty', 'move the bases out of a column to remove it');
  const what = counted(workspace.alignment.width - removed.alignment.width, 'empty column');
  if (workspace.change(`Remove ${what}`, removed.alignment, { move: removed.move }))
    notify(`Removed ${what}.`);
}
