import { deleteBases, writeBase } from '../../core/curate/bases.ts';
import type { Direction } from '../../core/curate/gaps.ts';
import { changeRows } from '../../core/curate/rows.ts';
import { basesIn } from '../../core/curate/shift.ts';
import { alphabetOf, spell, toUpperCase } from '../../core/model/bases.ts';
import { isBaseLetter } from '../commands/base-letters.ts';
import { isForGrid, isTextEntry } from '../commands/keys.svelte.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { openDialogs } from '../ui/dialogs.svelte.ts';
import { view } from '../view/view.svelte.ts';
import { mode } from './mode.svelte.ts';
import { cursorRow, nameRows } from './target.ts';

/** While bases are being edited, an IUPAC letter typed in the grid is a base and not a command. */
export function typeBase(event: KeyboardEvent): void {
  const { key, target } = event;
  if (!mode.editsBases || !isBaseLetter(event) || openDialogs().length > 0) return;
  if (isTextEntry(target) || !isForGrid(target as Element, key)) return;
  event.preventDefault();

  const { alignment, cursor } = workspace;
  const { name, bases } = cursorRow();
  const letter = spell(toUpperCase(key.charCodeAt(0)), alphabetOf([bases]));
  workspace.change(
    `Type ${String.fromCharCode(letter)} in ${name}`,
    changeRows(alignment, [cursor.row], (row) => writeBase(row, cursor.column, letter)),
    { cursor: { ...cursor, column: view.documentColumns.step(cursor.column, 1) }, selection: undefined },
  );
}

/** Erases the selected bases, or else those in `count` columns at or before the cursor. */
export function eraseBases(count: number, side: Direction): void {
  const { alignment, cursor, selection } = workspace;
  const columns = view.documentColumns;
  const from = side < 0 ? columns.step(cursor.column, -count) : cursor.column;
  const to = side < 0 ? cursor.column : columns.step(from, count - 1) + 1;
  const erased = selection ?? { rows: [cursor.row], from, to };
  const next = changeRows(alignment, erased.rows, (row) => deleteBases(row, basesIn(row, erased)));
  if (workspace.change(`Delete bases in ${nameRows(erased.rows)}`, next))
    workspace.cursor = { ...cursor, column: erased.from };
}
