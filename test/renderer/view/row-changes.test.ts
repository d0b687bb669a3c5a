import { expect, test } from 'vitest';
import { parseRow } from '../../../core/model/row.ts';
import { enteredColumns, sameRoster } from '../../../renderer/view/row-changes.ts';
import { alignmentOf } from '../../support/structures.ts';

const { rows } = alignmentOf(['AC--', '-C-G']);
const slid = rows.with(0, { ...rows[0], columns: Int32Array.of(0, 2) });

test('moving bases leaves the roster alone; a rename, a tag or a new order does not', () => {
  expect(sameRoster(rows, slid)).toBe(true);
  expect(sameRoster(rows, rows.with(0, { ...rows[0], name: 'new' }))).toBe(false);
  expect(sameRoster(rows, rows.with(0, { ...rows[0], tags: [{ key: 'A', value: 'b' }] }))).toBe(false);
  expect(sameRoster(rows, rows.toReversed())).toBe(false);
});

test('a column is entered by a moved base or a new row, not by a new order', () => {
  expect(enteredColumns(rows, slid)).toEqual([2]);
  expect(enteredColumns(rows, [...rows, parseRow('new', 'A--G')])).toEqual([0, 3]);
  expect(enteredColumns(rows, rows.toReversed())).toEqual([]);
});
