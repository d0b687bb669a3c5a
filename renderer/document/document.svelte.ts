import type { Origin, Stamp } from '../../engine/service/calls/documents.ts';
import { stemOf } from '../files/file-names.ts';
import { workspace } from '../state/workspace.svelte.ts';

/** Where the alignment in the workspace came from, and how it stands with its file. */
class OpenDocument {
  isOpen = $state(false);
  name = $state('');
  origin: Origin | undefined = $state.raw();
  /** The file's stamp when last looked at. */
  stampOnDisk: Stamp | undefined = $state();
  /** The name without its extensions, to name exports by. */
  readonly stem = $derived(stemOf(this.name));
  readonly unsaved = $derived(this.isOpen && workspace.unsaved);
  readonly changedOnDisk = $derived(this.origin !== undefined && this.stampOnDisk !== this.origin.stamp);

  attach(name: string, origin: Origin | undefined): void {
    this.name = name;
    this.origin = origin;
    this.stampOnDisk = origin?.stamp;
  }
}

export const openDocument = new OpenDocument();
