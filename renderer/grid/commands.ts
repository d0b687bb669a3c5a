import type { Command } from '../commands/command.ts';
import { type Cell, workspace } from '../state/workspace.svelte.ts';
import { analysis } from '../view/analysis.svelte.ts';
import { rowNear } from '../view/arrangement.ts';
import type { ColumnHiding } from '../view/column-map.ts';
import { view } from '../view/view.svelte.ts';
import { strandSpans } from './pairing.ts';
import { extendedTo, moveCursor, shownRows, strandAt, wholeRows } from './selecting.ts';
import { viewport } from './viewport.svelte.ts';
import { MAX_ZOOM, USUAL_ZOOM } from './zoom.ts';

const hasRows = (): boolean => workspace.shown.rows.length > 0;

function across(steps: number): Cell {
  return { ...workspace.cursor, column: view.columns.step(workspace.cursor.column, steps) };
}

function down(steps: number): Cell {
  const { cursor } = workspace;
  const line = view.arrangement.lineOfRow[cursor.row] + steps;
  return { ...cursor, row: rowNear(view.arrangement, line, steps < 0 ? -1 : 1) ?? cursor.row };
}

/** The row's first or last base; from there, the alignment's end. */
function rowEnd(direction: 1 | -1): Cell {
  const { row, column } = workspace.cursor;
  const base = workspace.shown.rows[row].columns.at(direction < 0 ? 0 : -1) ?? column;
  return base === column ? across(direction * view.columns.count) : { row, column: base };
}

function nextStrand(steps: number): Cell {
  const { cursor } = workspace;
  const starts = (analysis.helices?.list ?? [])
    .flatMap(strandSpans)
    .flatMap(
      ([first, last]) =>
        view.columns.columns
          .subarray(view.columns.slotAtOrAfter(first), view.columns.slotAtOrAfter(last + 1))
          .at(0) ?? [],
    )
    .filter((start) => Math.sign(start - cursor.column) === Math.sign(steps))
    .sort((a, b) => Math.sign(steps) * (a - b));
  return { ...cursor, column: starts[Math.min(Math.abs(steps), starts.length) - 1] ?? cursor.column };
}

/** Each movement is a command, and with Shift another that takes the selection along. */
const MOVEMENTS: readonly [id: string, where: string, key: string, target: (count: number) => Cell][] = [
  ['left', 'left', 'ArrowLeft', (count) => across(-count)],
  ['right', 'right', 'ArrowRight', across],
  ['up', 'up', 'ArrowUp', (count) => down(-count)],
  ['down', 'down', 'ArrowDown', down],
  ['page-up', 'a page up', 'PageUp', (count) => down(-count * viewport.lines.page)],
  ['page-down', 'a page down', 'PageDown', (count) => down(count * viewport.lines.page)],
  ['page-left', 'a page left', 'Alt+PageUp', (count) => across(-count * viewport.activePane.slots.page)],
  ['page-right', 'a page right', 'Alt+PageDown', (count) => across(count * viewport.activePane.slots.page)],
  ['start', 'to the row’s start', 'Home', () => rowEnd(-1)],
  ['end', 'to the row’s end', 'End', () => rowEnd(1)],
  ['top', 'to the first row', '$mod+Home', () => down(-view.arrangement.lines.length)],
  ['bottom', 'to the last row', '$mod+End', () => down(view.arrangement.lines.length)],
  ['strand-left', 'to the previous strand', '$mod+ArrowLeft', (count) => nextStrand(-count)],
  ['strand-right', 'to the next strand', '$mod+ArrowRight', nextStrand],
];

