import { expect, test } from 'vitest';
import { describeKeys } from '../../../renderer/commands/key-names.ts';
import { shortcutsOf } from '../../../renderer/commands/menus.ts';
import { COMMANDS } from '../../../renderer/commands/registry.ts';

const code = (binding: string) => {
  const keys = describeKeys(binding, false);
  return keys.includes('`') ? `\`\` ${keys} \`\`` : `\`${keys}\``;
};

function keysPage() {
  const tables = shortcutsOf(COMMANDS).flatMap(({ title, commands }) => [
    `\n## ${title}\n`,
    ...commands.map(({ title, keys }) => `- ${title.replace(/…$/, '')}: ${keys!.map(code).join(', ')}`),
  ]);
  return `<!-- Made from the app's commands. To renew it: npx vitest run registry --update -->

# Keys

On a Mac, press ⌘ for Ctrl and ⌥ for Alt. Keys that edit or move the cursor work while the grid has the focus,
and a number typed first repeats them.
\`F1\` shows this list in the app, and \`Ctrl+K\` finds any command by name, with keys or without.
${tables.join('\n')}
`;
}

test('the manual lists the present keys', async () => {
  await expect(keysPage()).toMatchFileSnapshot('../../../docs/keys.md');
});

test('no two commands share an id or a title', () => {
  for (const names of [COMMANDS.map(({ id }) => id), COMMANDS.map(({ title }) => title)])
    expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
});

test('no command hides another with the same keys', () => {
  const bound = COMMANDS.flatMap((command) =>
    (command.keys ?? []).map((binding) => ({ command, keys: describeKeys(binding, false) })),
  );
  const hidden = bound.filter(({ keys }, at) =>
    bound.slice(0, at).some((earlier) => earlier.keys === keys && !earlier.command.enabled),
  );
  expect(hidden.map(({ command, keys }) => `${command.id}: ${keys}`)).toEqual([]);
});

test('no command needs keys that browsers keep for themselves', () => {
  const firstKeys = COMMANDS.flatMap(({ keys }) => (keys ? describeKeys(keys[0], false) : []));
  expect(firstKeys.filter((keys) => /^Ctrl\+(Shift\+)?[NTWQ]$/.test(keys))).toEqual([]);
});

test('keys are written as each system writes them', () => {
  expect(describeKeys('$mod+Shift+KeyZ', false)).toBe('Ctrl+Shift+Z');
  expect(describeKeys('$mod+Alt+BracketLeft', true)).toBe('⌘⌥[');
});
