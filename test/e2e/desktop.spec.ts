// The built main process, preload script and engine, against a stand-in for Electron with Chromium as the window.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ChromiumDisplay } from '../electron/stand-in/chromium-display.ts';
import { standInElectron } from '../electron/stand-in/electron.ts';
import { endEngines, launch } from '../electron/stand-in/launch.ts';
import { SMALL_WINDOW, expect, test } from './app.ts';
import { SMALL_DOCUMENT, slideFirstRow } from './small-document.ts';

test.use(SMALL_WINDOW);

test('the desktop app opens, saves, aligns in its utility process, and asks before it closes', async ({
  app,
  page,
}) => {
  app.write('a.sto', SMALL_DOCUMENT);
  const display = new ChromiumDisplay(page);
  const electron = standInElectron({
    home: app.home,
    env: { ...process.env, STEMWISE_HOME: app.home },
    display,
  });
  const { system } = electron;
  async function choose(label: string) {
    await expect.poll(() => system.menuBar?.item(label).enabled).toBe(true);
    system.menuBar!.click(label);
  }

  await display.serve(electron);
  try {
    const window = await launch(electron, app.root, ['--no-sandbox', app.path('a.sto')]);
    await expect(page).toHaveTitle('a.sto – Stemwise');
    await expect(page.getByRole('menubar')).toHaveCount(0);

    await test.step('the native menus follow the window', async () => {
      await choose('Dark theme');
      await expect.poll(() => system.menuBar!.item('System theme').checked).toBe(false);
      await choose('Dark theme');
      expect(system.menuBar!.item('Dark theme').checked).toBe(true);
      expect(system.menuBar!.item('Save').accelerator).toBe('CmdOrCtrl+S');
    });

    await test.step('an edit outlives the engine, and Save as starts beside the document', async () => {
      const slid = await slideFirstRow(page);
      system.engines[0].kill();
      await expect(page.getByText('The engine stopped and was started again')).toBeVisible();
      system.answers.push(app.path('copy.sto'));
      await choose('Save as…');
      await expect(page).toHaveTitle('copy.sto – Stemwise');
      expect(system.fileDialogs[0].defaultPath).toBe(app.path('a.sto'));
      expect(app.read('copy.sto')).toMatch(slid);
    });

    await test.step('dropped sequences are aligned', async () => {
      await choose('Close document');
      await expect(page).toHaveTitle('Stemwise');
      app.write('trna.fa', readFileSync(join(import.meta.dirname, '../../resources/examples/trna.fa')));
      await page.evaluate((pathOnDisk) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(Object.assign(new File([], 'trna.fa'), { pathOnDisk }));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
      }, app.path('trna.fa'));
      await expect(page.getByRole('heading', { name: 'Aligned 20 of 20' })).toBeVisible();
    });

    await test.step('closing asks about the unsaved work', async () => {
      await expect.poll(() => window.isEdited).toBe(true);
      window.close();
      await page.getByRole('dialog').getByRole('button', { name: 'Cancel' }).click();
      expect(system.hasQuit).toBe(false);
      system.answers.push(app.path('aligned.sto'));
      window.close();
      await page.getByRole('button', { name: 'Save', exact: true }).click();
      await expect.poll(() => system.hasQuit).toBe(true);
      expect(app.read('aligned.sto')).toContain('#=GC SS_cons');
    });
  } finally {
    await page.close();
    await endEngines(electron);
    display.stop();
  }
});
