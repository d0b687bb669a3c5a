// Commands act on the selection or at the cursor, so a right-click first puts those on what was clicked.
import { within } from '../../core/model/span.ts';
import { helixAt } from '../../core/structure/names.ts';
import { nameRows, target } from '../editing/target.ts';
import { cellAt } from '../grid/gestures.ts';
import { pointOf } from '../grid/pointer.ts';
import { holds, wholeRows } from '../grid/selecting.ts';
import { type Pane, type Point, viewport } from '../grid/viewport.svelte.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { analysis } from '../view/analysis.svelte.ts';
import { view } from '../view/view.svelte.ts';
import type { Command } from './command.ts';
import { type Context, contextMenuOf } from './context-menus.ts';
import { allCommands, isEnabled } from './run.ts';

export interface OpenMenu {
  /** In the window's pixels. */
  readonly x: number;
  readonly y: number;
  /** Says what the commands will act on. */
  readonly subject: string;
  readonly sections: readonly (readonly Command[])[];
}

class RightClick {
  menu: OpenMenu | undefined = $state.raw();
}

export const rightClick = new RightClick();

type Pointer = Pick<MouseEvent, 'clientX' | 'clientY'>;

function open(context: Context, subject: string, { clientX: x, clientY: y }: Pointer): void {
  rightClick.menu = { x, y, subject, sections: contextMenuOf(context, allCommands().filter(isEnabled)) };
}

/** Claims the click, and gives its place within the element that listens. */
function claim(event: MouseEvent): Point {
  event.preventDefault();
  const element = event.currentTarget as Element;
  // On a Mac, Ctrl+click has begun a drag, whose end the menu would hide.
  element.dispatchEvent(new PointerEvent('pointercancel', { bubbles: true }));
  return pointOf(event, element);
}

/** The columns that commands will act on. */
function describeColumns(): string {
  const { from, to } = target();
  return to - from > 1 ? `Columns ${from + 1}–${to}` : `Column ${to}`;
}

function openCellMenu(pointer: Pointer): void {
  open('cell', `${describeColumns()} of ${nameRows(target().rows)}`, pointer);
}

export function showCellMenu(event: MouseEvent, pane: Pane): void {
  const cell = cellAt(pane, claim(event));
  if (!cell) return;
  if (!holds(workspace.selection, cell)) workspace.selection = undefined;
  viewport.placeCursor(cell, pane);
  openCellMenu(event);
}

/** The same menu, for the keyboard. */
export function showMenuAtCursor(): void {
  const box = document.querySelector('[data-highlight=cursor]')?.getBoundingClientRect();
  if (box && workspace.shown.rows.length > 0) openCellMenu({ clientX: box.left, clientY: box.bottom });
}

export function showNameMenu(event: MouseEvent): void {
  const line = view.arrangement.lines[viewport.lines.indexAt(claim(event).y)];
  if (line?.kind !== 'row') return;
  const selected = workspace.selection?.rows;
  workspace.selection = wholeRows(selected?.includes(line.row) ? selected : [line.row]);
  viewport.placeCursor({ ...workspace.cursor, row: line.row }, viewport.activePane);
  open('name', nameRows(target().rows), event);
}

/** Above the cells: the menu of the selected columns, or else of the helix there, or else of the one column. */
export function showHeaderMenu(event: MouseEvent, pane: Pane): void {
  const column = pane.columnAt(claim(event).x);
  const { selection, shown } = workspace;
  const isBlock = selection && selection.rows.length > 1 && selection.to - selection.from < shown.width;
  if (!isBlock || !within(selection, column)) workspace.selection = undefined;
  viewport.placeCursor({ ...workspace.cursor, column }, pane);
  if (workspace.selection || !openHelixMenu(column, event)) open('column', describeColumns(), event);
}

/** For a list of helices: the menu of the helix that holds this column. */
export function showHelixMenu(event: MouseEvent, column: number): void {
  claim(event);
  workspace.cursor = { ...workspace.cursor, column };
  openHelixMenu(column, event);
}

/** Selects the column's strand, so that unpairing takes the whole helix. Says whether there is a helix. */
function openHelixMenu(column: number, pointer: Pointer): boolean {
  const helix = helixAt(analysis.helices, column);
  if (!helix) return false;
  const strand = helix.five.includes(column) ? helix.five : helix.three;
  workspace.selection = {
    rows: [workspace.cursor.row],
    from: Math.min(...strand),
    to: Math.max(...strand) + 1,
  };
  open('helix', `Helix ${helix.label}, ${describeColumns().toLowerCase()}`, pointer);
  return true;
}

/** `column` is that of the base under the pointer, if there is one. */
export function showDiagramMenu(event: MouseEvent, column: number | undefined): void {
  claim(event);
  if (column === undefined || workspace.shown.rows.length === 0) return open('diagram', 'Diagram', event);
  const cell = { ...workspace.cursor, column };
  workspace.selection = undefined;
  workspace.cursor = cell;
  open('base', `${describeColumns()} of ${nameRows([cell.row])}`, event);
}
