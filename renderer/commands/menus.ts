import { type Command, MENUS, type Menu } from './command.ts';

/** Sections that lead or end their menu; the others come between, in the order of their declaration. */
const LEADING = ['open', 'save', 'align', 'history', 'undo'];
const TRAILING = ['panels', 'theme', 'close', 'about'];

export interface MenuContent {
  readonly title: Menu;
  readonly sections: readonly (readonly Command[])[];
}

function placeOf(section: string): number {
  return LEADING.includes(section)
    ? LEADING.indexOf(section) - LEADING.length
    : TRAILING.indexOf(section) + 1;
}

/** Commands by menu and section, leaving out menus that have none. */
export function arrange(commands: readonly Command[]): MenuContent[] {
  return MENUS.map((title) => {
    const own = commands.filter(({ menu }) => menu === title);
    const names = [...new Set(own.map(({ section }) => section))].sort((a, b) => placeOf(a) - placeOf(b));
    return { title, sections: names.map((name) => own.filter(({ section }) => section === name)) };
  }).filter(({ sections }) => sections.length > 0);
}

export function menusOf(commands: readonly Command[]): MenuContent[] {
  return arrange(commands.filter(({ keysOnly }) => !keysOnly));
}

/** The commands that have keys, for the shortcut sheet and the manual. */
export function shortcutsOf(commands: readonly Command[]): { title: Menu; commands: Command[] }[] {
  return arrange(commands.filter(({ keys }) => keys?.length)).map(({ title, sections }) => ({
    title,
    commands: sections.flat(),
  }));
}
