import type { Method } from '../method.ts';

export const combined: Method = {
  name: 'combined',
  title: 'Combined',
  summary: 'Weighs relatives, taxon profiles and base pairing together, and gives each base a confidence.',
  parameters: {},
  reportColumns: [],
  load: async () => (await import('./placer.ts')).createCombinedPlacer,
};
