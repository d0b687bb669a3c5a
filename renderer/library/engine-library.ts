import type * as Calls from '../../engine/service/calls/library.ts';
import { engineCalls } from '../host/calls.ts';

export const libraryCalls = engineCalls<typeof Calls>('library');
