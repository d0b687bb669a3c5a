import Sprout from '@lucide/svelte/icons/sprout';
import type { Panel } from '../panels/panel.ts';
import SeedPanel from './SeedPanel.svelte';

export const panels: readonly Panel[] = [
  { id: 'seed', title: 'Seed', icon: Sprout, order: 20, component: SeedPanel },
];
