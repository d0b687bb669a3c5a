/** Where the alignment in the workspace came from, and whether it is saved. */
class OpenDocument {
  isOpen = $state(false);
  name = $state('');
  /** The name without its extensions, to name exports by. */
  readonly stem = $derived(this.name.replace(/\.\w+(\.gz)?$/i, ''));
}

export const openDocument = new OpenDocument();
