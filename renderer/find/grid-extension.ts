import type { GridExtension } from '../grid/extension.ts';
import { finder } from './finder.svelte.ts';
import { motifSpans } from './searches.ts';

export const extension: GridExtension = {
  marks: (row) =>
    finder.motif ? motifSpans(finder.motif, row).map((span) => ({ ...span, style: 'found' })) : [],
};
