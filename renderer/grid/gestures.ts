import { baseAt } from '../../core/model/row.ts';
import { type Cell, type Selection, workspace } from '../state/workspace.svelte.ts';
import { rowNear } from '../view/arrangement.ts';
import { view } from '../view/view.svelte.ts';
import type { Drag } from './extension.ts';
import { EXTENSIONS } from './extensions.ts';
import { extendedTo, holds, rectangle, rowsFromTo, shownRows, wholeRows } from './selecting.ts';
import { type Pane, type Point, viewport } from './viewport.svelte.ts';

/** What follows a press of the pointer. */
export interface Gesture {
  /** The directions in which the view scrolls when the pointer leaves it. */
  readonly scrolls: { readonly across: boolean; readonly down: boolean };
  move(point: Point): void;
  end?(): void;
  cancel?(): void;
}

/** The cell under a point; none over a heading or past the last row or column. */
export function cellAt(pane: Pane, { x, y }: Point): Cell | undefined {
  const line = view.arrangement.lines[viewport.lines.indexAt(y)];
  if (line?.kind !== 'row' || pane.slots.indexAt(x) >= pane.slots.count) return undefined;
  return { row: line.row, column: pane.columnAt(x) };
}

function nearestRow(y: number): number {
  return rowNear(view.arrangement, viewport.lines.indexAt(y), -1) ?? workspace.cursor.row;
}

function sameCell(a: Cell | undefined, b: Cell | undefined): boolean {
  return a?.row === b?.row && a?.column === b?.column;
}

export function hoverOver(cell: Cell | undefined): void {
  if (!sameCell(cell, workspace.hover)) workspace.hover = cell;
}

/** What a press on a cell would drag: the selection, or the cursor's base; with Alt, any base. */
export function blockAt(cell: Cell, withAlt: boolean): Selection | undefined {
  if (!EXTENSIONS.some(({ drag }) => drag)) return undefined;
  if (holds(workspace.selection, cell)) return workspace.selection;
  const isBase = baseAt(workspace.shown.rows[cell.row].columns, cell.column) >= 0;
  return isBase && (withAlt || sameCell(cell, workspace.cursor)) ? rectangle(cell, cell) : undefined;
}

export function pressCells(pane: Pane, point: Point, event: MouseEvent): Gesture | undefined {
  const line = view.arrangement.lines[viewport.lines.indexAt(point.y)];
  if (line?.kind === 'group') view.toggleGroup(line.key);
  const cell = line?.kind === 'row' ? cellAt(pane, point) : undefined;
  if (!cell) return undefined;
  if (event.shiftKey) {
    workspace.selection = extendedTo(cell);
    viewport.placeCursor(cell, pane);
    return undefined;
  }
  const block = blockAt(cell, event.altKey);
  if (block !== workspace.selection) workspace.selection = undefined;
  viewport.placeCursor(cell, pane);
  return block ? dragging(pane, block, cell) : selecting(pane, cell);
}

function selecting(pane: Pane, anchor: Cell): Gesture {
  return {
    scrolls: { across: true, down: true },
    move({ x, y }) {
      const cell = { row: nearestRow(y), column: pane.columnAt(x) };
      if (sameCell(cell, workspace.cursor)) return;
      workspace.selection = sameCell(cell, anchor) ? undefined : rectangle(anchor, cell);
      viewport.placeCursor(cell, pane);
    },
  };
}

function dragging(pane: Pane, block: Selection, grabbed: Cell): Gesture {
  // The preview may open hidden columns, which must not move the target from under the pointer.
  const columns = view.documentColumns;
  let drag: Drag | undefined;
  let reached = grabbed.column;
  return {
    scrolls: { across: true, down: false },
    move({ x }) {
      const column = columns.columnAt(pane.slots.indexAt(x));
      if (column === reached) return;
      reached = column;
      for (const extension of EXTENSIONS) drag ??= extension.drag?.(block, grabbed);
      drag?.moveTo(column);
    },
    end() {
      if (drag) drag.drop();
      else workspace.selection = undefined;
    },
    cancel: () => drag?.cancel(),
  };
}

/** A click on the header moves the cursor, and a drag selects whole columns. */
export function pressHeader(pane: Pane, { x }: Point): Gesture {
  const anchor = pane.columnAt(x);
  const rows = shownRows();
  workspace.selection = undefined;
  viewport.placeCursor({ ...workspace.cursor, column: anchor }, pane);
  return {
    scrolls: { across: true, down: false },
    move(point) {
      const column = pane.columnAt(point.x);
      if (column === workspace.cursor.column || rows.length === 0) return;
      workspace.selection = { rows, from: Math.min(anchor, column), to: Math.max(anchor, column) + 1 };
      viewport.placeCursor({ ...workspace.cursor, column }, pane);
    },
  };
}

/** A click on a name selects its row; Shift extends, and Ctrl adds or removes it. */
export function pressName({ y }: Point, event: MouseEvent): Gesture | undefined {
  const line = view.arrangement.lines[viewport.lines.indexAt(y)];
  if (line?.kind === 'group') view.toggleGroup(line.key);
  if (line?.kind !== 'row') return undefined;
  const select = (rows: readonly number[], row: number): void => {
    workspace.selection = wholeRows(rows);
    viewport.placeCursor({ ...workspace.cursor, row }, viewport.activePane);
  };
  if (event.ctrlKey || event.metaKey) {
    const chosen = new Set(workspace.selection?.rows);
    if (!chosen.delete(line.row)) chosen.add(line.row);
    select(
      shownRows().filter((row) => chosen.has(row)),
      line.row,
    );
    return undefined;
  }
  const anchor = event.shiftKey ? workspace.cursor.row : line.row;
  select(rowsFromTo(anchor, line.row), line.row);
  return {
    scrolls: { across: false, down: true },
    move(point) {
      const row = nearestRow(point.y);
      if (row !== workspace.cursor.row) select(rowsFromTo(anchor, row), row);
    },
  };
}
