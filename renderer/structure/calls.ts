import type * as Calls from '../../engine/service/calls/structure.ts';
import { engineCalls } from '../host/calls.ts';

export const structureCalls = engineCalls<typeof Calls>('structure');
