import type { MenuItemConstructorOptions as Item } from 'electron';
import { expect, test, vi } from 'vitest';
import { menuTemplate } from '../../electron/menu-template.ts';
import { acceleratorOf } from '../../renderer/commands/key-names.ts';

const entry = (id: string, keys: string) => ({
  id,
  title: id,
  accelerator: acceleratorOf(keys),
  enabled: true,
});
const sections = [
  [entry('save', '$mod+Shift+KeyS'), entry('copy', '$mod+c')],
  [entry('slide', 'Alt+ArrowLeft'), entry('next', 'n')],
];
const shown = (menu: Item) => (menu.submenu as Item[]).filter(({ visible }) => visible !== false);

test('menus show the keys but leave them to the window', () => {
  const run = vi.fn();
  const items = shown(menuTemplate([{ title: 'Edit', sections }], false, run)[0]);
  expect(items.map((item) => item.accelerator ?? item.type)).toEqual([
    'CmdOrCtrl+Shift+S',
    'CmdOrCtrl+C',
    'separator',
    'Alt+Left',
    'N',
  ]);
  expect(items[0].registerAccelerator).toBe(false);
  (items[1].click as () => void)();
  expect(run).toHaveBeenCalledWith('copy');
});

test('on macOS no menu takes a key that a text field needs', () => {
  const edit = menuTemplate([{ title: 'Edit', sections }], true, vi.fn()).find(
    ({ label }) => label === 'Edit',
  )!;
  expect(shown(edit).flatMap(({ accelerator }) => accelerator ?? [])).toEqual(['CmdOrCtrl+Shift+S']);
  expect(edit.submenu).toContainEqual({ role: 'paste', visible: false });
});

test('on macOS the File menu closes the window, which gives it Cmd+W', () => {
  const file = menuTemplate([{ title: 'File', sections }], true, vi.fn()).find(
    ({ label }) => label === 'File',
  )!;
  expect(file.submenu).toContainEqual({ role: 'close' });
});
