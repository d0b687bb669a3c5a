import { enforceFixed } from '../align/fixed-bases.ts';
import { UNPLACED } from '../methods/method.ts';
import { type Alignment, columnDepths } from '../model/alignment.ts';
import { type ColumnMove, addingColumns, keepingColumns, moveColumns } from '../model/move-columns.ts';
import { type Span, within } from '../model/span.ts';
import { automaticPlacement, withAutomatic } from './automatic.ts';
import { breakConsensusPairs } from './pairs.ts';
import { withoutLooseBrackets } from './place-bases.ts';

export interface Reshaped {
  readonly alignment: Alignment;
  readonly move: ColumnMove;
}

export function insertColumns(alignment: Alignment, before: number, count: number): Reshaped {
  const move = addingColumns(new Int32Array(alignment.width + 1).fill(count, before, before + 1));
  return { alignment: moveColumns(alignment, move), move };
}

/** Removes the columns of `span` that hold no base, and unpairs their partners. Undefined if there is none. */
export function removeEmptyColumns(alignment: Alignment, span: Span): Reshaped | undefined {
  const keep = columnDepths(alignment).map((depth, column) => (depth > 0 || !within(span, column) ? 1 : 0));
  if (!keep.includes(0)) return undefined;
  const move = keepingColumns(keep);
  const unpaired = breakConsensusPairs(alignment, (column) => !keep[column]);
  const moved = moveColumns({ ...unpaired, rows: alignment.rows.map(withoutLooseBrackets) }, move);
  const rows = moved.rows.map((row, index) => {
    const old = alignment.rows[index];
    const { bases, columns } = automaticPlacement(old);
    if (columns.every((column) => keep[column])) return row;
    // What the automatic alignment had in a removed column is remembered in the nearest that is left.
    const wanted = columns.map((column) => (keep[column] ? move[column] : UNPLACED));
    return withAutomatic(row, {
      bases,
      columns: enforceFixed({ columns: wanted, score: 0 }, undefined, moved.width).columns,
    });
  });
  return { alignment: { ...moved, rows }, move };
}
