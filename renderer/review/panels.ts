import ListChecks from '@lucide/svelte/icons/list-checks';
import type { Panel } from '../panels/panel.ts';
import ReviewPanel from './ReviewPanel.svelte';

export const panels: readonly Panel[] = [
  { id: 'review', title: 'Review', icon: ListChecks, order: 10, component: ReviewPanel },
];
