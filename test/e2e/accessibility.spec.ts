import { SMALL_WINDOW, expect, test } from './app.ts';
import { expectAccessible } from './axe.ts';
import { cutOff } from './cut-off.ts';

test.use(SMALL_WINDOW);

test('no screen has a serious fault in either theme', { tag: '@curation' }, async ({ app, page }) => {
  test.slow();
  async function check(screen: string, part?: string) {
    await expectAccessible(page, screen, part);
    expect.soft(await cutOff(page), `cut off in ${screen}`).toEqual([]);
  }
  async function checkDialog(screen: string) {
    await check(screen, 'dialog');
    await page.keyboard.press('Escape');
    await expect(page.locator('dialog')).toHaveCount(0);
  }

  app.write('some.fa', '>a\nACGU\n');
  await app.start();
  await check('welcome');
  await page.getByRole('button', { name: 'Try the example' }).click();
  await page.getByLabel('Reference', { exact: true }).selectOption({ label: 'Transfer RNA' });
  await page.getByText('Settings', { exact: true }).click();
  await check('align', 'dialog');
  await page.getByRole('button', { name: 'Align', exact: true }).click();
  await expect(page.locator('[data-grid]')).toBeVisible();
  await check('workbench');

  for (const tab of await page.getByRole('navigation', { name: 'Panels' }).getByRole('button').all()) {
    if ((await tab.getAttribute('aria-pressed')) === 'true') continue;
    await tab.click();
    await check(`${await tab.innerText()} panel`, '#side');
  }
  await page.getByRole('menuitem', { name: 'View', exact: true }).click();
  await check('menu', '[role=menubar]');
  await page.keyboard.press('Escape');
  await page.locator('[data-grid] [tabindex="0"]').first().press('Shift+F10');
  await check('right-click menu', '[role=menu]');
  await page.keyboard.press('Escape');
  await page.keyboard.press('ControlOrMeta+k');
  await checkDialog('palette');
  for (const title of [
    'Open…',
    'Export alignment',
    'Table of results',
    'Keyboard shortcuts',
    'Close document',
  ]) {
    await app.run(title);
    await expect(page.getByRole('combobox', { name: 'Command' })).toHaveCount(0);
    await checkDialog(title);
  }
});
