import type { Panel } from './panel.ts';

export const PANELS: readonly Panel[] = Object.values(
  import.meta.glob<readonly Panel[]>('../*/panels.ts', { eager: true, import: 'panels' }),
)
  .flat()
  .sort((a, b) => a.order - b.order);
