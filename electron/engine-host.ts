import { MessageChannelMain, type MessagePortMain, type UtilityProcess, app, utilityProcess } from 'electron';
import { installedPath } from '../engine/installation.ts';
import { chosenFile } from '../engine/service/access.ts';
import type { ChosenFile } from '../engine/service/protocol.ts';
import { companionsOf } from './companions.ts';
import type { EngineOrder } from './ipc.ts';

/** Starts engines, and remembers for them which paths the user has chosen. */
export class EngineHost {
  private readonly granted: string[] = [];
  private engine: UtilityProcess | undefined;

  /** Replaces any running engine, and gives the port for the window's end. */
  start(file: string | undefined): MessagePortMain {
    this.engine?.kill();
    const engine = utilityProcess.fork(installedPath('dist', 'node', 'desktop-engine.js'), [], {
      serviceName: 'Stemwise engine',
    });
    this.engine = engine.once('exit', () => {
      if (this.engine === engine) this.engine = undefined;
    });
    const { port1, port2 } = new MessageChannelMain();
    const session = { folder: app.getPath('home'), granted: this.granted, desktop: true, file };
    engine.postMessage({ session } satisfies EngineOrder, [port1]);
    return port2;
  }

  /** Grants a file that is to be read, with those that belong to it. */
  async grantToRead(path: string): Promise<ChosenFile> {
    const [file] = await Promise.all([path, ...companionsOf(path)].map((each) => this.grant(each)));
    return file;
  }

  /** Resolves once the engine knows, since the window's next call takes another route and could overtake. */
  async grant(path: string): Promise<ChosenFile> {
    this.granted.push(path);
    const { engine } = this;
    if (engine) {
      await new Promise<void>((resolve) => {
        const finish = (): void => {
          engine.off('message', hear).off('exit', finish);
          resolve();
        };
        const hear = (echo: { grant: string }): void => void (echo.grant === path && finish());
        engine
          .on('message', hear)
          .on('exit', finish)
          .postMessage({ grant: path } satisfies EngineOrder);
      });
    }
    return chosenFile(path);
  }
}
