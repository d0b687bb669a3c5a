import type { GridExtension } from './extension.ts';

export const EXTENSIONS: readonly GridExtension[] = Object.values(
  import.meta.glob<GridExtension>('../*/grid-extension.ts', { eager: true, import: 'extension' }),
);
