import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { drawBases, reverseComplement, seeded } from '../support/families.ts';
import { expect, test } from './app.ts';

const examples = readFileSync(join(import.meta.dirname, '../../resources/examples/16s.fa'), 'utf8');
const GENE = examples.split('>')[1].split('\n').slice(1).join('');
const random = seeded(2);

function savedBases(stockholm: string, name: string) {
  return new RegExp(`^${name} +(\\S+)$`, 'm').exec(stockholm)?.[1].replace(/[-.]/g, '');
}

test('flanks and introns get columns, and the results warn of what is doubtful', async ({ app, page }) => {
  const gene = GENE.toUpperCase().replaceAll('T', 'U');
  const queries = {
    flanked: drawBases(200, random) + gene + drawBases(300, random),
    intron: gene.slice(0, 780) + drawBases(300, random) + gene.slice(780),
    far: Array.from(gene, (base, at) => (at % 200 > 40 && at % 2 ? reverseComplement(base) : base)).join(''),
    junk: drawBases(300, random),
  };
  app.write(
    'queries.fa',
    Object.entries(queries)
      .map(([name, bases]) => `>${name}\n${bases}\n`)
      .join(''),
  );
  await app.start();
  await page.keyboard.press('ControlOrMeta+o');
  await app.chooseFile('queries.fa');
  await page.getByRole('button', { name: 'Align', exact: true }).click();
  const results = page.getByRole('region', { name: 'Results' });
  await expect(results.getByRole('heading', { name: 'Aligned 3 of 4' })).toBeVisible({ timeout: 60_000 });
  await expect(results).toContainText(/1 distant.*closer relatives/);
  await expect(results).toContainText(/\d flanked/);
  await expect(results).toContainText(/\d interrupted/);
  await expect(results).not.toContainText('clipped');

  await page.keyboard.press('ControlOrMeta+s');
  await app.chooseFile('saved.sto');
  await expect(page).toHaveTitle('saved.sto – Stemwise');
  const saved = app.read('saved.sto');
  expect([savedBases(saved, 'flanked'), savedBases(saved, 'intron')]).toEqual([
    queries.flanked,
    queries.intron,
  ]);
  expect(saved).toMatch(/^#=GS far +WARNINGS +distant$/m);
});

test('a file with clipped bases opens with all of them', async ({ app, page }) => {
  app.write('in.sto', '# STOCKHOLM 1.0\n#=GS q CLIPPED 1:GG 7:UUU\nq ACGUACGU\nr ACGUACGA\n//\n');
  await app.start('in.sto');
  await page.keyboard.press('ControlOrMeta+Shift+s');
  await app.chooseFile('whole.sto');
  await expect(page).toHaveTitle('whole.sto – Stemwise');
  expect(app.read('whole.sto')).toMatch(/^q +GGACGUUUUACGU\nr +[-.]{2}ACGU[-.]{3}ACGA$/m);
});
