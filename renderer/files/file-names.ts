import type { ChosenFile } from '../../engine/service/protocol.ts';

/** In lower case and without the dot; `.gz` is looked through. */
export function extensionOf(name: string): string {
  return /\.(\w+?)(\.gz)?$/.exec(name.toLowerCase())?.[1] ?? '';
}

export function stemOf(name: string): string {
  return name.replace(/\.\w+(\.gz)?$/i, '');
}

/** The path of the folder that a file is in, with its closing slash. */
export function folderOf({ name, path }: ChosenFile): string {
  return path.slice(0, path.length - name.length);
}
