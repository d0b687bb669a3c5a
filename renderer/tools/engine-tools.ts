import type * as Calls from '../../engine/service/calls/tools.ts';
import { engineCalls } from '../host/calls.ts';

export const tools = engineCalls<typeof Calls>('tools');
