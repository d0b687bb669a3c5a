import type { Command } from '../commands/command.ts';
import { changes } from './changes.svelte.ts';

const comparing = { menu: 'Review', section: 'changes', inGrid: true } as const;

export const commands: readonly Command[] = [
  {
    ...comparing,
    id: 'changes.automatic',
    title: 'Show the automatic alignment',
    keys: ['o'],
    checked: () => changes.showsAutomatic,
    run: () => changes.toggleAutomatic(),
  },
  {
    ...comparing,
    id: 'changes.back',
    title: 'Back to the document',
    keys: ['Escape'],
    keysOnly: true,
    enabled: () => changes.showsAutomatic,
    run: () => changes.toggleAutomatic(),
  },
  {
    ...comparing,
    id: 'changes.revert',
    title: 'Revert to the automatic alignment here',
    keys: ['Shift+o'],
    enabled: () => changes.canRevert,
    run: () => changes.revert(),
  },
];
