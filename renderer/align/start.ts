import { fastaRecord } from '../../core/formats/fasta.ts';
import { textOf } from '../../core/model/bases.ts';
import type { Queries } from '../../engine/service/calls/align.ts';
import { openDocument } from '../document/document.svelte.ts';
import { openDialogs, showDialog } from '../ui/dialogs.svelte.ts';
import AlignDialog from './AlignDialog.svelte';
import { aligning } from './engine-align.ts';
import { AUTOMATIC, OWN_ROWS, alignForm } from './form.svelte.ts';
import { results } from './results.svelte.ts';
import { takeResult } from './take-result.ts';

interface Start {
  /** Looks for the sequences' family, even if a document is open. */
  readonly automatic?: boolean;
  /** Does not wait for Align to be pressed. */
  readonly atOnce?: boolean;
}

export function isAlignDialogOpen(): boolean {
  return openDialogs().at(-1)?.component === (AlignDialog as unknown);
}

/** Opens the align dialog, on these sequences if any are given, or on the example for `'example'`. */
export async function startAligning(
  queries?: Queries | 'example',
  { automatic, atOnce }: Start = {},
): Promise<void> {
  const bundled = await aligning().bundled();
  if (openDocument.isOpen && !automatic) alignForm.reference = OWN_ROWS;
  else if (automatic || alignForm.example || alignForm.reference === OWN_ROWS)
    alignForm.reference = AUTOMATIC;
  if (queries || alignForm.example)
    alignForm.setQueries(queries === 'example' ? { example: bundled[0].name } : queries);
  const result = await showDialog(AlignDialog, { bundled, atOnce });
  if (!result) return;
  takeResult(result, alignForm.documentName);
  if (result.family) results.origin = { family: result.family, queries: alignForm.queries() };
  if (alignForm.example) alignForm.reference = AUTOMATIC;
  alignForm.setQueries(undefined);
}

/** Looks for the family of the sequences that the document has set aside. */
export function alignSetAside(): Promise<void> {
  const records = results.setAside.map(({ query }) =>
    fastaRecord(query.name, query.description, textOf(query.bases)),
  );
  return startAligning({ text: records.join('') }, { automatic: true, atOnce: true });
}
