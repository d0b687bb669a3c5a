import type { Method } from '../method.ts';

export const nast: Method = {
  name: 'nast',
  title: 'nast',
  summary: 'Not built yet.',
  parameters: {},
  reportColumns: [],
  load: () => Promise.reject(new Error('the method nast is not built yet')),
};
