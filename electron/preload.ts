import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge } from '../engine/service/desktop-bridge.ts';
import type { ChosenFile } from '../engine/service/protocol.ts';
import { IPC } from './ipc.ts';

/** The system may ask for a file while the page is still starting, and has no listener yet. */
let waitingFile: ChosenFile | undefined;
let openFile = (file: ChosenFile): void => {
  waitingFile = file;
};
ipcRenderer.on(IPC.openRequest, (_, file) => openFile(file));

const bridge: DesktopBridge = {
  requestEngine: () => ipcRenderer.send(IPC.requestEngine),
  chooseFile: (request) => ipcRenderer.invoke(IPC.chooseFile, request),
  async admitFile(file) {
    // Only a file that the user dropped or picked has a path, so the page cannot name one of its own.
    const path = webUtils.getPathForFile(file);
    return path ? ipcRenderer.invoke(IPC.admitFile, path) : undefined;
  },
  setMenus: (menus) => ipcRenderer.send(IPC.setMenus, menus),
  setUnsaved: (unsaved) => ipcRenderer.send(IPC.setUnsaved, unsaved),
  close: () => ipcRenderer.send(IPC.close),
  onCommand: (listener) => void ipcRenderer.on(IPC.command, (_, id) => listener(id)),
  onOpenRequest(listener) {
    openFile = listener;
    if (waitingFile) listener(waitingFile);
  },
  onCloseRequest: (listener) => void ipcRenderer.on(IPC.closeRequest, () => listener()),
};

contextBridge.exposeInMainWorld('stemwiseDesktop', bridge);
// A port cannot cross the context bridge, but it can be posted to the page.
ipcRenderer.on(IPC.enginePort, ({ ports }) => postMessage(IPC.enginePort, { transfer: ports }));
