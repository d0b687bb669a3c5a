import { columnsOfAllBases } from '../../model/clipped.ts';
import type { Row } from '../../model/row.ts';
import { coordinatesOf, hasFalseCoordinates, nameOf, narrowed, noteOnRows } from '../coordinates.ts';
import type { ColumnMask } from './cut.ts';

/** Each row's name after a cut, and what the user should hear of the names that are then not true. */
export function namesAfterCut(
  rows: readonly Row[],
  mask: ColumnMask,
  renumber: boolean,
): { names: string[]; notes: string[] } {
  const [stale, alreadyFalse, holed]: Row[][] = [[], [], []];
  const names = rows.map((row) => {
    const { name } = row;
    const stated = coordinatesOf(name);
    const kept = row.columns.reduce((count, column) => count + Math.sign(mask[column]), 0);
    if (kept === 0 || kept === row.bases.length || !stated) return name;
    if (!renumber || hasFalseCoordinates(row)) {
      (renumber ? alreadyFalse : stale).push(row);
      return name;
    }
    // A cut row loses its clipped bases too, and they count in its name.
    const columns = columnsOfAllBases(row);
    const stays = (column: number): boolean => mask[column] > 0;
    const [first, last] = [columns.findIndex(stays), columns.findLastIndex(stays)];
    const renamed = nameOf(narrowed(stated, first, last));
    if (last - first + 1 > kept) holed.push({ ...row, name: renamed });
    return renamed;
  });
  const notes = [
    ...noteOnRows(stale, 'lost bases but kept the old coordinates, which --renumber brings up to date'),
    ...noteOnRows(alreadyFalse, 'kept the old coordinates, because these did not match the number of bases'),
    ...noteOnRows(holed, 'lost bases between the ends, so the coordinates span more bases than are left'),
  ];
  return { names, notes };
}
