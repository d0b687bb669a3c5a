// Stands in for the `electron` module in the main process. Each part is checked against Electron's own types,
// and behaves as Electron's documentation and source say; it is no evidence of what the real program does.
import type * as Electron from 'electron';
import { EventEmitter } from 'node:events';
import { NativeMenu } from './menus.ts';
import { MessageChannelMain, type Port, Utility } from './utility-process.ts';

/** What shows a window's page. */
export interface Display {
  load(url: string, preload: string): Promise<void>;
  send(channel: string, values: unknown[], ports: Port[]): void;
}

export interface Surroundings {
  /** Holds the user's folders. */
  readonly home: string;
  readonly env: NodeJS.ProcessEnv;
  readonly display?: Display;
}

type Handler = Parameters<Electron.IpcMain['handle']>[1];
type FileDialog = Electron.OpenDialogOptions | Electron.SaveDialogOptions;

class WebContents
  extends EventEmitter
  implements Pick<Electron.WebContents, 'send' | 'reload' | 'setWindowOpenHandler'>
{
  loads = 0;
  opener: Parameters<Electron.WebContents['setWindowOpenHandler']>[0] | undefined;
  private readonly display: Display | undefined;
  private page: [url: string, preload: string] = ['', ''];

  constructor(display: Display | undefined) {
    super();
    this.display = display;
  }

  async load(url: string, preload: string) {
    this.page = [url, preload];
    this.loads++;
    await this.display?.load(url, preload);
  }

  reload() {
    void this.load(...this.page);
  }

  send(channel: string, ...values: unknown[]) {
    this.display?.send(channel, values, []);
  }

  postMessage(channel: string, value: unknown, ports: Port[] = []) {
    this.display?.send(channel, [value], ports);
  }

  setWindowOpenHandler(handler: NonNullable<WebContents['opener']>) {
    this.opener = handler;
  }
}

/** It never emits `ready-to-show`, as can happen under Wayland. */
class Window
  extends EventEmitter
  implements
    Pick<Electron.BrowserWindow, 'loadURL' | 'close' | 'destroy' | 'isDestroyed' | 'setDocumentEdited'>
{
  readonly options: Electron.BrowserWindowConstructorOptions;
  readonly webContents: WebContents;
  isEdited = false;
  private destroyed = false;

  constructor(options: Window['options'], display: Display | undefined) {
    super();
    this.options = options;
    this.webContents = new WebContents(display);
  }

  loadURL(url: string) {
    return this.webContents.load(url, this.options.webPreferences?.preload ?? '');
  }

  close() {
    let isPrevented = false;
    this.emit('close', { preventDefault: () => (isPrevented = true) });
    if (!isPrevented) this.destroy();
  }

  destroy() {
    this.destroyed = true;
    this.emit('closed');
  }

  isDestroyed() {
    return this.destroyed;
  }

  setDocumentEdited(isEdited: boolean) {
    this.isEdited = isEdited;
  }
}

/** The module, and beside it what the system would see of the app, with the user's coming answers. */
export function standInElectron({ home, env, display }: Surroundings) {
  const system = {
    isReady: false,
    hasQuit: false,
    switches: [] as string[],
    windows: [] as Window[],
    engines: [] as Utility[],
    menus: [] as NativeMenu[],
    menuBar: null as NativeMenu | null,
    schemes: new Map<string, Parameters<Electron.Protocol['handle']>[1]>(),
    handlers: new Map<string, Handler>(),
    fileDialogs: [] as FileDialog[],
    messageBoxes: [] as Electron.MessageBoxOptions[],
    /** A path for each file dialog, or a button's words for each message box. With none left, the user cancels. */
    answers: [] as string[],
  };

  function requireReady(wanted: boolean, what: string) {
    if (system.isReady !== wanted) throw new Error(`${what} ${wanted ? 'before' : 'after'} the app is ready`);
  }

  const app = Object.assign(new EventEmitter(), {
    isPackaged: true,
    getPath: (name) => (name === 'home' ? home : `${home}/${name}`),
    whenReady: async (): Promise<void> => void (system.isReady || (await EventEmitter.once(app, 'ready'))),
    quit: () => void (system.hasQuit = true),
    commandLine: {
      appendSwitch(name) {
        requireReady(false, 'a switch was added');
        system.switches.push(name);
      },
    } satisfies Partial<Electron.CommandLine> as Electron.CommandLine,
  } satisfies Partial<Electron.App>);

  class BrowserWindow extends Window {
    constructor(options: Window['options']) {
      requireReady(true, 'a window was made');
      super(options, display);
      system.windows.push(this);
      this.on('closed', () => app.emit('window-all-closed'));
    }
  }

  function askForFile(options: FileDialog) {
    system.fileDialogs.push(options);
    return system.answers.shift();
  }

  const module = {
    app,
    BrowserWindow,
    MessageChannelMain,
    ipcMain: Object.assign(new EventEmitter(), {
      handle: (channel, handler) => void system.handlers.set(channel, handler),
    } satisfies Partial<Electron.IpcMain>),
    Menu: {
      buildFromTemplate(template: Electron.MenuItemConstructorOptions[]) {
        system.menus.push(new NativeMenu(template));
        return system.menus.at(-1);
      },
      setApplicationMenu: (menu: NativeMenu | null) => void (system.menuBar = menu),
    } satisfies Partial<Record<keyof typeof Electron.Menu, unknown>>,
    dialog: {
      async showOpenDialog(_: unknown, options?: Electron.OpenDialogOptions) {
        const path = askForFile(options!);
        return { canceled: !path, filePaths: path ? [path] : [] };
      },
      async showSaveDialog(_: unknown, options?: Electron.SaveDialogOptions) {
        const path = askForFile(options!);
        return { canceled: !path, filePath: path ?? '' };
      },
      async showMessageBox(_: unknown, options?: Electron.MessageBoxOptions) {
        system.messageBoxes.push(options!);
        const answer = system.answers.shift();
        return {
          response: answer ? options!.buttons!.indexOf(answer) : options!.cancelId!,
          checkboxChecked: false,
        };
      },
    } satisfies Partial<Electron.Dialog>,
    nativeTheme: { shouldUseDarkColors: false } satisfies Partial<Electron.NativeTheme>,
    protocol: {
      registerSchemesAsPrivileged: () => requireReady(false, 'a scheme was registered'),
      handle(scheme, handler) {
        requireReady(true, 'a scheme was served');
        system.schemes.set(scheme, handler);
      },
    } satisfies Partial<Electron.Protocol>,
    screen: {
      getPrimaryDisplay() {
        requireReady(true, 'the screen was measured');
        return { workAreaSize: { width: 1366, height: 728 } } as Electron.Display;
      },
    } satisfies Partial<Electron.Screen>,
    session: {
      defaultSession: {
        setPermissionCheckHandler: () => requireReady(true, 'the session was used'),
        setPermissionRequestHandler: () => requireReady(true, 'the session was used'),
      } satisfies Partial<Electron.Session>,
    },
    utilityProcess: {
      fork(entry: string) {
        requireReady(true, 'a utility process was started');
        system.engines.push(new Utility(entry, env));
        return system.engines.at(-1);
      },
    } satisfies Partial<Record<keyof typeof Electron.utilityProcess, unknown>>,
  } satisfies Partial<Record<keyof typeof Electron, unknown>>;

  return { module, system };
}

export type StandIn = ReturnType<typeof standInElectron>;
