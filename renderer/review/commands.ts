import type { Command } from '../commands/command.ts';
import { showPanel } from '../panels/side-bar.svelte.ts';
import { examiner } from './examiner.svelte.ts';
import { relatives } from './relatives.svelte.ts';
import { review } from './review.svelte.ts';

const walking = { menu: 'Review', section: 'queue', inGrid: true } as const;
const fixing = { ...walking, section: 'suggestions' };
const isPreviewing = (): boolean => review.previewed !== undefined;
const carrying = { ...walking, section: 'relatives', enabled: () => relatives.proposal !== undefined };

function advance(count: number): Promise<void> {
  showPanel('review');
  return review.inTurn(() => review.advance(count));
}

export const commands: readonly Command[] = [
  { ...walking, id: 'review.next', title: 'Next doubtful place', keys: ['n'], run: advance },
  {
    ...walking,
    id: 'review.previous',
    title: 'Previous doubtful place',
    keys: ['Shift+n'],
    run: (count) => advance(-count),
  },
  {
    ...walking,
    id: 'review.mark',
    title: 'Mark as reviewed',
    keys: ['r'],
    run: () => review.inTurn(() => review.toggleReviewed()),
  },
  {
    ...walking,
    id: 'review.start',
    title: 'Examine the rows of a large alignment',
    enabled: () => examiner.awaitsRequest,
    run: () => examiner.wake(),
  },
  {
    ...walking,
    id: 'review.reference',
    title: 'Review reference rows too',
    checked: () => examiner.withReference,
    run(): void {
      examiner.withReference = !examiner.withReference;
      examiner.wake();
    },
  },
  {
    ...carrying,
    id: 'relatives.accept',
    title: 'Accept the fix for the relatives',
    keys: ['Enter'],
    run: () => relatives.accept(),
  },
  {
    ...carrying,
    id: 'relatives.dismiss',
    title: 'Leave the relatives as they are',
    keys: ['Escape'],
    run: () => relatives.dismiss(),
  },
  {
    ...fixing,
    id: 'suggestion.next',
    title: 'Preview the next suggestion',
    keys: ['s'],
    run: (count) => review.inTurn(() => review.cycle(count)),
  },
  {
    ...fixing,
    id: 'suggestion.previous',
    title: 'Preview the previous suggestion',
    keys: ['Shift+s'],
    run: (count) => review.inTurn(() => review.cycle(-count)),
  },
  {
    ...fixing,
    id: 'suggestion.accept',
    title: 'Accept the suggestion',
    keys: ['Enter'],
    enabled: () => isPreviewing() || review.isBusy,
    run: () => review.inTurn(() => review.accept()),
  },
  {
    ...fixing,
    id: 'suggestion.dismiss',
    title: 'Dismiss the suggestion',
    keys: ['Escape'],
    enabled: isPreviewing,
    run: () => review.showPresent(),
  },
  {
    ...fixing,
    id: 'review.leave',
    title: 'Stop showing the place',
    keys: ['Escape'],
    enabled: () => review.shown !== undefined,
    run: () => review.leave(),
  },
];
