import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { reverseComplement } from '../support/families.ts';
import { expect, test } from './app.ts';

const BUNDLED = gunzipSync(
  readFileSync(join(import.meta.dirname, '../../resources/references/trna.sto.gz')),
).toString();

const rowsOf = (text: string) =>
  Array.from(text.matchAll(/^([^#\s]\S*) +(\S+)$/gm), ([, name, row]) => ({ name, row }));
const basesOf = (row: string) => row.replace(/[.-]/g, '');
const structureOf = (text: string) => /^#=GC SS_cons +(\S+)$/m.exec(text)![1];
const placeOf = (name: string) => {
  const [, source, start, end] = /^(.+)\/(\d+)-(\d+)$/.exec(name)!;
  return { source, start: Number(start), end: Number(end), step: Number(end) < Number(start) ? -1 : 1 };
};

/** Every eighth bundled tRNA in Rfam's layout, without the acceptor stem's third pair. */
const ALL = rowsOf(BUNDLED);
const ROWS = ALL.filter((_, at) => at % 8 === 0);
const STRUCTURE = structureOf(BUNDLED)
  .replace(/<<</, '<<.')
  .replace(/>>>(\.*)$/, '.>>$1');
const SEED = `# STOCKHOLM 1.0

#=GF ID   tRNA
#=GF SQ   ${ROWS.length}

${ROWS.map(({ name, row }) => `${name.padEnd(32)} ${row}`).join('\n')}
${'#=GC SS_cons'.padEnd(32)} ${STRUCTURE}
//
`;
/** Another tRNA, with flanks, on the minus strand of bases 1001 onwards of its source. */
const FLANKED = reverseComplement(`AUAAUUCAAAUU${basesOf(ALL[1].row)}UUAUUUCAUA`);
const QUERY = { name: `contig/1001-${1000 + FLANKED.length}`, row: FLANKED };

/** The bases that a name's coordinates give, from whichever of the known sequences holds them. */
function basesNamed(name: string) {
  const { source, start, end, step } = placeOf(name);
  for (const known of [...ROWS, QUERY]) {
    const [whole, bases] = [placeOf(known.name), basesOf(known.row)];
    const [first, last] = [start, end].map((at) => (at - whole.start) * whole.step).sort((a, b) => a - b);
    if (whole.source !== source || first < 0 || last >= bases.length) continue;
    const part = bases.slice(first, last + 1);
    return step === whole.step ? part : reverseComplement(part);
  }
  return undefined;
}

test(
  'a seed is filtered, paired, added to, trimmed and exported',
  { tag: '@curation' },
  async ({ app, page }) => {
    const summary = (title: string) =>
      page.getByRole('table', { name: 'Summary' }).getByRole('row', { name: title });
    app.write('seed.sto', SEED);
    await app.start('seed.sto');

    await app.run('Filter rows');
    await page.getByLabel(/^Identity.*in %$/).fill('85');
    const doomed = page.getByRole('table', { name: 'Rows to remove' });
    await expect(doomed).toContainText(/8[5-9]\.\d % identical to/);
    const kept = ROWS.length - (await doomed.getByRole('button', { name: /^Keep/ }).count());
    await page.getByRole('button', { name: /^Remove \d+ rows$/ }).click();

    await app.run('Next missing pair');
    await expect(
      page.getByRole('listbox', { name: 'Missing pairs' }).getByRole('option', { selected: true }),
    ).toContainText(/^3 and /);
    await page.keyboard.press('Shift+J');
    await expect(summary('Pairs')).toHaveText(/20\s*21/);

    await app.run('Align sequences');
    await page.getByLabel('Pasted sequences').fill(`>${QUERY.name}\n${QUERY.row}\n`);
    await page.getByRole('button', { name: 'Align', exact: true }).click();
    await expect(page.getByRole('dialog')).toBeHidden({ timeout: 60_000 });

    // The flanks are the ragged ends. The column before the last that stays is the acceptor stem's last.
    await app.run('Trim the ends');
    const last = page.getByLabel('Last column to keep');
    await last.fill(String(Number(await last.inputValue()) - 1));
    await expect(page.getByRole('dialog')).toContainText(/\d+ names follow/);
    await last.press('Enter');
    await expect(page.getByText(/renumbered \d+ names/)).toBeVisible();
    await page.keyboard.press('ControlOrMeta+z');
    await page.keyboard.press('ControlOrMeta+Shift+z');

    await app.run('Export alignment');
    await page.getByRole('button', { name: 'Export…' }).click();
    await app.chooseFile('plain.sto');
    await expect(page.getByText('Exported plain.sto')).toBeVisible();
    const plain = app.read('plain.sto');
    expect(plain.match(/^#=G.*/gm)).toEqual([
      '#=GF ID   tRNA',
      `#=GF SQ   ${kept + 1}`,
      expect.stringMatching(/^#=GC SS_cons {21}<.*>$/),
    ]);
    expect(structureOf(plain).match(/</g)).toHaveLength(21);
    const rows = rowsOf(plain);
    expect(rows).toHaveLength(kept + 1);
    expect(rows[0].name).toBe(`contig/${1000 + FLANKED.length - 12}-1012`);
    expect(rows.map(({ name }) => basesNamed(name))).toEqual(rows.map(({ row }) => basesOf(row)));

    await app.save();
    expect(app.read('seed.sto')).not.toContain('ROLE');
    expect(app.read('seed.sto')).toContain(`#=GF SQ   ${kept + 1}\n`);

    const quickly = ['--EmN', '20', '--EvN', '20', '--ElfN', '20', '--EgfN', '20'];
    const built = spawnSync('cmbuild', [...quickly, 'plain.cm', 'plain.sto'], {
      cwd: app.folder,
      encoding: 'utf8',
    });
    if (built.error)
      console.warn('cmbuild is not installed, so it has not read the export (Debian: infernal).');
    else expect(built.stdout + built.stderr).toMatch(new RegExp(`tRNA +${kept + 1} +\\S+ +\\d+ +\\d+ +21 `));
  },
);
