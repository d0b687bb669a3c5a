import type * as Documents from '../../engine/service/calls/documents.ts';
import type * as Recovery from '../../engine/service/calls/recovery.ts';
import { engineCalls } from '../host/calls.ts';

export const documents = engineCalls<typeof Documents>('documents');
export const recovery = engineCalls<typeof Recovery>('recovery');
