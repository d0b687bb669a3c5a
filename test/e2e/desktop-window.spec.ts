import { SMALL_DOCUMENT, slideFirstRow } from './small-document.ts';
import { expect, test } from './app.ts';

/** Stands in for the preload script and the main process: the port that it hands over leads to the real engine. */
function installBridge(savePath: string) {
  const listeners: Record<string, (value?: unknown) => void> = {};
  const main = { listeners, menus: [], unsaved: false, closed: false };
  const stemwiseDesktop = {
    requestEngine() {
      const { port1, port2 } = new MessageChannel();
      const socket = Object.assign(new WebSocket('engine'), { binaryType: 'arraybuffer' });
      socket.onmessage = ({ data }) => port1.postMessage(new Uint8Array(data));
      socket.onopen = () => (port1.onmessage = ({ data }) => socket.send(data));
      postMessage('engine-port', { transfer: [port2] });
    },
    chooseFile: async () => ({ name: 'copy.sto', path: savePath }),
    setMenus: (menus: []) => (main.menus = menus),
    setUnsaved: (unsaved: boolean) => (main.unsaved = unsaved),
    close: () => (main.closed = true),
    onCommand: (listener: () => void) => (listeners.command = listener),
    onOpenRequest: (listener: () => void) => (listeners.open = listener),
    onCloseRequest: (listener: () => void) => (listeners.close = listener),
  };
  Object.assign(globalThis, { stemwiseDesktop, main });
}

test("the window's half of the desktop app: a message port, native menus and the close guard", async ({
  app,
  page,
}) => {
  await page.addInitScript(installBridge, app.path('copy.sto'));
  app.write('a.sto', SMALL_DOCUMENT);
  await app.start('a.sto');
  await expect(page.getByRole('menubar')).toHaveCount(0);
  expect(await page.evaluate('main.menus[0].sections.flat()')).toContainEqual({
    id: 'file.save',
    title: 'Save',
    accelerator: 'CmdOrCtrl+S',
    enabled: true,
  });

  await page.evaluate('main.listeners.command("file.saveAs")');
  await expect(page).toHaveTitle('copy.sto – Stemwise');
  const slid = await slideFirstRow(page);
  expect(await page.evaluate('main.unsaved')).toBe(true);

  await page.evaluate('main.listeners.close()');
  await page.getByRole('button', { name: 'Cancel' }).click();
  expect(await page.evaluate('main.closed')).toBe(false);
  await page.evaluate('main.listeners.close()');
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect.poll(() => page.evaluate('main.closed')).toBe(true);
  expect(app.read('copy.sto')).toMatch(slid);
});
