import { type Trimmed, withoutRaggedEnds } from '../../core/curate/cut/trim.ts';
import type { Span } from '../../core/model/span.ts';
import { counted } from '../../core/model/wording.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { showDialog } from '../ui/dialogs.svelte.ts';
import { capitalised } from '../ui/explain-error.ts';
import { notify } from '../ui/notices.svelte.ts';
import { analysis } from '../view/analysis.svelte.ts';
import TrimDialog from './TrimDialog.svelte';

/** The selected columns, or the cursor's. */
export function targetColumns(): Span {
  const { selection, cursor } = workspace;
  return selection ?? { from: cursor.column, to: cursor.column + 1 };
}

/** Begins with the selected columns, or else with all but the ragged ends. */
export function askToTrim(): Promise<void> {
  const { alignment, selection } = workspace;
  const isChosen = selection !== undefined && selection.to - selection.from > 1;
  return askToCut(isChosen ? selection : withoutRaggedEnds(alignment, analysis.statistics), 'keep');
}

export async function askToCut(span: Span, what: 'keep' | 'delete'): Promise<void> {
  const trimmed = await showDialog(TrimDialog, { span, what });
  if (trimmed) take(trimmed, what === 'keep' ? 'Trim' : 'Delete');
}

function take({ alignment, move, notes, renamed }: Trimmed, verb: string): void {
  const columns = counted(workspace.alignment.width - alignment.width, 'column');
  if (!workspace.change(`${verb} ${columns}`, alignment, { move })) return;
  const names = renamed.length > 0 ? `, and renumbered ${counted(renamed.length, 'name')}` : '';
  notify(`Removed ${columns}${names}.`, {
    tone: notes.length > 0 ? 'warning' : 'plain',
    detail: notes.map((note) => `${capitalised(note)}.`).join('\n'),
  });
}
