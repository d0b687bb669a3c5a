import type { Command } from '../commands/command.ts';
import { notify } from '../ui/notices.svelte.ts';
import { type FindKind, finder } from './finder.svelte.ts';

function opening(kind: FindKind, title: string, section: string, key: string): Command {
  return { id: `find.${kind}`, title, menu: 'Go', section, keys: [key], run: () => finder.open(kind) };
}

function stepping(id: string, key: string, direction: 1 | -1): Command {
  return {
    id: `find.${id}`,
    title: `Find the ${id} match`,
    menu: 'Go',
    section: 'find',
    keys: [key],
    enabled: () => finder.canFilter,
    run(count) {
      for (let step = 0; step < count; step++) if (!finder.go(direction)) return notify('No match');
    },
  };
}

export const commands: readonly Command[] = [
  opening('motif', 'Find a motif', 'find', '$mod+f'),
  opening('name', 'Find a name', 'find', '$mod+Shift+f'),
  stepping('next', 'F3', 1),
  stepping('previous', 'Shift+F3', -1),
  opening('column', 'Go to a column', 'go to', '$mod+g'),
  opening('position', 'Go to a position', 'go to', '$mod+Shift+g'),
  opening('helix', 'Go to a helix or region', 'go to', 'Alt+KeyH'),
];
