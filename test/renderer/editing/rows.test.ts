import { beforeEach, expect, test } from 'vitest';
import { removeTargetRows } from '../../../renderer/editing/rows.ts';
import { workspace } from '../../../renderer/state/workspace.svelte.ts';
import { waitingNotices } from '../../../renderer/ui/notices.svelte.ts';
import { view } from '../../../renderer/view/view.svelte.ts';
import { alignmentOf } from '../../support/structures.ts';

const cursorName = () => workspace.alignment.rows[workspace.cursor.row].name;

beforeEach(() => {
  workspace.open(alignmentOf(['AC', 'AC', 'AC', 'AC', 'AC']));
  view.setOrder([3, 0, 4, 1, 2]);
});

test('after a removal the cursor goes down the screen, and up from its foot', () => {
  workspace.cursor = { row: 4, column: 1 };
  const visited = [1, 2, 3, 4].map(() => {
    removeTargetRows();
    return cursorName();
  });
  expect([visited, workspace.cursor.column]).toEqual([['r2', 'r3', 'r1', 'r4'], 1]);
});

test('it passes over the other removed rows, and over hidden ones', () => {
  view.setFilter('test', { label: 'test', keeps: ({ name }) => name !== 'r2' });
  workspace.cursor = { row: 0, column: 0 };
  workspace.selection = { rows: [0, 4], from: 0, to: 2 };
  removeTargetRows();
  expect(cursorName()).toBe('r3');
});

test('the notice of a removal undoes it, and is withdrawn by any other change', () => {
  removeTargetRows();
  waitingNotices().at(-1)!.action!.run();
  expect([workspace.alignment.rows.length, cursorName()]).toEqual([5, 'r1']);
  removeTargetRows();
  workspace.undo();
  expect(waitingNotices()).toEqual([]);
});
