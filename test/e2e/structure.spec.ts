import type { Page } from '@playwright/test';
import { rowText } from '../../core/model/row.ts';
import { readReferenceAlignment } from '../../engine/references.ts';
import { CLOVERLEAF } from '../support/structures.ts';
import { expect, test } from './app.ts';

const TRNA = 'GCGGAUUUAGCUCAGUUGGGAGAGCGCCAGACUGAAGAUCUGGAGGUCCUGUGUUCGAUCCACAGAAUUCGCACCA';
const DOCUMENT = `# STOCKHOLM 1.0\nphe.1 ${TRNA}-\nother ${TRNA.replace('GCG', 'GGG').replace('CGCACCA', 'CCCACCA')}A\n#=GC SS_cons ${CLOVERLEAF}.\n//\n`;

const light = (page: Page, kind: string) => page.locator(`[data-light=${kind}]`);

async function centreOf(page: Page, kind: string) {
  const { x, y, width, height } = (await light(page, kind).boundingBox())!;
  return { x: Math.round(x + width / 2), y: Math.round(y + height / 2) };
}

async function stepRight(page: Page, columns: number) {
  await page.keyboard.type(String(columns));
  await page.keyboard.press('ArrowRight');
}

test('the diagram and the grid light each other, and an edit redraws', async ({ app, page }) => {
  app.write('a.sto', DOCUMENT);
  await app.start('a.sto');
  const diagram = page.getByRole('img', { name: 'Secondary structure of phe.1' });
  await expect(light(page, 'partner')).toHaveAttribute('data-base', '72');
  await expect(diagram).toHaveAttribute('data-detail', 'letters');

  const { x, y } = await centreOf(page, 'partner');
  await page.mouse.move(x, y);
  await expect(page.getByText('C 72 with G 1, canonical, helix @1')).toBeVisible();
  await expect(page.locator('[data-highlight=hover]').first()).toBeVisible();
  await page.mouse.dblclick(x, y);
  await expect(page.getByRole('status', { name: 'At the cursor' })).toContainText('Column 72');
  await expect(page.locator('[data-highlight=selection]')).toBeVisible();
  await expect(light(page, 'selection')).toHaveAttribute('d', /^M[^L]+(L[^L]+){6}$/);

  await page.keyboard.press('Escape');
  await page.keyboard.press('Alt+u');
  await expect(light(page, 'partner')).toHaveCount(0);

  // The canvas itself holds the picture: what it shows depends on the colours.
  const byHelix = await diagram.screenshot();
  await page.getByRole('combobox', { name: 'Colours' }).selectOption({ label: 'Colour by base' });
  expect((await diagram.screenshot()).equals(byHelix)).toBe(false);
  await page.mouse.wheel(0, 600);
  await expect(diagram).toHaveAttribute('data-detail', 'outline');
});

