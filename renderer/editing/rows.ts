import { nameOfPart } from '../../core/curate/coordinates.ts';
import { addRows, checkName, moveRows, removeRows, renameRow } from '../../core/curate/rows.ts';
import { basesIn } from '../../core/curate/shift.ts';
import { fastaRecord } from '../../core/formats/fasta.ts';
import { readAlignment } from '../../core/formats/read.ts';
import { textSource } from '../../core/formats/text.ts';
import type { Alignment } from '../../core/model/alignment.ts';
import { textOf } from '../../core/model/bases.ts';
import { InputError } from '../../core/model/input-error.ts';
import { type Row, parseRow, rowText } from '../../core/model/row.ts';
import { counted } from '../../core/model/wording.ts';
import { startAligning } from '../align/start.ts';
import { announceEdit } from '../state/announce.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { askText } from '../ui/ask.ts';
import { notify } from '../ui/notices.svelte.ts';
import { view } from '../view/view.svelte.ts';
import { rowAfterRemoval } from './removal.ts';
import { cursorRow, nameRows, target, targetOrRow } from './target.ts';

export async function askToRename(): Promise<void> {
  const [{ row }, old] = [workspace.cursor, cursorRow().name];
  const renamed = (name: string): Alignment => renameRow(workspace.alignment, row, name.trim());
  const name = await askText({
    title: 'Rename row',
    label: 'Name',
    value: old,
    action: 'Rename',
    check: renamed,
  });
  if (name !== undefined) workspace.change(`Rename ${old} to ${name.trim()}`, renamed(name));
}

export async function askForNewRow(): Promise<void> {
  const hint = 'The row starts empty: type its bases with Edit bases. To add a whole sequence, paste it.';
  const check = (name: string): void => checkName(name.trim());
  const name = await askText({ title: 'Add an empty row', label: 'Name', hint, action: 'Add', check });
  if (name !== undefined) addBelowCursor('Add', [parseRow(name.trim(), '')]);
}

function addBelowCursor(verb: string, rows: readonly Row[]): void {
  const { alignment, cursor } = workspace;
  const label = `${verb} ${rows.length === 1 ? rows[0].name : counted(rows.length, 'row')}`;
  const row = cursor.row + 1;
  workspace.change(label, addRows(alignment, row, rows), {
    cursor: { ...cursor, row },
    selection: undefined,
  });
}

export function removeTargetRows(): void {
  const { rows } = target();
  const what = nameRows(rows);
  const { alignment, cursor } = workspace;
  const row = rowAfterRemoval(view.arrangement, cursor.row, rows);
  const place = row === undefined ? {} : { cursor: { ...cursor, row } };
  if (workspace.change(`Remove ${what}`, removeRows(alignment, rows), place))
    announceEdit(`Removed ${what}.`);
}

export function moveTargetRows(steps: number): void {
  if (view.ranks.size > 0 || view.grouping) {
    throw new InputError(
      'the rows are sorted or grouped, so a move would not show',
      'show them in the document’s order first',
    );
  }
  const { rows } = target();
  workspace.change(
    `Move ${nameRows(rows)} ${steps < 0 ? 'up' : 'down'}`,
    moveRows(workspace.alignment, rows, steps),
  );
}

/** Makes the order in which the rows are sorted on screen the document's own. */
export function keepShownOrder(): void {
  const { alignment } = workspace;
  const rank = ({ name }: Row): number => view.ranks.get(name) ?? view.ranks.size;
  const rows = alignment.rows.toSorted((a, b) => rank(a) - rank(b));
  if (workspace.change('Reorder rows', { ...alignment, rows })) view.setOrder([]);
}

/** Copies the selection, or the cursor's row. Part of a row is named after the positions of its bases. */
export async function copyFasta(gaps: 'with gaps' | 'without gaps'): Promise<void> {
  const { rows, width } = workspace.alignment;
  const span = targetOrRow();
  const records = span.rows.map((index) => {
    const row = rows[index];
    const { from, to } = basesIn(row, span);
    const name = to - from === row.bases.length || to === from ? row.name : nameOfPart(row, from, to);
    const letters =
      gaps === 'with gaps'
        ? rowText(row, width).slice(span.from, span.to)
        : textOf(row.bases.subarray(from, to));
    return fastaRecord(name, row.description, letters);
  });
  await withClipboard((clipboard) => clipboard.writeText(records.join('')));
  notify(`Copied ${nameRows(span.rows)} as FASTA.`);
}

export async function pasteFromClipboard(): Promise<void> {
  await pasteRows(await withClipboard((clipboard) => clipboard.readText()));
}

/** Rows as wide as the document go in as they are. Anything else goes to the align dialog. */
export async function pasteRows(text: string): Promise<void> {
  if (!text.trim()) throw new InputError('the clipboard holds no text', 'copy some sequences first');
  const pasted = await readAlignment(textSource(text, 'the clipboard')).catch((error: unknown) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });
  if (pasted?.width === workspace.alignment.width) addBelowCursor('Paste', pasted.rows);
  else await startAligning({ text });
}

async function withClipboard<Result>(use: (clipboard: Clipboard) => Promise<Result>): Promise<Result> {
  try {
    return await use(navigator.clipboard);
  } catch {
    throw new InputError(
      'the clipboard is closed to Stemwise',
      'allow it in the browser’s settings for this page',
    );
  }
}
