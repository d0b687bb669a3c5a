import type * as Calls from '../../engine/service/calls/align.ts';
import { engineCalls } from '../host/calls.ts';

export const aligning = engineCalls<typeof Calls>('align');
