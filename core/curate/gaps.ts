import { type Row, baseAt, baseAtOrAfter } from '../model/row.ts';
import type { Span } from '../model/span.ts';
import { type Lanes, laneOf, runAround } from './shift.ts';

/** What a key asks of one row: these bases, so many lanes to the right. */
export interface Push {
  readonly bases: Span;
  readonly steps: number;
}

/** −1 is left and 1 is right. */
export type Direction = -1 | 1;

/** Whether an inserted or deleted gap is made up for at the next gap, or moves all the rest of the row. */
export type Reach = 'run' | 'row';

export function insertingGaps(row: Row, column: number, count: number, reach: Reach): Push | undefined {
  const from = baseAtOrAfter(row.columns, column);
  if (from === row.columns.length) return undefined;
  return { bases: { from, to: reach === 'row' ? row.columns.length : from + 1 }, steps: count };
}

/** Closes up to `count` gaps, from `column` rightwards. */
export function deletingGaps(
  row: Row,
  column: number,
  count: number,
  reach: Reach,
  lanes: Lanes,
): Push | undefined {
  const from = baseAtOrAfter(row.columns, column);
  if (from === row.columns.length || row.columns[from] === column) return undefined;
  const to = reach === 'row' ? row.columns.length : runAround(row, from, lanes).to;
  return {
    bases: { from, to },
    steps: -Math.min(count, laneOf(lanes, row.columns[from]) - laneOf(lanes, column)),
  };
}

/** How many gaps lie directly to the left of `column`. */
export function gapsBefore({ columns }: Row, column: number, lanes: Lanes): number {
  const base = baseAtOrAfter(columns, column) - 1;
  return laneOf(lanes, column) - (base < 0 ? 0 : laneOf(lanes, columns[base]) + 1);
}

export function slidingRun(row: Row, column: number, steps: number, lanes: Lanes): Push | undefined {
  const base = baseAt(row.columns, column);
  return base < 0 ? undefined : { bases: runAround(row, base, lanes), steps };
}

/** Sends a base, with those of its run that are ahead of it, to the far side of the next gap. */
export function throwingBase(row: Row, column: number, direction: Direction, lanes: Lanes): Push | undefined {
  const base = baseAt(row.columns, column);
  if (base < 0) return undefined;
  const run = runAround(row, base, lanes);
  if (direction < 0) {
    return { bases: { from: run.from, to: base + 1 }, steps: -gapsBefore(row, row.columns[run.from], lanes) };
  }
  const landing = run.to < row.columns.length ? laneOf(lanes, row.columns[run.to]) : lanes.length;
  return { bases: { from: base, to: run.to }, steps: landing - 1 - laneOf(lanes, row.columns[run.to - 1]) };
}

/** Brings the nearest base on one side into the gap at `column`. */
export function fetchingBase(row: Row, column: number, side: Direction, lanes: Lanes): Push | undefined {
  const from = baseAtOrAfter(row.columns, column) - (side < 0 ? 1 : 0);
  if (baseAt(row.columns, column) >= 0 || from < 0 || from === row.columns.length) return undefined;
  return { bases: { from, to: from + 1 }, steps: laneOf(lanes, column) - laneOf(lanes, row.columns[from]) };
}
