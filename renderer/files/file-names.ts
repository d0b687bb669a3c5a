/** In lower case and without the dot; `.gz` is looked through. */
export function extensionOf(name: string): string {
  return /\.(\w+?)(\.gz)?$/.exec(name.toLowerCase())?.[1] ?? '';
}

export function stemOf(name: string): string {
  return name.replace(/\.\w+(\.gz)?$/i, '');
}
