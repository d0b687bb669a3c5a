import { preference } from '../state/preferences.svelte.ts';

const FIRST_PANEL = 'review';

/** The id of the panel on show; empty when the side bar is closed. */
export const shownPanel = preference('panel', FIRST_PANEL);
export const diagramShown = preference('diagram', true);
let lastShown = FIRST_PANEL;

export function showPanel(id: string): void {
  shownPanel.value = id;
}

export function togglePanel(id: string): void {
  lastShown = id;
  shownPanel.value = shownPanel.value === id ? '' : id;
}

export function toggleSideBar(): void {
  togglePanel(shownPanel.value || lastShown);
}
