import type { Command } from '../commands/command.ts';
import { describeKeys } from '../commands/key-names.ts';
import { menusOf } from '../commands/menus.ts';
import { showMenuAtCursor } from '../commands/right-click.svelte.ts';
import { allCommands, isEnabled, runCommand } from '../commands/run.ts';
import { PANELS } from '../panels/registry.ts';
import { diagramShown, showPanel, shownPanel, toggleSideBar } from '../panels/side-bar.svelte.ts';
import { themeChoice } from '../theme/theme.svelte.ts';
import { showDialog } from '../ui/dialogs.svelte.ts';
import Picker from '../ui/Picker.svelte';
import About from './About.svelte';
import { focusNextRegion } from './regions.ts';
import ShortcutSheet from './ShortcutSheet.svelte';

async function showPalette(): Promise<void> {
  const offered = menusOf(allCommands())
    .flatMap(({ sections }) => sections.flat())
    .filter(({ id }) => id !== 'app.palette');
  const items = offered.map((command) => ({
    title: command.title,
    detail: command.menu,
    keys: command.keys && describeKeys(command.keys[0]),
    disabled: !isEnabled(command),
  }));
  const index = await showDialog(Picker, { label: 'Command', placeholder: 'Type a command', items });
  if (index !== undefined) runCommand(offered[index].id);
}

const panes = { menu: 'View', section: 'panels' } as const;
const help = { menu: 'Help', section: 'learn', withoutDocument: true } as const;
const focus = { menu: 'Go', section: 'panels', withoutDocument: true, keysOnly: true } as const;
const THEMES = [
  ['light', 'Light theme'],
  ['dark', 'Dark theme'],
  ['system', 'System theme'],
] as const;

export const commands: readonly Command[] = [
  {
    ...help,
    id: 'app.palette',
    title: 'Command palette…',
    keys: ['$mod+k', '$mod+Shift+p'],
    run: showPalette,
  },
  {
    ...help,
    id: 'app.shortcuts',
    title: 'Keyboard shortcuts',
    keys: ['F1', '$mod+Slash'],
    run: () => showDialog(ShortcutSheet, {}),
  },
  { ...help, id: 'app.about', title: 'About Stemwise', section: 'about', run: () => showDialog(About, {}) },
  { ...focus, id: 'app.nextPane', title: 'Next pane', keys: ['F6'], run: () => focusNextRegion(1) },
  {
    ...focus,
    id: 'app.previousPane',
    title: 'Previous pane',
    keys: ['Shift+F6'],
    run: () => focusNextRegion(-1),
  },
  {
    id: 'app.contextMenu',
    title: 'Open the right-click menu',
    menu: 'Edit',
    section: 'clipboard',
    keys: ['Shift+F10', 'ContextMenu'],
    inGrid: true,
    keysOnly: true,
    run: showMenuAtCursor,
  },
  {
    ...panes,
    id: 'view.sideBar',
    title: 'Side bar',
    keys: ['$mod+b'],
    checked: () => shownPanel.value !== '',
    run: toggleSideBar,
  },
  {
    ...panes,
    id: 'view.diagram',
    title: 'Structure diagram',
    keys: ['$mod+Shift+b'],
    checked: () => diagramShown.value,
    run: () => void (diagramShown.value = !diagramShown.value),
  },
  ...PANELS.map(({ id, title }): Command => ({
    menu: 'Go',
    section: 'panels',
    id: `panel.${id}`,
    title: `${title} panel`,
    run: () => showPanel(id),
  })),
  ...THEMES.map(([choice, title]): Command => ({
    id: `theme.${choice}`,
    title,
    menu: 'View',
    section: 'theme',
    withoutDocument: true,
    checked: () => themeChoice.value === choice,
    run: () => void (themeChoice.value = choice),
  })),
];
