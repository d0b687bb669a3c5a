import type { ChosenFile } from './protocol.ts';

export interface FileRequest {
  readonly mode: 'open' | 'save' | 'folder';
  readonly title: string;
  /** The name to offer when saving. */
  readonly name?: string;
  /** The path of the folder to start in; without it, that of the last choice. */
  readonly folder?: string;
  /** Without dots; the usual one first. Other files can still be chosen. */
  readonly extensions?: readonly string[];
}

export interface MenuEntry {
  readonly id: string;
  readonly title: string;
  readonly accelerator?: string;
  readonly enabled: boolean;
  readonly checked?: boolean;
}

export interface MenuModel {
  readonly title: string;
  readonly sections: readonly (readonly MenuEntry[])[];
}

/** All that the window can ask of the desktop app's main process. */
export interface DesktopBridge {
  /** Starts an engine, whose port then arrives as a `message` event on the window. */
  requestEngine(): void;
  chooseFile(request: FileRequest): Promise<ChosenFile | undefined>;
  /** Nothing if the file is not one from the disk. */
  admitFile(file: File): Promise<ChosenFile | undefined>;
  setMenus(menus: readonly MenuModel[]): void;
  setUnsaved(unsaved: boolean): void;
  /** Closes the window without asking again. */
  close(): void;
  onCommand(listener: (id: string) => void): void;
  /** The system asks for a file to be opened, as after a double click on one. */
  onOpenRequest(listener: (file: ChosenFile) => void): void;
  onCloseRequest(listener: () => void): void;
}
