import { changeRows } from '../../core/curate/rows.ts';
import type { Row } from '../../core/model/row.ts';
import { counted } from '../../core/model/wording.ts';
import { type Selection, workspace } from '../state/workspace.svelte.ts';

/** What a command acts on: the selection, or else the cursor's cell. */
export function target(): Selection {
  const { cursor, selection } = workspace;
  return selection ?? { rows: [cursor.row], from: cursor.column, to: cursor.column + 1 };
}

/** The selection, or else all of the cursor's row. */
export function targetOrRow(): Selection {
  return workspace.selection ?? { ...target(), from: 0, to: workspace.alignment.width };
}

export function cursorRow(): Row {
  return workspace.alignment.rows[workspace.cursor.row];
}

export function changeTargetRows(label: string, change: (row: Row) => Row): boolean {
  return workspace.change(label, changeRows(workspace.alignment, target().rows, change));
}

/** For the history: one row's name, or how many there are. */
export function nameRows(rows: readonly number[]): string {
  return rows.length === 1 ? workspace.alignment.rows[rows[0]].name : counted(rows.length, 'row');
}
