import { tick } from 'svelte';
import type * as Calls from '../../engine/service/calls/documents.ts';
import { focusGrid } from '../commands/keys.svelte.ts';
import { engineCalls } from '../host/calls.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { openDocument } from './document.svelte.ts';

const documents = engineCalls<typeof Calls>('documents');

export async function openFirstFile(): Promise<void> {
  const file = await documents().firstFile();
  if (!file) return;
  workspace.open(await documents().open(file));
  openDocument.name = file.name;
  openDocument.isOpen = true;
  await tick();
  focusGrid();
}