const movementCommands = MOVEMENTS.flatMap(([id, where, key, target]): Command[] => {
  const shared = { menu: 'Go', inGrid: true, keysOnly: true, enabled: hasRows } as const;
  return [
    {
      ...shared,
      id: `cursor.${id}`,
      title: `Move ${where}`,
      section: 'cursor',
      keys: [key],
      run: (count) => moveCursor(target(count)),
    },
    {
      ...shared,
      id: `select.${id}`,
      title: `Select ${where}`,
      section: 'select',
      keys: [key.replace(/\w+$/, 'Shift+$&')],
      run(count) {
        const cursor = target(count);
        workspace.selection = extendedTo(cursor);
        workspace.cursor = cursor;
      },
    },
  ];
});

function selecting(
  id: string,
  title: string,
  key: string,
  selection: () => typeof workspace.selection,
): Command {
  return {
    id: `select.${id}`,
    title,
    menu: 'Edit',
    section: 'select',
    keys: [key],
    inGrid: true,
    enabled: hasRows,
    run: () => void (workspace.selection = selection()),
  };
}

function hiding(kind: ColumnHiding, keys: readonly string[], otherwise: ColumnHiding): Command {
  const checked = (): boolean => view.columnHiding === kind || view.columnHiding === 'sparse';
  return {
    id: `columns.${kind}`,
    title: `Hide ${kind} columns`,
    menu: 'View',
    section: 'columns',
    keys,
    checked,
    run: () => viewport.holdingStill(() => view.setColumnHiding(checked() ? otherwise : kind)),
  };
}

function zooming(id: string, title: string, keys: readonly string[], zoom: () => number): Command {
  return {
    id: `zoom.${id}`,
    title,
    menu: 'View',
    section: 'zoom',
    keys,
    enabled: () => zoom() !== viewport.zoom && zoom() >= 0 && zoom() <= MAX_ZOOM,
    run: () => viewport.setZoom(zoom()),
  };
}

export const commands: readonly Command[] = [
  {
    id: 'cursor.partner',
    title: 'Go to the partner',
    menu: 'Go',
    section: 'partner',
    keys: ['$mod+j'],
    enabled: () => viewport.pairing !== undefined,
    run(): void {
      const { cursor } = workspace;
      moveCursor({ ...cursor, column: viewport.pairing?.partner ?? cursor.column });
      if (viewport.isSplit) viewport.active = 1 - viewport.active;
    },
  },
  ...movementCommands,
  selecting('all', 'Select all', '$mod+a', () => wholeRows(shownRows())),
  selecting('rows', 'Select whole rows', 'Shift+Space', () =>
    wholeRows(workspace.selection?.rows ?? [workspace.cursor.row]),
  ),
  selecting('columns', 'Select whole columns', '$mod+Shift+Space', () => {
    const { from = workspace.cursor.column, to = from + 1 } = workspace.selection ?? {};
    const rows = shownRows();
    return rows.length > 0 ? { rows, from, to } : undefined;
  }),
  selecting('strand', 'Select the strand', '$mod+Shift+h', () => strandAt(workspace.cursor)),
  {
    ...selecting('none', 'Select nothing', 'Escape', () => undefined),
    enabled: () => workspace.selection !== undefined && !workspace.preview,
  },
  zooming('in', 'Zoom in', ['$mod+Equal', '$mod+Shift+Equal', '$mod+NumpadAdd'], () => viewport.zoom + 1),
  zooming('out', 'Zoom out', ['$mod+Minus', '$mod+NumpadSubtract'], () => viewport.zoom - 1),
  zooming('usual', 'Zoom to letters', ['$mod+Digit0'], () => USUAL_ZOOM),
  zooming('pixels', 'Zoom to a pixel a base', ['$mod+Shift+Digit0'], () => 0),
  hiding('empty', ['$mod+e'], 'none'),
  hiding('sparse', ['$mod+Shift+e'], 'empty'),
  {
    id: 'view.split',
    title: 'Split the view',
    menu: 'View',
    section: 'columns',
    keys: ['$mod+Backslash'],
    checked: () => viewport.isSplit,
    run: () => viewport.setSplit(!viewport.isSplit),
  },
];
