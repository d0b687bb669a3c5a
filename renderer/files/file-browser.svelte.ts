import { InputError } from '../../core/model/input-error.ts';
import type { Entry, Listing } from '../../engine/service/calls/files.ts';
import type { FileRequest } from '../../engine/service/desktop-bridge.ts';
import type { ChosenFile } from '../../engine/service/protocol.ts';
import { askToConfirm } from '../ui/ask.ts';
import { files } from './engine-files.ts';
import { extensionOf } from './file-names.ts';

const byName = new Intl.Collator(undefined, { numeric: true }).compare;
let lastFolder: ChosenFile | undefined;

/** What the browser host's file dialog shows and decides. */
export class FileBrowser {
  private readonly request: FileRequest;
  private listing: Listing = $state.raw({ trail: [], entries: [] });
  private entering: Promise<unknown> = Promise.resolve();
  typed = $state('');
  readonly trail = $derived(this.listing.trail);
  readonly entries = $derived(
    this.listing.entries.toSorted(
      (a, b) => Number(b.isFolder) - Number(a.isFolder) || byName(a.name, b.name),
    ),
  );

  constructor(request: FileRequest) {
    this.request = request;
    this.typed = request.name ?? '';
  }

  start(): Promise<void> {
    const { folder } = this.request;
    const first = folder === undefined ? lastFolder : { name: '', path: folder };
    return (this.entering = this.enter(first).catch(() => this.enter(undefined)));
  }

  async enter(folder: ChosenFile | undefined): Promise<void> {
    this.listing = await files().list(folder);
    lastFolder = this.trail.at(-1);
  }

  /** Whether an entry looks like what is asked for. */
  suits({ name, isFolder }: Entry): boolean {
    const { mode, extensions } = this.request;
    if (isFolder || mode === 'folder') return isFolder;
    return extensions?.includes(extensionOf(name)) ?? true;
  }

  /** Acts on the typed name. Gives the choice, or nothing if the dialog should stay. */
  async accept(): Promise<ChosenFile | undefined> {
    await this.entering;
    const { mode, extensions } = this.request;
    const folder = this.trail[this.trail.length - 1];
    const { file, existing } = await files().locate(folder, this.typed.trim());
    if (mode === 'folder') {
      if (existing?.isFolder === false)
        throw new InputError('this is a file', 'name a folder', { file: file.name });
      await files().makeFolder(file);
      return file;
    }
    if (existing?.isFolder) {
      await this.enter(file);
      this.typed = this.request.name ?? '';
      return undefined;
    }
    if (mode === 'open') {
      if (existing) return file;
      throw new InputError('there is no such file', 'check the name', { file: file.name });
    }
    if (extensions && !existing && !file.name.includes('.')) {
      this.typed = `${this.typed.trim()}.${extensions[0]}`;
      return this.accept();
    }
    const free =
      !existing ||
      (await askToConfirm(`Replace ${file.name}?`, 'A file of that name is already there.', 'Replace'));
    return free ? file : undefined;
  }
}

export function describeSize(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  const amount = bytes / 1000 ** power;
  return `${amount.toFixed(power > 0 && amount < 10 ? 1 : 0)} ${['B', 'kB', 'MB', 'GB'][power]}`;
}
