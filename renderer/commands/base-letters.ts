// Someone who types bases without turning on Edit bases must not change the document unawares. So no command
// has A, C, G, T or U as its key, and a command whose key is an ambiguity code says what it did.
import { MASK_OF } from '../../core/model/bases.ts';
import { announceEdit } from '../state/announce.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { notify } from '../ui/notices.svelte.ts';
import type { Command } from './command.ts';
import { describeKeys } from './key-names.ts';
import { allCommands, commandNamed, runToEnd } from './run.ts';

export function isBaseLetter({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  return !ctrlKey && !metaKey && !altKey && key.length === 1 && MASK_OF[key.charCodeAt(0)] > 0;
}

function howToEditBases(): string {
  const letterKey = commandNamed('edit-bases').keys?.find((binding) => binding.length === 1) ?? '';
  return `To type bases, press ${describeKeys(letterKey)} first.`;
}

/** Answers a base letter that is no command's key. */
export function explainBaseLetter(key: string): void {
  const binding = `Alt+Key${key.toUpperCase()}`;
  const meant = allCommands().find(({ keys, inGrid }) => inGrid && keys?.includes(binding));
  const other = meant ? ` ${describeKeys(binding)} is “${meant.title}”.` : '';
  notify('Nothing was changed.', { detail: howToEditBases() + other });
}

/** Runs the command of a base letter, and tells of any edit that it makes. */
export async function runAnnounced(key: string, command: Command, count: number): Promise<void> {
  const { revision, opened } = workspace;
  // Once another command has begun, an edit may be that one's.
  const isLatest = await runToEnd(command, count);
  const { steps, done } = workspace.history;
  if (!isLatest || workspace.revision === revision || workspace.opened !== opened || done === 0) return;
  announceEdit(
    `${steps[done - 1].label}.`,
    `${key.toUpperCase()} is “${command.title}”. ${howToEditBases()}`,
  );
}
