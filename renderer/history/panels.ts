import GitCompare from '@lucide/svelte/icons/git-compare-arrows';
import History from '@lucide/svelte/icons/history';
import type { Panel } from '../panels/panel.ts';
import ChangesPanel from './ChangesPanel.svelte';
import HistoryPanel from './HistoryPanel.svelte';

export const panels: readonly Panel[] = [
  { id: 'changes', title: 'Changes', icon: GitCompare, order: 80, component: ChangesPanel },
  { id: 'history', title: 'History', icon: History, order: 81, component: HistoryPanel },
];
