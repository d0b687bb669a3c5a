import type { Alignment } from '../model/alignment.ts';
import { addingColumns, moveFrameColumns } from '../model/move-columns.ts';
import { type Row, baseAtOrAfter } from '../model/row.ts';
import type { Span } from '../model/span.ts';
import { placeBases } from './place-bases.ts';

/**
 * The columns that bases step along, ascending: those in sight. Every base is in one. Past either end
 * they go on one column at a time.
 */
export type Lanes = Int32Array;

export function laneOf(lanes: Lanes, column: number): number {
  return baseAtOrAfter(lanes, column);
}

export function columnOfLane(lanes: Lanes, lane: number): number {
  const nearest = Math.max(0, Math.min(lanes.length - 1, lane));
  return lanes[nearest] + lane - nearest;
}

/** The row's bases in a stretch of columns. */
export function basesIn({ columns }: Row, { from, to }: Span): Span {
  return { from: baseAtOrAfter(columns, from), to: baseAtOrAfter(columns, to) };
}

/** The columns from the first of some bases to the last. */
export function columnsOf({ columns }: Pick<Row, 'columns'>, { from, to }: Span): Span {
  return { from: columns[from], to: columns[to - 1] + 1 };
}

/** The bases that touch `base` on either side, with no gap in sight between them. */
export function runAround({ columns }: Row, base: number, lanes: Lanes): Span {
  const lane = laneOf(lanes, columns[base]);
  let [from, to] = [base, base + 1];
  while (from > 0 && columns[from - 1] === lanes[lane + from - 1 - base]) from--;
  while (to < columns.length && columns[to] === lanes[lane + to - base]) to++;
  return { from, to };
}

/** The columns after `bases` have gone `steps` lanes to the right, pushing others into the nearest gaps. */
export function shiftedColumns(columns: Int32Array, bases: Span, steps: number, lanes: Lanes): Int32Array {
  const shifted = columns.slice();
  const direction = steps < 0 ? -1 : 1;
  let front = NaN;
  for (
    let base = steps < 0 ? bases.to - 1 : bases.from;
    base >= 0 && base < columns.length;
    base += direction
  ) {
    const lane = laneOf(lanes, columns[base]);
    if (base >= bases.from && base < bases.to) front = lane + steps;
    else if ((front - lane) * direction >= 0) front += direction;
    else break;
    shifted[base] = columnOfLane(lanes, front);
  }
  return shifted;
}

/** Some bases of one row. */
export interface Grip {
  readonly row: number;
  readonly bases: Span;
}

export interface Shifted {
  readonly alignment: Alignment;
  /** As far as asked, or as far left as there is room. */
  readonly steps: number;
}

/** Moves bases of several rows together, by hand. The alignment grows on the right if it must. */
export function shiftBases(
  alignment: Alignment,
  grips: readonly Grip[],
  asked: number,
  lanes: Lanes,
): Shifted {
  const held = grips.filter(({ bases }) => bases.to > bases.from);
  const roomOnLeft = ({ row, bases }: Grip): number =>
    laneOf(lanes, alignment.rows[row].columns[bases.from]) + lanes[0] - bases.from;
  const steps = held.reduce((most, grip) => Math.max(most, 0 - roomOnLeft(grip)), asked);
  if (steps === 0 || held.length === 0) return { alignment, steps: 0 };

  const rows = alignment.rows.slice();
  let { width } = alignment;
  for (const { row, bases } of held) {
    const columns = shiftedColumns(rows[row].columns, bases, steps, lanes);
    rows[row] = placeBases(rows[row], columns, 'hand');
    width = Math.max(width, columns[columns.length - 1] + 1);
  }
  if (width === alignment.width) return { alignment: { ...alignment, rows }, steps };
  const extra = new Int32Array(alignment.width + 1).fill(width - alignment.width, -1);
  return { alignment: { ...moveFrameColumns(alignment, addingColumns(extra)), rows }, steps };
}
