import Dna from '@lucide/svelte/icons/dna';
import type { Panel } from '../panels/panel.ts';
import HelicesPanel from './HelicesPanel.svelte';

export const panels: readonly Panel[] = [
  { id: 'helices', title: 'Helices', icon: Dna, order: 15, component: HelicesPanel },
];
