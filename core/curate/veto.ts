import { type Alignment, consensusStructure } from '../model/alignment.ts';
import { isReferenceRow } from '../model/document-tags.ts';
import { type ColumnMove, moveRowColumns } from '../model/move-columns.ts';
import { type Row, baseAt, trackOf } from '../model/row.ts';
import { UNPAIRED } from '../model/structure.ts';
import { ownPairs } from '../structure/row-pairs.ts';
import { withoutCutBases } from './cut/cut.ts';
import { NEW_ROW, type Patch, sameData } from './edit.ts';
import { LOCKED, baseLocks, columnLocks } from './marks.ts';

/** Why a change is not allowed. */
export interface Veto {
  readonly cause: 'reference' | 'lock';
  readonly message: string;
}

/** The first rule that the change breaks, if any. It costs as much as the rows that changed. */
export function findVeto(
  before: Alignment,
  after: Alignment,
  { order, move, rows }: Patch,
  protectReference: boolean,
): Veto | undefined {
  const isProtected = (row: Row): boolean => protectReference && isReferenceRow(row);
  if (order) {
    const kept = new Set(order);
    for (const row of before.rows.filter((_, index) => !kept.has(index))) {
      if (isProtected(row)) return referenceVeto(row);
      if (trackOf(row, LOCKED.key)) return { cause: 'lock', message: `${row.name} has locked bases.` };
    }
  }
  for (const [index] of rows) {
    const source = order ? order[index] : index;
    if (source === NEW_ROW) continue;
    const [old, row] = [before.rows[source], after.rows[index]];
    const moved = move ? moveRowColumns(old, move) : old;
    if (isProtected(old) && !sameData(substanceOf(moved), substanceOf(row))) return referenceVeto(old);
    const column = move ? brokenLockInMove(before, after, move, old, row) : brokenLock(after, old, row);
    if (column !== undefined)
      return { cause: 'lock', message: `${old.name} is locked at column ${column + 1}.` };
  }
  return before.width === after.width ? lockedPairVeto(before, after) : undefined;
}

function referenceVeto({ name }: Row): Veto {
  return { cause: 'reference', message: `${name} is a reference row, and is protected.` };
}

/** What protection guards. Marks, lineages and layouts may change freely. */
function substanceOf(row: Row): unknown[] {
  return [row.name, row.bases, row.columns, ownPairs(row)];
}

/** A column in which a locked base was moved or changed, or which is locked and gained a base. */
function brokenLock(frame: Alignment, old: Row, row: Row): number | undefined {
  const [wasLocked, isLocked] = [baseLocks(frame, old), columnLocks(frame)];
  const sameCount = old.bases.length === row.bases.length;
  const kept = (column: number, base: number): boolean =>
    row.bases[baseAt(row.columns, column)] === old.bases[base] &&
    (!sameCount || row.columns[base] === column);
  return (
    old.columns.find((column, base) => wasLocked(base) && !kept(column, base)) ??
    row.columns.find((column) => isLocked(column) && baseAt(old.columns, column) < 0)
  );
}

/** The same where columns come or go. A locked base may not go with its column. */
function brokenLockInMove(
  before: Alignment,
  after: Alignment,
  move: ColumnMove,
  old: Row,
  row: Row,
): number | undefined {
  const stays = (column: number): boolean => move[column + 1] > move[column];
  if (old.columns.every(stays)) return brokenLock(after, moveRowColumns(old, move), row);
  const isLocked = baseLocks(before, old);
  const mask = Uint8Array.from({ length: before.width }, (_, column) => Number(stays(column)));
  return (
    old.columns.find((column, base) => isLocked(base) && !stays(column)) ??
    brokenLock(after, moveRowColumns(withoutCutBases(old, mask), move), row)
  );
}

function lockedPairVeto(before: Alignment, after: Alignment): Veto | undefined {
  const [old, now, locked] = [consensusStructure(before), consensusStructure(after), columnLocks(before)];
  if (old === now) return undefined;
  for (let column = 0; column < before.width; column++) {
    if (locked(column) && (old?.[column] ?? UNPAIRED) !== (now?.[column] ?? UNPAIRED))
      return { cause: 'lock', message: `Column ${column + 1} is locked.` };
  }
  return undefined;
}
