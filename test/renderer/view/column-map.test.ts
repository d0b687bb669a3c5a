import { expect, test } from 'vitest';
import { ColumnMap, hideColumns } from '../../../renderer/view/column-map.ts';
import { alignmentOf } from '../../support/structures.ts';

test('steps pass over hidden columns and stop at the ends', () => {
  const map = new ColumnMap(10, (column) => [2, 5, 6].includes(column));
  expect([map.step(2, 1), map.step(5, -1), map.step(2, 9), map.step(2, -9)]).toEqual([5, 2, 6, 2]);
  expect([map.step(3, 1), map.step(3, -1), map.step(9, 0)]).toEqual([5, 2, 6]);
});

test('showing columns that are shown makes no new map, so nothing is redrawn', () => {
  const map = new ColumnMap(4, (column) => column > 1);
  expect(map.showing([2, 3])).toBe(map);
  expect([...map.showing([0]).columns]).toEqual([0, 2, 3]);
});

test('a sparse column hides unless it is paired', () => {
  const alignment = alignmentOf(['AGAC-', ...Array(30).fill('A----')], '.<.>.');
  const kept = [...alignment.rows.keys()];
  expect([...hideColumns(alignment, kept, 'empty').columns]).toEqual([0, 1, 2, 3]);
  expect([...hideColumns(alignment, kept, 'sparse').columns]).toEqual([0, 1, 3]);
});

test('with no base at all, every column is shown', () => {
  expect(hideColumns(alignmentOf(['---']), [0], 'empty').count).toBe(3);
});
