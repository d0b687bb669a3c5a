import ListTree from '@lucide/svelte/icons/list-tree';
import type { Panel } from '../panels/panel.ts';
import TaxonomyPanel from './TaxonomyPanel.svelte';

export const panels: readonly Panel[] = [
  { id: 'taxonomy', title: 'Taxonomy', icon: ListTree, order: 30, component: TaxonomyPanel },
];
