import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge } from '../engine/service/desktop-bridge.ts';
import { IPC } from './ipc.ts';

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
  onOpenRequest: (listener) => void ipcRenderer.on(IPC.openRequest, (_, file) => listener(file)),
  onCloseRequest: (listener) => void ipcRenderer.on(IPC.closeRequest, () => listener()),
};

contextBridge.exposeInMainWorld('stemwiseDesktop', bridge);
// A port cannot cross the context bridge, but it can be posted to the page.
ipcRenderer.on(IPC.enginePort, ({ ports }) => postMessage(IPC.enginePort, { transfer: ports }));
