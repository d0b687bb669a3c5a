import { SMALL_WINDOW, expect, test } from './app.ts';

const ROWS = {
  one: 'GGCAUCGGAUUCAGCAA-UGCAUGACUGCCAUAGGUCUGAUCGAUGCC-',
  two: 'GGCAUCGGAUUCAGCAA-UGCAUGACUGCCAUAGGACUGAUCGAUGCC-',
  three: 'GGCAUCGGAUUCUGCAA-UGCAUGACUGCCAUAGGUCUGAUCGAUGCC-',
  slipped: 'GGCAUCGGAUUCAGC-AAUGCAUGACUGCCAUAGGUCUGAUCGAUGCC-',
};
const lines = Object.entries(ROWS).map(([name, text]) => `${name} ${text}\n`);
const DOCUMENT = `# STOCKHOLM 1.0\n${lines.join('')}#=GC SS_cons <<<<<<<${'.'.repeat(34)}>>>>>>>.\n//\n`;

test.use(SMALL_WINDOW);

test('a faulty row is found and mended, methods are measured, and a region is exported', async ({
  app,
  page,
}) => {
  app.write('rows.sto', DOCUMENT);
  app.write('other.fa', `>slipped\n${ROWS.one}\n`);
  await app.start('rows.sto');
  await app.run('Check rows for faults');
  await expect(page.getByRole('listbox', { name: 'Faults' }).getByRole('option')).toHaveText(
    /slipped.*same sequence/s,
  );

  await app.run('Compare with another alignment');
  await app.chooseFile('other.fa');
  await page.getByRole('listbox', { name: 'Differences' }).getByRole('option').click();
  await page.getByRole('button', { name: /Take the/ }).click();
  await expect(page.getByText('No difference in 1 shared row.')).toBeVisible();
  await app.run('Check rows for faults');
  await expect(page.getByText('No fault in 4 rows')).toBeVisible();
  await app.save();
  expect(app.read('rows.sto')).toMatch(new RegExp(`^slipped +${ROWS.one}$`, 'm'));

  await page.keyboard.press('ControlOrMeta+z');
  await app.run("Measure the methods' accuracy");
  await page.getByRole('button', { name: 'Measure', exact: true }).click();
  const scores = page.getByRole('dialog', { name: 'Accuracy on 4 queries' });
  await expect(scores.getByRole('row', { name: /^nast/ })).toContainText(/9\d\.\d\d/);
  await scores.getByRole('button', { name: 'Save plot…' }).click();
  await app.chooseFile('plot.svg');
  await expect(page.getByText('Saved plot.svg')).toBeAttached();
  expect(app.read('plot.svg')).toContain('>parsimony<');
  await scores.getByRole('button', { name: 'Done' }).click();

  await app.run('Export a region');
  await page.getByRole('combobox', { name: 'Region' }).selectOption({ label: 'Between primers' });
  await page.getByLabel('Forward primer').fill('ACGT');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('too short');
  await page.getByLabel('Forward primer').fill('TGCATGACTGCCAT');
  await page.keyboard.press('Enter');
  await app.chooseFile('region.fa');
  await expect(page.getByText('Exported 16 columns to region.fa')).toBeVisible();
  expect(app.read('region.fa')).toContain('>two\nAGGACUGAUCGAUGCC\n');
});
