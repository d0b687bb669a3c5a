import type { GridExtension } from '../grid/extension.ts';
import { taxa } from './taxa.svelte.ts';

export const extension: GridExtension = {
  bands: () => (taxa.showsProfile ? taxa.profile.bands : []),
};
