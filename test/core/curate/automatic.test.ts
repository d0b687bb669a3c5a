import { expect, test } from 'vitest';
import { automaticPlacement, differencesFromAutomatic } from '../../../core/curate/automatic.ts';
import { deleteBases, writeBase } from '../../../core/curate/bases.ts';
import { insertColumns, removeEmptyColumns } from '../../../core/curate/columns.ts';
import { HAND_PLACED, markedSpans } from '../../../core/curate/marks.ts';
import { revertBases } from '../../../core/curate/place-bases.ts';
import type { Alignment } from '../../../core/model/alignment.ts';
import { makeRow, rowText } from '../../../core/model/row.ts';
import { reopened, slid } from '../../support/curation.ts';
import { alignmentOf } from '../../support/structures.ts';

const start = alignmentOf(['AAGG--CC-UU']);
const edited = slid(start, 0, 2, 4, 2);

function automaticText({ rows: [row], width }: Alignment) {
  const { bases, columns } = automaticPlacement(row);
  return rowText(makeRow({ ...row, bases }, columns), width);
}

test('the automatic alignment outlasts further edits, saving and new columns', async () => {
  const further = await reopened(slid(edited, 0, 4, 6, 1));
  expect(rowText(further.rows[0], 11)).toBe('AA--GG-CCUU');
  expect(automaticText(further)).toBe('AAGG--CC-UU');
  expect(automaticText(await reopened(insertColumns(further, 3, 2).alignment))).toBe('AAG--G--CC-UU');
});

test('it keeps every base when a column that it used is removed', () => {
  const { alignment } = removeEmptyColumns(edited, { from: 3, to: 4 })!;
  expect(automaticText(alignment)).toMatch(/^AAG(-G|G-)CC-UU$/);
});

test('a row that returns to it keeps no trace', () => {
  expect(markedSpans(edited.rows[0], HAND_PLACED)).toEqual([{ from: 2, to: 4 }]);
  expect(slid(edited, 0, 2, 4, -2).rows).toEqual(start.rows);
});

test('each difference is listed, and reverts alone', () => {
  const [row] = slid(edited, 0, 6, 7, -1).rows;
  const differences = differencesFromAutomatic(row);
  expect(differences).toEqual([
    { from: 2, to: 6, bases: { from: 2, to: 4 } },
    { from: 8, to: 10, bases: { from: 6, to: 7 } },
  ]);
  expect(revertBases(row, differences[1].bases)).toEqual(edited.rows[0]);
});

test('typed and deleted bases are differences too', () => {
  const row = deleteBases(writeBase(start.rows[0], 4, 'U'.charCodeAt(0)), { from: 0, to: 1 });
  expect(rowText(row, 11)).toBe('-AGGU-CC-UU');
  expect(automaticText({ ...start, rows: [row] })).toBe('AAGG--CC-UU');
  expect(revertBases(writeBase(start.rows[0], 0, 'C'.charCodeAt(0)), { from: 0, to: 1 })).toEqual(
    start.rows[0],
  );
});
