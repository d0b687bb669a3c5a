import { _electron, expect, test } from '@playwright/test';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '../..');
// Asking the package for its binary would start a download.
const pointer = join(ROOT, 'node_modules/electron/path.txt');
const hasDisplay =
  process.platform !== 'linux' || Boolean(process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY);

test.skip(
  !(existsSync(pointer) && hasDisplay) && !process.env.STEMWISE_REQUIRE_ELECTRON,
  "needs a display and Electron's binary, which `npm start` fetches",
);

test('the desktop app aligns the example in a sandboxed window, and saves it', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'stemwise-desktop-'));
  const desktop = await _electron.launch({
    executablePath: join(ROOT, 'node_modules/electron/dist', readFileSync(pointer, 'utf8')),
    args: [ROOT, `--user-data-dir=${join(folder, 'profile')}`, '--enable-unsafe-swiftshader'],
    env: { ...process.env, STEMWISE_HOME: join(folder, 'home') },
  });
  try {
    const page = await desktop.firstWindow();
    await page.getByRole('button', { name: 'Try the example' }).click();
    await page.getByRole('button', { name: 'Align', exact: true }).click();
    await expect(page.getByRole('heading', { name: 'Aligned 15 of 15' })).toBeVisible();
    expect(await page.evaluate(() => ['require', 'process'].filter((name) => name in globalThis))).toEqual(
      [],
    );

    const filePath = join(folder, 'example.sto');
    await desktop.evaluate(({ dialog, Menu }, filePath) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath });
      Menu.getApplicationMenu()!.getMenuItemById('file.save')!.click();
    }, filePath);
    await expect(page).toHaveTitle('example.sto – Stemwise');
    expect(readFileSync(filePath, 'utf8')).toContain('#=GC SS_cons');
  } finally {
    await desktop.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0]?.removeAllListeners('close'),
    );
    await desktop.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
});
