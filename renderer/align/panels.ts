import Table from '@lucide/svelte/icons/table-2';
import type { Panel } from '../panels/panel.ts';
import ResultsPanel from './ResultsPanel.svelte';

export const panels: readonly Panel[] = [
  { id: 'results', title: 'Results', icon: Table, order: 0, component: ResultsPanel },
];
