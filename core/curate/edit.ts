import type { Alignment, Frame } from '../model/alignment.ts';
import { type ColumnMove, moveRowColumns } from '../model/move-columns.ts';
import type { Row } from '../model/row.ts';
import { coordinatesOf } from './coordinates.ts';

/** In `Patch.order`, a row that was not there before. */
export const NEW_ROW = -1;

/** What turns one alignment into another. Plain data and typed arrays, as large as the change and no larger. */
export interface Patch {
  /** For each row afterwards, its index before, or `NEW_ROW`. Absent if no row came, went or moved. */
  readonly order?: Int32Array;
  /** Columns that come or go in every row. */
  readonly move?: ColumnMove;
  /** The fields that still differ after that, by the row's index afterwards. A new row has them all. */
  readonly rows: readonly (readonly [number, Partial<Row>])[];
  readonly frame: Partial<Frame>;
}

/** The one kind of change to a document. Undo, vetoes and the recovery journal all work on it. */
export interface Edit {
  readonly forward: Patch;
  readonly backward: Patch;
}

const ROW_FIELDS = ['name', 'description', 'bases', 'columns', 'gaps', 'tags', 'tracks'] as const;
const FRAME_FIELDS = ['width', 'tags', 'tracks', 'comments'] as const;

/** `move` says how the columns changed, if they did; without it every row that they shifted counts as edited. */
export function editBetween(before: Alignment, after: Alignment, move?: ColumnMove): Edit {
  return {
    forward: patchBetween(before, after, move),
    backward: patchBetween(after, before, move && invertMove(move)),
  };
}

export function invertEdit({ forward, backward }: Edit): Edit {
  return { forward: backward, backward: forward };
}

export function changesNothing({ order, rows, frame }: Patch): boolean {
  return !order && rows.length === 0 && Object.keys(frame).length === 0;
}

export function applyPatch(alignment: Alignment, { order, move, rows: changes, frame }: Patch): Alignment {
  let rows = order ? Array.from(order, (index) => alignment.rows[index]) : alignment.rows.slice();
  if (move) rows = rows.map((row) => row && moveRowColumns(row, move));
  for (const [index, fields] of changes) rows[index] = { ...rows[index], ...fields };
  return { ...alignment, ...frame, rows };
}

function patchBetween(before: Alignment, after: Alignment, move: ColumnMove | undefined): Patch {
  const order = matchRows(before.rows, after.rows);
  const rows: [number, Partial<Row>][] = [];
  for (let index = 0; index < after.rows.length; index++) {
    const [old, row] = [before.rows[order ? order[index] : index], after.rows[index]];
    if (old === row && !move) continue;
    const fields = old ? changedFields(move ? movedLike(old, move, row) : old, row, ROW_FIELDS) : row;
    if (Object.keys(fields).length > 0) rows.push([index, fields]);
  }
  return { order, move, rows, frame: changedFields<Frame>(before, after, FRAME_FIELDS) };
}

/** `old` after the move. Nearly always its columns are then those of `row`, and need not be made again. */
function movedLike(old: Row, move: ColumnMove, { columns }: Row): Row {
  let same = old.columns.length === columns.length;
  for (let base = 0; same && base < columns.length; base++) same = move[old.columns[base]] === columns[base];
  return same
    ? { ...moveRowColumns({ ...old, columns: new Int32Array(0) }, move), columns }
    : moveRowColumns(old, move);
}

/** A row is known by its identity, else by its name, else, renamed, by the identity of its bases, else, trimmed, by its source. */
function matchRows(before: readonly Row[], after: readonly Row[]): Int32Array | undefined {
  const inPlace = (row: Row, index: number): boolean => row.name === before[index].name;
  if (before.length === after.length && after.every(inPlace)) return undefined;

  const order = new Int32Array(after.length).fill(NEW_ROW);
  const unmatched = new Set(before.keys());
  for (const keyOf of [(row: Row) => row, (row: Row) => row.name, (row: Row) => row.bases]) {
    const indexOf = new Map<unknown, number>(Array.from(unmatched, (index) => [keyOf(before[index]), index]));
    after.forEach((row, at) => {
      const index = order[at] === NEW_ROW ? indexOf.get(keyOf(row)) : undefined;
      if (index !== undefined && unmatched.delete(index)) order[at] = index;
    });
  }
  const bySource = new Map<string | undefined, number[]>();
  const sourceOf = ({ name }: Row): string | undefined => coordinatesOf(name)?.source;
  for (const index of unmatched) {
    const source = sourceOf(before[index]);
    if (source !== undefined) bySource.set(source, [...(bySource.get(source) ?? []), index]);
  }
  after.forEach((row, at) => {
    if (order[at] === NEW_ROW) order[at] = bySource.get(sourceOf(row))?.shift() ?? NEW_ROW;
  });
  return before.length === after.length && order.every((index, at) => index === at) ? undefined : order;
}

function changedFields<Value>(old: Value, now: Value, fields: readonly (keyof Value)[]): Partial<Value> {
  const changed: Partial<Value> = {};
  for (const field of fields) if (!sameData(old[field], now[field])) changed[field] = now[field];
  return changed;
}

/** Deep equality of plain objects, arrays and typed arrays. */
export function sameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!a || !b || typeof a !== 'object' || typeof b !== 'object') return false;
  if (a instanceof Int32Array || a instanceof Uint8Array) return sameNumbers(a, b as ArrayLike<number>);
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length &&
    entries.every(([key, value]) => sameData(value, (b as Record<string, unknown>)[key]))
  );
}

function sameNumbers(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

function invertMove(target: ColumnMove): ColumnMove {
  const width = target.length - 1;
  const source = new Int32Array(target[width] + 1);
  for (let column = 0, old = 0; column < source.length; column++) {
    while (old < width && (target[old] < column || target[old + 1] === target[old])) old++;
    source[column] = old;
  }
  return source;
}
