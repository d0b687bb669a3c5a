import { addQueries } from '../../core/curate/document/add-queries.ts';
import { type Alignment, consensusStructure } from '../../core/model/alignment.ts';
import { InputError } from '../../core/model/input-error.ts';
import { counted } from '../../core/model/wording.ts';
import type { AlignResult } from '../../engine/service/calls/align.ts';
import { focusGrid } from '../commands/keys.svelte.ts';
import { showDocument } from '../document/show.ts';
import { showPanel } from '../panels/side-bar.svelte.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { offerToBorrow } from '../structure/borrowing.ts';
import { results } from './results.svelte.ts';

/** Makes a new document of the result; or adds it, as one undoable step, to the one that was its reference. */
export function takeResult(
  { reference, rows, setAside, report, unfinished }: AlignResult,
  name: string,
): void {
  const { alignment, move } = addQueries(
    reference ?? workspace.alignment,
    rows,
    setAside,
    reference ? 'reference' : 'document',
  );
  const cursor = { row: 0, column: firstPairedColumn(alignment) };
  const label = `Align ${counted(report.lines.length, 'sequence')}`;
  if (reference) showDocument(alignment, { name, unsaved: true });
  else if (!workspace.change(label, alignment, { move }))
    throw new InputError('a lock keeps the new rows out', 'unlock the document, and align them again');
  workspace.cursor = cursor;
  results.report = report;
  results.unfinished = unfinished;
  if (reference) void offerToBorrow();
  showPanel('results');
  focusGrid();
}

/** Where the first row's structure begins, which says more than its ragged end. */
function firstPairedColumn(alignment: Alignment): number {
  const partners = consensusStructure(alignment);
  const { columns } = alignment.rows[0];
  return columns.find((column) => partners !== undefined && partners[column] >= 0) ?? columns[0] ?? 0;
}
