// The built main process and engine, against a stand-in for Electron. test/e2e/desktop.spec.ts adds the window.
import type { ContextMenuParams, IpcMainInvokeEvent, RenderProcessGoneDetails } from 'electron';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { IPC } from '../../electron/ipc.ts';
import type { FileRequest } from '../../engine/service/desktop-bridge.ts';
import { sandbox } from '../support/cli.ts';
import { engineClient } from '../support/engine-client.ts';
import { standInElectron } from './stand-in/electron.ts';
import { endEngines, launch } from './stand-in/launch.ts';
import type { Port } from './stand-in/utility-process.ts';

async function start(box = sandbox(), words: string[] = []) {
  const ports: Port[] = [];
  const electron = standInElectron({
    home: box.folder,
    env: { ...process.env, STEMWISE_HOME: box.path('data') },
    display: { load: async () => undefined, send: (_, __, sent) => void ports.push(...sent) },
  });
  onTestFinished(() => endEngines(electron));
  const { system, module } = electron;
  const window = await launch(electron, sandbox().folder, words);
  return {
    system,
    window,
    tell: (channel: string, value?: unknown) => module.ipcMain.emit(channel, {}, value),
    choose(request: FileRequest, answer: string) {
      system.answers.push(answer);
      return system.handlers.get(IPC.chooseFile)!({} as IpcMainInvokeEvent, request);
    },
    async crash(reason: RenderProcessGoneDetails['reason']) {
      window.webContents.emit('render-process-gone', {}, { reason, exitCode: 1 });
      await setImmediate();
    },
    engine() {
      module.ipcMain.emit(IPC.requestEngine);
      const port = ports.at(-1)!;
      port.start();
      return engineClient({
        send: (bytes) => port.postMessage(bytes),
        onMessage: (hear) => port.on('message', ({ data }) => hear(data)),
      });
    },
  };
}

test('the window shows at once, fits the screen, is sandboxed, and may draw in software', async () => {
  const { system, window } = await start();
  expect(window.options.show).not.toBe(false);
  expect(window.options).toMatchObject({
    width: 1366,
    height: 728,
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false },
  });
  expect(system.switches).toEqual(['enable-unsafe-swiftshader']);
  const navigation = { preventDefault: vi.fn() };
  window.webContents.emit('will-navigate', navigation);
  expect(navigation.preventDefault).toHaveBeenCalled();

  const rightClick = (clicked: object) =>
    window.webContents.emit('context-menu', {}, { selectionText: '', ...clicked } as ContextMenuParams);
  rightClick({ isEditable: false });
  expect(system.menus).toEqual([]);
  rightClick({ isEditable: true, editFlags: { canPaste: true } });
  expect(system.menus[0].items).toContainEqual({ role: 'paste', enabled: true });
  expect(system.menus[0].poppedUp?.window).toBe(window);
});

test('a page that keeps crashing is loaded again twice, and then the user decides', async () => {
  const { system, window, crash } = await start();
  await crash('crashed');
  await crash('crashed');
  expect([window.webContents.loads, system.messageBoxes]).toEqual([3, []]);
  system.answers.push('Try again', 'Quit');
  await crash('oom');
  expect([window.webContents.loads, system.messageBoxes[0].detail]).toEqual([
    4,
    expect.stringContaining('memory'),
  ]);
  await crash('crashed');
  expect([window.webContents.loads, system.hasQuit]).toEqual([4, true]);
});

test('unsaved work keeps the window open, unless its page has died and cannot ask', async () => {
  const { system, window, tell, crash } = await start();
  tell(IPC.setUnsaved, true);
  window.close();
  expect(system.hasQuit).toBe(false);
  await crash('killed');
  window.close();
  expect(system.hasQuit).toBe(true);
});

test('the engine reads a chosen file with those that belong to it, and no others', async () => {
  const box = sandbox({ 'my rows.aln': '', 'my rows.aln.clipped.txt': 'a\t1:GG\n', 'other.txt': '' });
  const dump = sandbox({
    'nodes.dmp': '1\t|\t1\t|\tno rank\t|\n2\t|\t1\t|\tsuperkingdom\t|\n',
    'names.dmp': '1\t|\troot\t|\t\t|\tscientific name\t|\n2\t|\tBacteria\t|\t\t|\tscientific name\t|\n',
    'seqid2taxid.map': 'a\t2\n',
  });
  const app = await start(box, ['--no-sandbox', pathToFileURL(box.path('my rows.aln')).href]);
  const { call } = app.engine();
  const read = (name: string) => call('files.readText', { name, path: box.path(name) });
  expect(await call('documents.firstFile')).toEqual({ name: 'my rows.aln', path: box.path('my rows.aln') });
  expect(await read('my rows.aln.clipped.txt')).toBe('a\t1:GG\n');
  await expect(read('other.txt')).rejects.toThrow('outside');

  const nodes = await app.choose({ mode: 'open', title: 'Load a taxonomy' }, dump.path('nodes.dmp'));
  expect(await call('taxonomy.lookUp', nodes, [{ name: 'a', description: '', tags: [] }])).toEqual([
    ['Bacteria'],
  ]);
});
