import ScanSearch from '@lucide/svelte/icons/scan-search';
import type { Panel } from '../panels/panel.ts';
import DescriptorPanel from './DescriptorPanel.svelte';

export const panels: readonly Panel[] = [
  { id: 'descriptor', title: 'Descriptor', icon: ScanSearch, order: 50, component: DescriptorPanel },
];
