import type { Session } from '../engine/service/protocol.ts';

/** The channels between the main process and the preload script. */
export const IPC = {
  requestEngine: 'request-engine',
  enginePort: 'engine-port',
  chooseFile: 'choose-file',
  admitFile: 'admit-file',
  setMenus: 'set-menus',
  setUnsaved: 'set-unsaved',
  close: 'close',
  command: 'command',
  openRequest: 'open-request',
  closeRequest: 'close-request',
} as const;

/** What the main process tells an engine. A session comes with the window's port; a grant is echoed when in force. */
export type EngineOrder = { readonly session: Session } | { readonly grant: string };
