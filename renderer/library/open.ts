import type { LibraryEntry } from '../../engine/library/library.ts';
import { openDialogs, showDialog } from '../ui/dialogs.svelte.ts';
import LibraryDialog from './LibraryDialog.svelte';
import { LibraryView } from './view.svelte.ts';

let shown: LibraryView | undefined;

/** The library's dialog, if it is the one in front. */
export function libraryInFront(): LibraryView | undefined {
  return openDialogs().at(-1)?.component === (LibraryDialog as unknown) ? shown : undefined;
}

/** Shows the library. With `picks`, gives the entry that the user chose. */
export function showLibrary({ picks = false } = {}): Promise<LibraryEntry | undefined> {
  shown = new LibraryView();
  void shown.load();
  return showDialog(LibraryDialog, { view: shown, picks });
}
