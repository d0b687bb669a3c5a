import { differencesFromAutomatic } from '../../core/curate/automatic.ts';
import type { GridExtension } from '../grid/extension.ts';
import { shownPanel } from '../panels/side-bar.svelte.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { changes } from './changes.svelte.ts';

export const extension: GridExtension = {
  marks(row, index) {
    if (shownPanel.value !== 'changes' && !changes.showsAutomatic) return [];
    const edited = changes.showsAutomatic ? workspace.alignment.rows[index] : row;
    return differencesFromAutomatic(edited).map(({ from, to }) => ({ from, to, style: 'changed' }));
  },
};
