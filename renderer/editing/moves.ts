import {
  type Direction,
  type Push,
  type Reach,
  deletingGaps,
  fetchingBase,
  gapsBefore,
  insertingGaps,
  slidingRun,
  throwingBase,
} from '../../core/curate/gaps.ts';
import { type Lanes, basesIn, columnOfLane, laneOf, shiftBases } from '../../core/curate/shift.ts';
import { InputError } from '../../core/model/input-error.ts';
import type { Row } from '../../core/model/row.ts';
import { counted } from '../../core/model/wording.ts';
import type { Drag } from '../grid/extension.ts';
import { type Cell, type Selection, workspace } from '../state/workspace.svelte.ts';
import { view } from '../view/view.svelte.ts';
import { nameRows, target } from './target.ts';

/** What a key asks of a row; nothing if it cannot apply there. */
type Gesture = (row: Row, lanes: Lanes) => Push | undefined;

/** A row that holds all the others back. */
const STUCK: Push = { bases: { from: 0, to: 0 }, steps: 0 };

/** The columns in sight, and any hidden ones in which these rows have bases. */
function lanesFor(rows: readonly number[]): Lanes {
  const shown = view.documentColumns;
  const hidden = rows.flatMap((row) => [
    ...workspace.alignment.rows[row].columns.filter((column) => !shown.isShown(column)),
  ]);
  return shown.showing(hidden).columns;
}

/** The cursor and the selection, gone along with the bases. */
function carried(
  lanes: Lanes,
  steps: number,
  width: number,
): { cursor: Cell; selection: Selection | undefined } {
  const { cursor, selection } = workspace;
  const carry = (column: number): number =>
    Math.max(0, Math.min(width - 1, columnOfLane(lanes, laneOf(lanes, column) + steps)));
  return {
    cursor: { ...cursor, column: carry(cursor.column) },
    selection: selection && { ...selection, from: carry(selection.from), to: carry(selection.to - 1) + 1 },
  };
}

/** Rows move together, by the least that any of them can. Says whether the gesture applied to any. */
function push(verb: string, gesture: Gesture, cursorFollows = true): boolean {
  const { rows } = target();
  const lanes = lanesFor(rows);
  const pushes = rows.flatMap((row) => {
    const asked = gesture(workspace.alignment.rows[row], lanes);
    return asked ? [{ row, ...asked }] : [];
  });
  const least = pushes.reduce(
    (a, { steps }) => (Math.abs(steps) < Math.abs(a) ? steps : a),
    pushes[0]?.steps ?? 0,
  );
  const { alignment, steps } = shiftBases(workspace.alignment, pushes, least, lanes);
  if (steps === 0) return false;
  workspace.change(
    `${verb} in ${nameRows(rows)}`,
    alignment,
    cursorFollows ? carried(lanes, steps, alignment.width) : {},
  );
  return true;
}

const sideName = (direction: number): string => (direction < 0 ? 'left' : 'right');
const insertVerb = (count: number, reach: Reach): string =>
  `Insert ${counted(count, 'gap')}${reach === 'row' ? ', shifting the rest' : ''}`;

export function insertGaps(count: number, reach: Reach): void {
  if (push(insertVerb(count, reach), (row) => insertingGaps(row, target().from, count, reach))) return;
  throw new InputError('there is no base to the right to move', 'put the cursor on or before one');
}

export function deleteGaps(count: number, reach: Reach, side: Direction): void {
  if (side < 0 && justInserted(count, reach)) return workspace.undo();
  const { from, rows } = target();
  const gesture: Gesture = (row, lanes) => {
    if (side > 0) return deletingGaps(row, from, count, reach, lanes) ?? STUCK;
    const gaps = Math.min(count, gapsBefore(row, from, lanes));
    const start = columnOfLane(lanes, laneOf(lanes, from) - gaps);
    return deletingGaps(row, start, gaps, reach, lanes) ?? STUCK;
  };
  if (push('Delete gap', gesture, side < 0)) return;
  throw new InputError(
    `there is no gap to close ${side < 0 ? 'before' : 'at'} the cursor${rows.length > 1 ? ' in every row' : ''}`,
    'bases are deleted only while Edit bases is on',
  );
}

/** An inserted gap can join two runs, so only taking it back puts the second run where it was. */
function justInserted(count: number, reach: Reach): boolean {
  const { history, cursor, selection } = workspace;
  const step = history.done > 0 ? history.steps[history.done - 1] : undefined;
  return (
    step?.label.startsWith(`${insertVerb(count, reach)} in `) === true &&
    step.spot.after.cursor === cursor &&
    step.spot.after.selection === selection
  );
}

export function slide(steps: number): void {
  const { selection, cursor } = workspace;
  const gesture: Gesture = (row, lanes) =>
    selection ? { bases: basesIn(row, selection), steps } : slidingRun(row, cursor.column, steps, lanes);
  if (push(`Slide ${sideName(steps)}`, gesture)) return;
  throw new InputError(
    `nothing here can slide ${sideName(steps)}`,
    'put the cursor on a base that has a gap somewhere on that side',
  );
}

export function throwBase(direction: Direction): void {
  const { from, to } = target();
  const gesture: Gesture = (row, lanes) => {
    const bases = basesIn(row, { from, to });
    if (bases.from === bases.to) return undefined;
    const thrown = throwingBase(
      row,
      row.columns[direction < 0 ? bases.from : bases.to - 1],
      direction,
      lanes,
    );
    return (
      thrown && {
        ...thrown,
        bases: { from: Math.min(bases.from, thrown.bases.from), to: Math.max(bases.to, thrown.bases.to) },
      }
    );
  };
  if (push(`Throw ${sideName(direction)}`, gesture)) return;
  throw new InputError(
    `there is nothing to throw ${sideName(direction)}`,
    'put the cursor on a base next to a gap',
  );
}

export function fetchBase(side: Direction): void {
  workspace.selection = undefined;
  const { column } = workspace.cursor;
  if (push('Fetch a base', (row, lanes) => fetchingBase(row, column, side, lanes), false)) return;
  throw new InputError(`there is nothing to fetch from the ${sideName(side)}`, 'put the cursor in a gap');
}

/** The block follows the pointer as a preview, and stops short of a lock. */
export function dragBlock(block: Selection, grabbed: Cell): Drag | undefined {
  const start = workspace.alignment;
  const lanes = lanesFor(block.rows);
  const grips = block.rows.map((row) => ({ row, bases: basesIn(start.rows[row], block) }));
  if (grips.every(({ bases }) => bases.from === bases.to)) return undefined;
  let reached = { alignment: start, steps: 0 };
  const cancel = (): void => void (workspace.preview = undefined);
  return {
    moveTo(column) {
      const next = shiftBases(start, grips, laneOf(lanes, column) - laneOf(lanes, grabbed.column), lanes);
      if (workspace.alignment === start && workspace.propose(next.alignment)) reached = next;
    },
    drop() {
      const { alignment, steps } = reached;
      cancel();
      if (steps === 0 || workspace.alignment !== start) return;
      workspace.change(
        `Drag ${sideName(steps)} in ${nameRows(block.rows)}`,
        alignment,
        carried(lanes, steps, alignment.width),
      );
    },
    cancel,
  };
}
