import type { Command } from '../commands/command.ts';
import { showPanel } from '../panels/side-bar.svelte.ts';
import { draft } from './draft.svelte.ts';
import { hits } from './hits.svelte.ts';

const inPanel = (action: () => Promise<void>) => (): Promise<void> => {
  showPanel('descriptor');
  return action();
};

export const commands: readonly Command[] = [
  {
    id: 'descriptor.generate',
    title: 'Generate a descriptor',
    menu: 'Structure',
    section: 'descriptor',
    run: inPanel(() => draft.generate()),
  },
  {
    id: 'descriptor.open',
    title: 'Open a descriptor…',
    menu: 'Structure',
    section: 'descriptor',
    run: inPanel(() => draft.open()),
  },
  {
    id: 'descriptor.save',
    title: 'Save the descriptor…',
    menu: 'Structure',
    section: 'descriptor',
    enabled: () => !draft.isEmpty,
    run: () => draft.save(),
  },
  {
    id: 'descriptor.search',
    title: 'Search with the descriptor',
    menu: 'Structure',
    section: 'descriptor',
    enabled: () => !draft.isEmpty && !hits.searching,
    run: inPanel(() => hits.search()),
  },
];
