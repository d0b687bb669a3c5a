import type { Method } from '../method.ts';

export const blocks: Method = {
  name: 'blocks',
  title: 'blocks',
  summary: 'Not built yet.',
  parameters: {},
  reportColumns: [],
  load: () => Promise.reject(new Error('the method blocks is not built yet')),
};
