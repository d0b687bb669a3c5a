import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeFamily } from '../support/families.ts';
import { seedText, startRfam } from '../support/rfam-server.ts';
import { expect, test } from './app.ts';
import { gridOf } from './grid.ts';

const CANONICAL = ['AU', 'UA', 'GC', 'CG', 'GU', 'UG'];

function fastaRecords(text: string) {
  return text
    .split(/^>/m)
    .slice(1)
    .map((record) => ({ name: record.split(/\s/)[0], text: record.replace(/.*/, '').replaceAll('\n', '') }));
}

/** How far from grey `#rrggbb` is, from 0 to 255. */
function chroma(colour: string) {
  const channels = Buffer.from(colour.slice(1), 'hex');
  return Math.max(...channels) - Math.min(...channels);
}

/** The fields of the lines that describe a base. */
function baseLines(text: string, fields: number) {
  const lines = text.split('\n').map((line) => line.trim().split(/\s+/));
  return lines.filter((line) => line.length === fields && /^\d+ [A-Z]$/.test(`${line[0]} ${line[1]}`));
}

test('from the welcome screen to exported structures, on real 16S', async ({ app, page }) => {
  const given = fastaRecords(
    readFileSync(join(import.meta.dirname, '../../resources/examples/16s.fa'), 'utf8'),
  );
  const [chosen, grid] = [given[1], gridOf(page)];
  const bases = chosen.text.toUpperCase().replaceAll('T', 'U');

  await app.start();
  await page.getByRole('button', { name: 'Try the example' }).click();
  await page.getByRole('button', { name: 'Align', exact: true }).click();
  await expect(page.getByRole('heading', { name: `Aligned ${given.length} of ${given.length}` })).toBeVisible(
    { timeout: 60_000 },
  );
  await page.getByRole('region', { name: 'Results' }).getByRole('button', { name: chosen.name }).click();
  await expect(page.getByRole('img', { name: `Secondary structure of ${chosen.name}` })).toBeVisible();

  await grid.goTo('ControlOrMeta+Shift+g', '830');
  await expect(grid.status).toContainText(/Position \w 830\s*Partner/);
  const colours = new Set((await grid.pixels(0, 2)).flat());
  expect(colours.size, 'a letter is drawn').toBeGreaterThan(5);
  expect(Math.max(...[...colours].map(chroma)), 'on the colour of its helix').toBeGreaterThan(40);
  await app.picture('app');

  await page.keyboard.press('ControlOrMeta+s');
  await app.chooseFile('example.sto');
  await expect(page).toHaveTitle('example.sto – Stemwise');
  const saved = app.read('example.sto');
  for (const line of [
    /^#=GF STEMWISE 1$/m,
    /^#=GC SS_cons /m,
    /^#=GS Escherichia_coli +ROLE reference$/m,
    new RegExp(`^#=GR ${chosen.name} +PP `, 'm'),
  ])
    expect(saved).toMatch(line);

  await app.run('Export alignment');
  await page
    .getByRole('dialog')
    .getByLabel('Rows')
    .selectOption({ label: `All but the reference (${given.length})` });
  await page.getByRole('button', { name: 'Export…' }).click();
  await app.chooseFile('queries.fa');
  await expect(page.getByText('Exported queries.fa')).toBeVisible();
  const rows = fastaRecords(app.read('queries.fa'));
  const sizes = (records: typeof rows) =>
    records.map(({ name, text }) => [name, text.replace(/[-.]/g, '').length]);
  expect(sizes(rows)).toEqual(sizes(given));
  expect(new Set(rows.map(({ text }) => text.length)).size).toBe(1);

  for (const [label, file] of [
    ['bpseq', 'one.bpseq'],
    ['Connect table (ct)', 'one.ct'],
  ]) {
    await app.run('Export structures');
    await page.getByRole('dialog').getByLabel('Format').selectOption({ label });
    await page.getByRole('button', { name: 'Export…' }).click();
    await app.chooseFile(file);
    await expect(page.getByText(`Exported 1 structure to ${file}`)).toBeVisible();
  }
  const bpseq = baseLines(app.read('one.bpseq'), 3);
  expect(bpseq.map(([, base]) => base).join('')).toBe(bases);
  expect(
    baseLines(app.read('one.ct'), 6).map(([position, base, , , partner]) => [position, base, partner]),
  ).toEqual(bpseq);
  const paired = bpseq.filter(([, , partner]) => partner !== '0');
  expect(paired.every(([position, , partner]) => bpseq[Number(partner) - 1][2] === position)).toBe(true);
  // Some 60 % of a 16S gene's bases pair, and over 90 % of the pairs are canonical or wobble.
  expect(paired.length / bases.length).toBeGreaterThan(0.55);
  const canonical = paired.filter(([, base, partner]) =>
    CANONICAL.includes(base + bases[Number(partner) - 1]),
  );
  expect(canonical.length / paired.length).toBeGreaterThan(0.9);
});

test('from a pasted RNA of no bundled family to its ct file, by way of Rfam', async ({ app, page }) => {
  const accessions = ['RF00001', 'RF00002', 'RF00177', 'RF01959', 'RF01960', 'RF02540', 'RF02541', 'RF02543'];
  const families = accessions.map((_, seed) => makeFamily(seed, { hairpins: 2, rows: 8 }));
  const rfam = await startRfam(
    families.map(({ alignment }, at) =>
      seedText(alignment, accessions[at], `made_${at}`, `Made-up RNA ${at}`),
    ),
  );
  const { STEMWISE_RFAM } = process.env;
  process.env.STEMWISE_RFAM = rfam.address;
  try {
    await app.start();
    const bases = families[3].member().replaceAll('-', '');
    await page.evaluate((text) => navigator.clipboard.writeText(text), `>mine\n${bases}\n`);
    await page.keyboard.press('ControlOrMeta+v');
    await expect(page.getByRole('status').filter({ hasText: 'No reference fits' })).toContainText(
      'Transfer RNA',
    );
    await expect(page).toHaveTitle('Stemwise');
    expect(rfam.requests).toEqual([]);

    await page.getByRole('button', { name: 'Fetch the ribosomal RNAs' }).click();
    const family = page.getByRole('region', { name: 'Family' });
    await expect(family).toContainText('Made-up RNA 3', { timeout: 60_000 });
    await expect(page.getByRole('img', { name: 'Secondary structure of mine' })).toBeVisible();
    await family.getByRole('button', { name: 'Export structure' }).click();
    await page.getByRole('dialog').getByLabel('Format').selectOption({ label: 'Connect table (ct)' });
    await page.getByRole('button', { name: 'Export…' }).click();
    await app.chooseFile('mine.ct');
    await expect(page.getByText('Exported 1 structure to mine.ct')).toBeVisible();
    const ct = baseLines(app.read('mine.ct'), 6);
    expect(ct.map(([, base]) => base).join('')).toBe(bases);
    // Two stems of seven pairs.
    expect(ct.filter(([, , , , partner]) => partner !== '0')).toHaveLength(28);
  } finally {
    process.env.STEMWISE_RFAM = STEMWISE_RFAM;
    rfam.stop();
  }
});