test('a dragged branch is saved with the document, and can be undone', async ({ app, page }) => {
  app.write('a.sto', DOCUMENT);
  await app.start('a.sto');
  await expect(light(page, 'cursor')).toBeVisible();
  await stepRight(page, 34);
  await expect(light(page, 'cursor')).toHaveAttribute('data-base', '35');
  const before = await centreOf(page, 'cursor');
  await page.mouse.move(before.x, before.y);
  await page.mouse.down();
  await page.mouse.move(before.x + 90, before.y, { steps: 3 });
  await page.mouse.up();
  await app.run('Flip the branch');
  await app.save();
  expect(app.read('a.sto')).toMatch(/#=GF DIAGRAM .* 27:-?[1-9][\d.]*:[\d.]+:f /);
  const after = await centreOf(page, 'cursor');
  expect(after.x).toBeGreaterThan(before.x + 30);
  await page.keyboard.press('ControlOrMeta+z');
  await page.keyboard.press('ControlOrMeta+z');
  await expect.poll(() => centreOf(page, 'cursor')).toEqual(before);
});

test('an alignment takes its structure from a file, and exports it', async ({ app, page }) => {
  app.write('a.sto', DOCUMENT.replace(/#=GC.*\n/, ''));
  app.write('phe.dbn', `>phe\n${TRNA}\n${CLOVERLEAF}\n`);
  await app.start('a.sto');
  await page.getByRole('button', { name: 'From a file…' }).click();
  await app.chooseFile('phe.dbn');
  await expect(page.getByText('21 pairs in 4 helices')).toBeVisible();
  await app.run('Helices panel');
  await page.getByRole('button', { name: '@10' }).click();
  await expect(page.getByText('Columns 10 and 25')).toBeVisible();

  await app.run('Export structures…');
  await page.getByRole('dialog').getByLabel('Rows').selectOption({ label: 'All rows (2)' });
  await page.getByRole('dialog').getByLabel('Format').selectOption({ label: 'Dot-bracket' });
  await page.getByLabel('All in one file').check();
  await page.getByRole('button', { name: 'Export…' }).click();
  await app.chooseFile('all.dbn');
  await expect(page.getByText('Exported 2 structures')).toBeVisible();
  expect(app.read('all.dbn')).toContain(`>phe.1\n${TRNA}\n${CLOVERLEAF}\n>other`);

  await app.run('Export a figure…');
  await page.getByRole('dialog').getByLabel('Format').selectOption({ index: 1 });
  await page.getByRole('button', { name: 'Export…' }).click();
  await app.chooseFile('phe.pdf');
  await expect(page.getByText('Saved phe.pdf')).toBeVisible();
  expect(app.read('phe.pdf')).toMatch(/^%PDF/);
});

test('a pasted structure opens as a document, and a removed pair stays out of its export', async ({
  app,
  page,
}) => {
  await app.start();
  await expect(page.getByRole('button', { name: 'Try the example' })).toBeVisible();
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, `>phe\n${TRNA}\n${CLOVERLEAF}\n`);
  await expect(light(page, 'partner')).toHaveAttribute('data-base', '72');
  await page.keyboard.press('Alt+u');
  await expect(light(page, 'partner')).toHaveCount(0);
  await app.run('Export structures');
  await page.getByRole('dialog').getByLabel('Format').selectOption({ label: 'Dot-bracket' });
  await page.getByRole('button', { name: 'Export…' }).click();
  await app.chooseFile('phe.dbn');
  await expect(page.getByText('Exported 1 structure')).toBeVisible();
  expect(app.read('phe.dbn')).toContain(`.${CLOVERLEAF.slice(1, 71)}.....`);
});

test('a structure file opens, and borrows names that can be changed and are saved', async ({ app, page }) => {
  app.write('phe.dbn', `>phe\n${TRNA}\n${CLOVERLEAF}\n`);
  await app.start('phe.dbn');
  const status = page.getByRole('status', { name: 'At the cursor' });
  await expect(status).toContainText('Helix @1');
  await app.run('Borrow structure, names and layout');
  await page.getByRole('option', { name: /Transfer RNA/ }).click();
  await page.getByRole('button', { name: 'Keep the consensus' }).click();
  await expect(status).toContainText('Helix acceptor stem');
  await app.run('Name the helix');
  await page.getByRole('textbox', { name: 'Name' }).fill('AA stem');
  await page.keyboard.press('Enter');
  await expect(status).toContainText('Helix AA stem');
  await page.keyboard.press('ControlOrMeta+s');
  await app.chooseFile('phe.sto');
  await expect(page).not.toHaveTitle(/^•/);
  expect(app.read('phe.sto')).toContain('#=GF HELIX 1-7 AA stem');
});

test('16S without a structure is offered the bundled one, and keeps a turned branch of its drawing', async ({
  app,
  page,
}) => {
  const { rows, width } = await readReferenceAlignment({ reference: '16s' });
  app.write(
    'bare.afa',
    rows
      .slice(0, 3)
      .map((row) => `>${row.name}\n${rowText(row, width)}\n`)
      .join(''),
  );
  await app.start('bare.afa');
  await page.getByRole('button', { name: 'Borrow from bacterial 16S' }).click({ timeout: 30_000 });
  await expect(page.getByRole('img', { name: /^Secondary structure of/ })).toBeVisible({ timeout: 30_000 });
  await page.keyboard.press('Alt+h');
  await page.keyboard.type('h44');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('status', { name: 'At the cursor' })).toContainText(
    /Helix h44.*3′ minor domain/s,
  );
  await stepRight(page, 40);
  await expect(light(page, 'cursor')).toBeVisible();
  const before = await centreOf(page, 'cursor');
  await app.run('Turn the branch clockwise');
  await expect.poll(() => centreOf(page, 'cursor')).not.toEqual(before);
});
