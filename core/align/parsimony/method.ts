import type { Method } from '../method.ts';

export const parsimony: Method = {
  name: 'parsimony',
  title: 'parsimony',
  summary: 'Not built yet.',
  parameters: {},
  reportColumns: [],
  load: () => Promise.reject(new Error('the method parsimony is not built yet')),
};
