import { changedAt, seededBases } from '../support/taxa.ts';
import { SMALL_WINDOW, expect, test } from './app.ts';

const GENE = seededBases(60, 4);
const OTHER = changedAt(GENE, [3, 9, 15, 21, 27, 33, 39, 45]);
const ROWS = Object.entries({ b: GENE, l: OTHER }).flatMap(([name, text]) =>
  [1, 2, 3].map((at) => `>${name}${at}\n${changedAt(text, [50 + at])}-\n`),
);
const TABLE = [1, 2, 3]
  .map((at) => `b${at},"Bacteria;Firmicutes;Bacillus"\nl${at},"Bacteria;Spirochaetes;Leptospira"\n`)
  .join('');

test.use(SMALL_WINDOW);

test('a taxonomy is loaded, classifies a row, and groups, filters and profiles the rows', async ({
  app,
  page,
}) => {
  app.write('rows.fa', `${ROWS.join('')}>new\n${OTHER}A\n`);
  app.write('taxa.csv', TABLE);
  await app.start('rows.fa');
  const names = page.getByTestId('name');
  const taxon = (name: string) => page.getByRole('treeitem', { name });

  await app.run('Derive groups from the sequences');
  await expect(taxon('Group 1')).toBeVisible();

  await app.run('Load a taxonomy…');
  await app.chooseFile('taxa.csv');
  await expect(taxon('Unclassified')).toContainText('1');
  await page.getByRole('button', { name: 'Classify…' }).click();
  await page.getByRole('button', { name: 'Classify', exact: true }).click();
  await expect(taxon('Spirochaetes')).toContainText('4');

  await taxon('Spirochaetes').click();
  await page.getByRole('button', { name: 'Show only' }).click();
  await expect(names).toHaveText(['l1', 'l2', 'l3', 'new']);
  await page.getByRole('tree').press('ArrowUp');
  await expect(names).toHaveText(['b1', 'b2', 'b3']);
  await page.getByRole('button', { name: 'Show only' }).click();

  await page.getByRole('button', { name: 'Profile' }).click();
  await expect(page.locator('[data-grid]').getByText('Taxon consensus')).toBeVisible();
  await page.getByRole('slider', { name: 'Block' }).fill('1');
  await expect(page.getByRole('status', { name: 'At the cursor' })).toContainText('Column 19');
  await expect(page.getByText('Block 2: SC(b) 1.80, 18 bases')).toBeVisible();

  await page.getByRole('button', { name: 'Group by taxon' }).click();
  await expect(names.filter({ hasText: /^b\d/ })).toHaveCount(3);
  await expect(names.filter({ hasText: /^l\d/ })).toHaveCount(0);
  await page.getByRole('tree').press('ArrowLeft');
  await expect(names.filter({ hasText: /^b\d/ })).toHaveCount(0);

  await page.keyboard.press('ControlOrMeta+z');
  await expect(taxon('Unclassified')).toBeVisible();
});
