import { workspace } from '../state/workspace.svelte.ts';

export const mode = $state({
  /** Letters and Delete change the sequence itself. */
  editsBases: false,
  /** The first end of a pair that is being made. */
  pairFrom: undefined as number | undefined,
});

workspace.onEdit(() => (mode.pairFrom = undefined));
workspace.onOpen(() => Object.assign(mode, { editsBases: false, pairFrom: undefined }));
