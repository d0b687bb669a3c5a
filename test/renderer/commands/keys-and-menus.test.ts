import { expect, test } from 'vitest';
import { CONTEXT_MENUS } from '../../../renderer/commands/context-menus.ts';
import { describeKeys } from '../../../renderer/commands/key-names.ts';
import { isForText } from '../../../renderer/commands/keys.svelte.ts';
import { COMMANDS } from '../../../renderer/commands/registry.ts';

test('every entry of a right-click menu is a command', () => {
  const entries: string[] = Object.values(CONTEXT_MENUS).flat(2);
  expect(entries.filter((entry) => !COMMANDS.some(({ id }) => id === entry))).toEqual([]);
});

test('no command has a base as its key, in either case', () => {
  const isBase = (binding: string) => /^(Shift\+)?[ACGTU]$/.test(describeKeys(binding, false));
  expect(COMMANDS.filter(({ keys }) => keys?.some(isBase)).map(({ id }) => id)).toEqual([]);
});

test.each([
  ['[', ['altKey'], 'mac', true],
  ['#', ['altKey'], 'mac', true],
  ['Dead', ['altKey'], 'mac', true],
  ['k', ['metaKey'], 'mac', false],
  ['v', ['metaKey'], 'mac', true],
  ['[', ['ctrlKey', 'altKey'], 'other', true],
  ['h', ['altKey'], 'other', false],
  ['s', ['ctrlKey'], 'other', false],
  ['s', [], 'other', true],
  ['F3', [], 'other', false],
])('%s with %j on %s systems belongs to a text field: %s', (key, held, system, belongs) => {
  const modifiers = Object.fromEntries(held.map((name) => [name, true]));
  const event = { key, ctrlKey: false, metaKey: false, altKey: false, ...modifiers };
  expect(isForText(event, system === 'mac')).toBe(belongs);
});
