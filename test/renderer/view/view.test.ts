import { beforeEach, expect, test } from 'vitest';
import { addingColumns, moveColumns } from '../../../core/model/move-columns.ts';
import { parseRow } from '../../../core/model/row.ts';
import { workspace } from '../../../renderer/state/workspace.svelte.ts';
import { view } from '../../../renderer/view/view.svelte.ts';
import { alignmentOf } from '../../support/structures.ts';

const shownColumns = () => [...view.columns.columns];
const shownLines = () => view.arrangement.lines.map((line) => (line.kind === 'row' ? line.row : line.label));
const withFirstRow = (text: string) => ({
  ...workspace.alignment,
  rows: workspace.alignment.rows.with(0, parseRow('r1', text)),
});

beforeEach(() => {
  view.columnHiding = 'empty';
  workspace.open(alignmentOf(['-A-C--', '-A---G', '-A----']));
});

test('empty columns hide and show without changing the document', () => {
  const { alignment } = workspace;
  expect(shownColumns()).toEqual([1, 3, 5]);
  expect(workspace.cursor.column).toBe(1);
  view.setColumnHiding('none');
  expect(shownColumns()).toEqual([0, 1, 2, 3, 4, 5]);
  expect(workspace.alignment).toBe(alignment);
});

test('a column that a base enters appears, and the one that it leaves stays', () => {
  workspace.change('Slide', withFirstRow('-A--C-'));
  expect(shownColumns()).toEqual([1, 3, 4, 5]);
});

test("a preview's columns are shown only while it is", () => {
  workspace.preview = withFirstRow('-AC---');
  expect(shownColumns()).toEqual([1, 2, 3, 5]);
  workspace.preview = undefined;
  expect(shownColumns()).toEqual([1, 3, 5]);
});

test('an inserted column is shown though it is empty', () => {
  const move = addingColumns(Int32Array.of(0, 0, 0, 1, 0, 0, 0));
  workspace.change('Insert', moveColumns(workspace.alignment, move), { move });
  expect(shownColumns()).toEqual([1, 3, 4, 6]);
});

test('a filter takes the cursor to a row that it keeps, and hides the columns that those leave empty', () => {
  view.setFilter('test', { label: 'test', keeps: ({ name }) => name !== 'r1' });
  expect([shownLines(), shownColumns(), workspace.cursor.row]).toEqual([[1, 2], [1, 5], 1]);
});

test('revealing a cell overrides the filter, the collapsed group and the hidden column', () => {
  view.setFilter('test', { label: 'test', keeps: ({ name }) => name === 'r3' });
  view.setGrouping({ label: 'test', pathOf: () => ['all'] });
  view.toggleGroup('all');
  expect(shownLines()).toEqual(['all']);
  view.reveal({ row: 0, column: 0 });
  expect([shownLines(), shownColumns()]).toEqual([
    ['all', 0, 2],
    [0, 1, 3],
  ]);
});

test('a renamed row keeps its pin and its place', () => {
  view.setOrder([2, 1, 0]);
  view.setPinned(['r1']);
  const rows = workspace.alignment.rows.map((row) => ({ ...row, name: row.name.replace(/r[13]/, 'new_$&') }));
  workspace.change('Rename', { ...workspace.alignment, rows });
  expect(shownLines()).toEqual([0, 2, 1]);
});

test('a selection does not keep rows that are hidden', () => {
  workspace.selection = { rows: [0, 1], from: 1, to: 2 };
  view.setFilter('test', { label: 'test', keeps: ({ name }) => name !== 'r2' });
  expect(workspace.selection).toBeUndefined();
});

test('another document starts with a clean view', () => {
  view.setOrder([2, 1, 0]);
  view.setPinned(['r2']);
  expect(shownLines()).toEqual([1, 2, 0]);
  workspace.open(alignmentOf(['A', 'A', 'A']));
  expect(shownLines()).toEqual([0, 1, 2]);
});
