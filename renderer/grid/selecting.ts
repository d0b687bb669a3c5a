import { baseAt } from '../../core/model/row.ts';
import { type Cell, type Selection, workspace } from '../state/workspace.svelte.ts';
import { rowsBetween } from '../view/arrangement.ts';
import { view } from '../view/view.svelte.ts';
import { pairingAt, strandSpans } from './pairing.ts';

export function holds(selection: Selection | undefined, { row, column }: Cell): boolean {
  return !!selection && column >= selection.from && column < selection.to && selection.rows.includes(row);
}

export function moveCursor(cursor: Cell): void {
  workspace.cursor = cursor;
  workspace.selection = undefined;
}

/** The rows on the lines from one row's to another's. */
export function rowsFromTo(first: number, last: number): number[] {
  const { lineOfRow } = view.arrangement;
  return lineOfRow[first] < 0 ? [last] : rowsBetween(view.arrangement, lineOfRow[first], lineOfRow[last]);
}

export function shownRows(): number[] {
  return rowsBetween(view.arrangement, 0, view.arrangement.lines.length);
}

export function rectangle(a: Cell, b: Cell): Selection {
  return {
    rows: rowsFromTo(a.row, b.row),
    from: Math.min(a.column, b.column),
    to: Math.max(a.column, b.column) + 1,
  };
}

/** The selection with its corner at the cursor taken to `target`. A direction that does not change keeps its span. */
export function extendedTo(target: Cell): Selection {
  const { cursor, selection = rectangle(cursor, cursor) } = workspace;
  const { rows, from, to } = selection;
  const anchor = {
    row: cursor.row === rows[0] ? rows[rows.length - 1] : rows[0],
    column: cursor.column === from ? to - 1 : from,
  };
  const extended = rectangle(anchor, target);
  return {
    ...(target.column === cursor.column ? selection : extended),
    rows: target.row === cursor.row ? rows : extended.rows,
  };
}

export function wholeRows(rows: readonly number[]): Selection | undefined {
  return rows.length > 0 ? { rows, from: 0, to: workspace.shown.width } : undefined;
}

/** The strand of the helix at a cell; outside a helix, the bases that touch it in the shown columns. */
export function strandAt(cell: Cell): Selection {
  const pairing = pairingAt(workspace.shown, cell);
  const rows = [cell.row];
  if (pairing) {
    const [first, last] = strandSpans(pairing.strands)[cell.column < pairing.partner ? 0 : 1];
    return { rows, from: first, to: last + 1 };
  }
  const { columns } = workspace.shown.rows[cell.row];
  const reach = (step: number): number => {
    for (let column = cell.column; ;) {
      const next = view.columns.step(column, step);
      const goesOn = next !== column && baseAt(columns, next) >= 0;
      if (!goesOn || pairingAt(workspace.shown, { ...cell, column: next })) return column;
      column = next;
    }
  };
  return { rows, from: reach(-1), to: reach(1) + 1 };
}
