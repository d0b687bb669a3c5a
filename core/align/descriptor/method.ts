import type { Method } from '../method.ts';

export const descriptor: Method = {
  name: 'descriptor',
  title: 'descriptor',
  summary: 'Not built yet.',
  parameters: {},
  reportColumns: [],
  load: () => Promise.reject(new Error('the method descriptor is not built yet')),
};
