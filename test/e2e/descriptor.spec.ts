import { AxeBuilder } from '@axe-core/playwright';
import { SMALL_WINDOW, expect, test } from './app.ts';

const ROWS = {
  first: 'ACUGAGGCAGCUUCG---GCUGCCAUUACG',
  second: 'ACUGACCGUCGUUCG---CGACGGAUUACG',
  third: 'ACUGACUGA--GAAA-----UCAGAUUACG',
};
const STOCKHOLM = [
  '# STOCKHOLM 1.0',
  ...Object.entries(ROWS).map(([name, text]) => `${name} ${text}`),
  '#=GC SS_cons .....<<<<<<.......>>>>>>......',
  '//\n',
].join('\n');

test.use(SMALL_WINDOW);

test('a descriptor is generated, edited and searched with, and a hit leads to its bases', async ({
  app,
  page,
}) => {
  app.write('rna.sto', STOCKHOLM);
  app.write('genome.fa', '>contig\nAAAACTGATTTCTCAGAAAA\n');
  await app.start('rna.sto');
  const editor = page.getByRole('textbox', { name: 'Descriptor text' });
  const search = page.getByRole('button', { name: 'Search', exact: true });
  const hits = page.getByRole('listbox', { name: 'Hits' }).getByRole('option');

  await app.run('Generate a descriptor');
  await expect(editor).toHaveValue(/h5\( tag='H1', cols=6\.\.11/);
  await expect(page.getByText('5 elements, 1 helix')).toBeVisible();

  await editor.fill('descr\n  h5( len=4 ) ss( sq="^GNRA$" ) h3');
  await page.getByRole('button', { name: /Line 2, column 19: found 'sq'; expected one of/ }).click();
  await expect(search).toBeDisabled();
  await page.keyboard.type('seq');
  await search.click();
  await expect(hits).toHaveText([/third.*6–17/s]);
  await hits.click();
  await expect(hits).toContainText('((((....))))');
  await expect(page.locator('footer')).toContainText('third');
  expect(
    (await new AxeBuilder({ page }).setLegacyMode().include('.draft').include('.hits').analyze()).violations,
  ).toEqual([]);

  await page.getByRole('combobox', { name: 'Search in' }).selectOption({ label: 'A file…' });
  await search.click();
  await app.chooseFile('genome.fa');
  await expect(hits).toHaveText([/contig.*5–16 · reverse/s]);
  await page.getByRole('button', { name: 'Save the hits…' }).click();
  await app.chooseFile('hits.tsv');
  await expect(page.getByText('Saved hits.tsv')).toBeVisible();
  expect(app.read('hits.tsv')).toContain('\ncontig\t5\t16\t-\t');

  await page.getByRole('button', { name: 'Generate', exact: true }).click();
  await page
    .getByRole('dialog', { name: 'Replace the descriptor?' })
    .getByRole('button', { name: 'Cancel' })
    .click();
  await expect(editor).toHaveValue(/seq="\^GNRA\$"/);
});
