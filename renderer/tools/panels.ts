import Diff from '@lucide/svelte/icons/file-diff';
import Stethoscope from '@lucide/svelte/icons/stethoscope';
import type { Panel } from '../panels/panel.ts';
import CheckPanel from './CheckPanel.svelte';
import ComparePanel from './ComparePanel.svelte';

export const panels: readonly Panel[] = [
  { id: 'check', title: 'Check', icon: Stethoscope, order: 70, component: CheckPanel },
  { id: 'compare', title: 'Compare', icon: Diff, order: 71, component: ComparePanel },
];
