import type * as Calls from '../../engine/service/calls/descriptor.ts';
import { engineCalls } from '../host/calls.ts';

export const describing = engineCalls<typeof Calls>('descriptor');
