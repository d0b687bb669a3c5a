import type { Command } from '../commands/command.ts';
import { showPanel } from '../panels/side-bar.svelte.ts';
import { review } from './review.svelte.ts';

const walking = { menu: 'Review', section: 'queue', inGrid: true } as const;
const fixing = { ...walking, section: 'suggestions' };
const isPreviewing = (): boolean => review.previewed !== undefined;

function advance(count: number): void {
  showPanel('review');
  review.advance(count);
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
    run: () => review.toggleReviewed(),
  },
  {
    ...walking,
    id: 'review.reference',
    title: 'Review reference rows too',
    checked: () => review.withReference,
    run(): void {
      review.withReference = !review.withReference;
      review.wake();
    },
  },
  {
    ...fixing,
    id: 'suggestion.next',
    title: 'Preview the next suggestion',
    keys: ['s'],
    run: (count) => review.cycle(count),
  },
  {
    ...fixing,
    id: 'suggestion.previous',
    title: 'Preview the previous suggestion',
    keys: ['Shift+s'],
    run: (count) => review.cycle(-count),
  },
  {
    ...fixing,
    id: 'suggestion.accept',
    title: 'Accept the suggestion',
    keys: ['Enter'],
    enabled: isPreviewing,
    run: () => review.accept(),
  },
  {
    ...fixing,
    id: 'suggestion.dismiss',
    title: 'Dismiss the suggestion',
    keys: ['Escape'],
    enabled: isPreviewing,
    run: () => review.dismiss(),
  },
];
