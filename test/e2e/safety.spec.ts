import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type App, SMALL_WINDOW, expect, test } from './app.ts';
import { expectAccessible } from './axe.ts';
import { gridOf } from './grid.ts';
import { SMALL_DOCUMENT, slideFirstRow } from './small-document.ts';

/** The finished journals, each with the process of the engine that writes it and the edits that it holds. */
function journals({ home }: App): { pid: number; size: number }[] {
  const folder = join(home, 'recovery');
  try {
    return readdirSync(folder)
      .filter((id) => existsSync(join(folder, id, 'about.json')))
      .map((id) => ({
        pid: JSON.parse(readFileSync(join(folder, id, 'about.json'), 'utf8')).owner.pid,
        size: statSync(join(folder, id, 'records')).size,
      }));
  } catch {
    return [];
  }
}

test.use(SMALL_WINDOW);

test.beforeEach(async ({ app }) => {
  app.write('a.sto', SMALL_DOCUMENT);
  await app.start('a.sto');
});

test(
  'edits outlive the engine, then the page and the host',
  { tag: '@curation' },
  async ({ app, page, context }) => {
    await slideFirstRow(page);
    await expect.poll(() => journals(app)).toHaveLength(1);
    const [first] = journals(app);

    process.kill(first.pid, 'SIGKILL');
    await expect(page.getByText('The engine stopped and was started again')).toBeVisible();
    const slid = await slideFirstRow(page, 2);
    await expect
      .poll(() => journals(app).map(({ pid, size }) => pid !== first.pid && size > first.size))
      .toEqual([true]);

    const crashed = page.waitForEvent('crash');
    (await context.newCDPSession(page)).send('Page.crash').catch(() => undefined);
    await crashed;
    await page.close();
    expect(app.read('a.sto')).toBe(SMALL_DOCUMENT);

    app.page = await context.newPage();
    await app.host!.stop();
    await app.start();
    await expect(app.page.getByText('Unsaved work on a.sto')).toBeVisible();
    await expectAccessible(app.page, 'unsaved work');
    await app.page.getByRole('button', { name: 'Recover' }).click();
    await expect(app.page).toHaveTitle('• a.sto – Stemwise');
    await expect(gridOf(app.page).status).toContainText('Column 3');
    await app.save();
    expect(app.read('a.sto')).toMatch(slid);
    await expect.poll(() => journals(app)).toEqual([]);

    await app.page.keyboard.press('ControlOrMeta+z');
    await app.page.keyboard.press('ControlOrMeta+z');
    await app.save();
    expect(app.read('a.sto')).toMatch(/^first +GGGCAAAAGCCC----$/m);
  },
);

test(
  'leaving asks first, and opening the file again offers the edits back',
  { tag: '@curation' },
  async ({ app, page }) => {
    const slid = await slideFirstRow(page);
    await expect.poll(() => journals(app)).toHaveLength(1);
    const asked = page.waitForEvent('dialog').then((dialog) => dialog.accept().then(() => dialog.type()));
    await page.reload();
    expect(await asked).toBe('beforeunload');
    await page
      .getByRole('dialog', { name: 'Recover unsaved work?' })
      .getByRole('button', { name: 'Recover' })
      .click();
    await expect(page).toHaveTitle(/^•/);

    await app.run('Close document');
    await page.getByRole('button', { name: 'Cancel' }).click();
    await app.run('Close document');
    await page.getByRole('button', { name: 'Save', exact: true }).click();
    await page.getByRole('region', { name: 'Recent files' }).getByRole('button', { name: 'a.sto' }).click();
    await expect(page).toHaveTitle('a.sto – Stemwise');
    expect(app.read('a.sto')).toMatch(slid);

    await slideFirstRow(page);
    await app.run('Close document');
    await page.getByRole('button', { name: 'Don’t save' }).click();
    await expect(page).toHaveTitle('Stemwise');
    await expect.poll(() => journals(app)).toEqual([]);
    expect(app.read('a.sto')).toMatch(slid);
  },
);

test(
  'a changed file is not overwritten unasked, a failed save offers another place, and edits outlive the host',
  { tag: '@curation' },
  async ({ app, page }) => {
    await slideFirstRow(page);
    const theirs = SMALL_DOCUMENT.replace('third', 'their-row');
    app.write('a.sto', theirs);
    await expect(page.getByRole('alert')).toContainText('a.sto has changed on disk');
    await expectAccessible(page, 'banner', '[role=alert]');
    await page.keyboard.press('ControlOrMeta+s');
    await page
      .getByRole('dialog', { name: 'a.sto has changed on disk' })
      .getByRole('button', { name: 'Cancel' })
      .click();
    expect(app.read('a.sto')).toBe(theirs);

    await page.getByRole('button', { name: 'Reload' }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Reload' }).click();
    await expect(page.getByTestId('name').last()).toHaveText('their-row');

    rmSync(app.path('a.sto'));
    await page.getByRole('button', { name: 'Save it again' }).click();
    await expect(page.getByRole('alert')).toHaveCount(0);
    expect(app.read('a.sto')).toContain('their-row');

    const slid = await slideFirstRow(page);
    rmSync(app.path('a.sto'));
    mkdirSync(app.path('a.sto'));
    await page.keyboard.press('ControlOrMeta+s');
    await page.getByRole('button', { name: 'Overwrite' }).click();
    await page
      .getByRole('dialog', { name: 'a.sto was not saved' })
      .getByRole('button', { name: 'Save as…' })
      .click();
    await app.chooseFile('b.sto');
    await expect(page).toHaveTitle('b.sto – Stemwise');
    expect(app.read('b.sto')).toMatch(slid);

    await app.host!.stop();
    await expect(page.getByRole('alert')).toContainText('Reconnecting to the engine');
    const slidAgain = await slideFirstRow(page, 2);
    const download = page.waitForEvent('download');
    await page.getByRole('button', { name: 'Download a copy' }).click();
    expect(readFileSync(await (await download).path(), 'utf8')).toMatch(slidAgain);
  },
);
