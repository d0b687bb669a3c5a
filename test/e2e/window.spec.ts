import type { Locator, Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './app.ts';
import { gridOf } from './grid.ts';
import { SMALL_DOCUMENT } from './small-document.ts';

const example = (name: string) =>
  readFileSync(join(import.meta.dirname, '../../resources/examples', name), 'utf8');
const TRNAS = example('trna.fa');
const alignButton = (page: Page) => page.getByRole('button', { name: 'Align', exact: true });

async function drop(page: Page, name: string, text: string) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const carried = new DataTransfer();
      carried.items.add(new File([text], name));
      return carried;
    },
    [name, text],
  );
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}

test('pasted and dropped sequences are aligned, and what is set aside is kept', async ({ app, page }) => {
  const hostile = '<img/src=x/onerror=console.error(1)>';
  await app.start();
  await page.evaluate(
    (text) => navigator.clipboard.writeText(text),
    `${TRNAS.replace(/^>\S+/, `>${hostile}`)}>stub ${hostile}\nACG\n`,
  );
  await page.keyboard.press('ControlOrMeta+v');
  await expect(page.getByRole('region', { name: 'Set aside' })).toContainText('stub');
  await expect(page.getByRole('button', { name: hostile }).first()).toBeVisible();
  await expect(page.locator('img[src=x]')).toHaveCount(0);

  await drop(page, 'more.fa', `>another\n${TRNAS.split('>')[2].replace(/.*\n/, '')}`);
  await expect(page.getByLabel('Reference', { exact: true })).toHaveValue(':own');
  await alignButton(page).click();
  await expect(page.getByTestId('name').first()).toHaveText('another');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(page.getByTestId('name').first()).toHaveText(hostile);

  await page.keyboard.press('ControlOrMeta+s');
  await app.chooseFile('kept');
  await expect(page).toHaveTitle('kept.sto – Stemwise');
  await app.start('kept.sto');
  await app.run('Save the sequences set aside');
  await app.chooseFile('aside.fa');
  await expect(page.getByText('Saved aside.fa')).toBeVisible();
  expect(app.read('aside.fa')).toMatch(/^>stub <img.* \[.+\]\nACG\n$/);
});

test('bad input is explained in the dialog, and a run can be cancelled', async ({ app, page }) => {
  app.write('ragged.fa', '>a\nAC-GU\n>b\nAC-G\n');
  // Each copy ends differently: identical sequences are aligned only once, which would leave no time to cancel.
  const ending = (copy: number) => copy.toString(4).replace(/\d/g, (digit) => 'ACGT'[Number(digit)]);
  const genes = example('16s.fa').split(/^(?=>)/m);
  app.write(
    'many.fa',
    Array.from({ length: 15_000 }, (_, copy) => `${genes[copy % genes.length]}${ending(copy)}\n`).join(''),
  );
  await app.start();
  await page.keyboard.press('ControlOrMeta+o');
  await app.chooseFile('many.fa');
  await page.getByLabel('Reference', { exact: true }).selectOption({ label: 'Your own, from a file' });
  await page.getByRole('button', { name: 'Choose the reference' }).click();
  await app.chooseFile('ragged.fa');
  await alignButton(page).click();
  await expect(page.getByRole('alert')).toContainText(
    /ragged\.fa, line 3: the rows are not all the same length/,
  );

  await page.getByLabel('Reference', { exact: true }).selectOption({ label: 'Bacterial 16S rRNA' });
  await alignButton(page).click();
  await expect(page.getByText(/Aligning [1-9][\d,]* of 15,000/)).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(alignButton(page)).toBeEnabled();
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expect(page).toHaveTitle('Stemwise');
});

test('menus and keys do what they say, and the theme and panes are remembered on another port', async ({
  app,
  page,
}) => {
  app.write('a.sto', SMALL_DOCUMENT);
  await app.start('a.sto');
  await page.keyboard.press('Shift+F6');
  await page.keyboard.press('Shift+F6');
  await expect(page.getByRole('menuitem', { name: 'File' })).toBeFocused();
  await page.getByRole('menuitem', { name: 'View', exact: true }).press('Enter');
  await page.getByRole('menuitemcheckbox', { name: 'Dark theme' }).press('Enter');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect(page.locator('[data-grid] :focus')).toHaveCount(1);

  await test.step('base letters change nothing, or else say what they did', async () => {
    const notices = page.getByRole('region', { name: 'Notices' });
    await page.keyboard.type('gGcCtTaAuU');
    await expect(notices).toContainText(/Nothing was changed.*press E.*Alt\+U|⌥U/s);
    await expect(page).toHaveTitle('a.sto – Stemwise');
    await page.keyboard.press('i');
    await expect(page).toHaveTitle(/^•/);
    await notices.getByRole('button', { name: 'Undo' }).click();
    await expect(page).toHaveTitle('a.sto – Stemwise');
  });

  await test.step('a right-click menu acts on what was clicked', async () => {
    async function choose(place: Locator, x: number, y: number, menu: string, item: string) {
      await place.click({ button: 'right', position: { x, y }, force: true });
      await page.getByRole('menu', { name: menu }).getByRole('menuitem', { name: item }).click();
    }
    const { names, status } = gridOf(page);
    await choose(page.getByTestId('cells'), 5, 25, 'Column 1 of second', 'Go to the partner');
    await expect(status).toContainText('Column 12');
    await choose(page.locator('[data-light=partner]'), 12, 12, 'Column 1 of second', 'Select the strand');
    await expect(page.getByTestId('selection')).toContainText('1 row × 4 columns');
    await choose(names.last(), 5, 5, 'third', 'Remove rows');
    await expect(names).toHaveText(['first', 'second']);
    await choose(page.getByTestId('header'), 5, 5, 'Helix @1, columns 1–4', 'Unpair in the consensus');
    await expect(status).not.toContainText('Helix');
    await app.save();
    expect(app.read('a.sto')).not.toContain('<');
  });

  const resizer = page.getByRole('separator', { name: 'Resize the diagram' });
  const before = await resizer.getAttribute('aria-valuenow');
  await resizer.press('ArrowLeft');
  await expect(resizer).not.toHaveAttribute('aria-valuenow', before!);
  const after = await resizer.getAttribute('aria-valuenow');
  await app.run('Results panel');
  await expect(() => expect(app.read('../home/preferences.json')).toContain('"results"')).toPass();

  await app.start('a.sto');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect(resizer).toHaveAttribute('aria-valuenow', after!);
  await expect(page.getByRole('region', { name: 'Results' })).toContainText('Nothing aligned yet');
});
