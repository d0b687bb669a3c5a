import { preference } from '../state/preferences.svelte.ts';

/** The id of the panel on show; empty when the side bar is closed. */
export const shownPanel = preference('panel', 'review');
export const diagramShown = preference('diagram', true);

export function showPanel(id: string): void {
  shownPanel.value = id;
}

export function togglePanel(id: string): void {
  shownPanel.value = shownPanel.value === id ? '' : id;
}
