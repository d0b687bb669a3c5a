import type * as Calls from '../../engine/service/calls/seed.ts';
import { engineCalls } from '../host/calls.ts';

export const seedCalls = engineCalls<typeof Calls>('seed');
