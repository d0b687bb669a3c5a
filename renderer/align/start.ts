import type { Queries } from '../../engine/service/calls/align.ts';
import { openDocument } from '../document/document.svelte.ts';
import { openDialogs, showDialog } from '../ui/dialogs.svelte.ts';
import AlignDialog from './AlignDialog.svelte';
import { aligning } from './engine-align.ts';
import { OWN_ROWS, alignForm } from './form.svelte.ts';
import { takeResult } from './take-result.ts';

export function isAlignDialogOpen(): boolean {
  return openDialogs().at(-1)?.component === (AlignDialog as unknown);
}

/** Opens the align dialog, on these sequences if any are given, or on the example for `'example'`. */
export async function startAligning(queries?: Queries | 'example'): Promise<void> {
  const bundled = await aligning().bundled();
  if (openDocument.isOpen) alignForm.reference = OWN_ROWS;
  else if (['', OWN_ROWS].includes(alignForm.reference)) alignForm.reference = bundled[0].name;
  if (queries || alignForm.example)
    alignForm.setQueries(queries === 'example' ? { example: bundled[0].name } : queries);
  const result = await showDialog(AlignDialog, { bundled });
  if (!result) return;
  takeResult(result, alignForm.documentName);
  alignForm.setQueries(undefined);
}
