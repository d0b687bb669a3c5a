import type { Page } from '@playwright/test';
import { HAIRPINS } from '../support/curation.ts';
import { type App, expect, test } from './app.ts';
import { gridOf } from './grid.ts';

const SOUND = 'AUAC--GGCAUC--GAGA--GAUGCC--UAAUCA--CAGGA--UUCG--UCCUG--ACUA';
const MISPLACED = 'AUAC---GGCAUC-GAGA--GAUGCC--UAAUCA--CAGGA--UUCG--UCCUG--ACUA';

/** Opens the two hairpins with their empty columns shown, and the cursor on the query's first helix. */
async function begin(app: App, page: Page, text = HAIRPINS) {
  app.write('hairpins.sto', text);
  await app.start('hairpins.sto');
  const grid = gridOf(page);
  await expect(grid.cursor).toBeVisible();
  await grid.press('ControlOrMeta+e', '6', 'ArrowDown', '6', 'ArrowRight');
  await expect(grid.status).toContainText(/query\s*Column 7\b/);

  /** The line of the saved file that starts with these words. */
  const line = (start: string) => new RegExp(`^${start} +(\\S+)$`, 'm').exec(app.read('hairpins.sto'))?.[1];
  return {
    ...grid,
    line,
    queue: page.getByRole('listbox', { name: 'Review queue' }).getByRole('option'),
    progress: page.getByRole('status', { name: 'Review progress' }),
    bar: page.getByRole('status', { name: 'Editing' }),

    /** Presses keys, saves, and gives the query's row. */
    async rowAfter(...keys: string[]) {
      await grid.press(...keys);
      await app.save();
      return line('query');
    },

    async drag(across: number) {
      const [from, to] = [await grid.pointAt(0, 0), await grid.pointAt(across, 0)];
      await page.mouse.move(...from);
      await page.mouse.down();
      await page.mouse.move(...to, { steps: 2 });
      await page.mouse.up();
    },
  };
}

test(
  'a misplaced helix is found, mended, saved and exported',
  { tag: '@curation' },
  async ({ app, page }) => {
    const { press, drag, rowAfter, pointAt, queue, progress, bar, status, names } = await begin(app, page);

    const cards = page.getByRole('group', { name: 'Placements' }).getByRole('button');

    await test.step('misplace a strand with the mouse', async () => {
      await expect(page.getByText('Nothing left to review')).toBeVisible();
      await page.mouse.dblclick(...(await pointAt(0, 0)));
      await drag(1);
      expect(await rowAfter()).toBe(MISPLACED);
    });

    await test.step('find it in the queue', async () => {
      await expect(queue).toHaveText([/query.*5–20.*helix @\d+: probably misplaced; \d broken pairs/s]);
      await press('Escape', 'ControlOrMeta+Home', 'n');
      await expect(status).toContainText(/query\s*Column 16\b/);
      await expect(cards.nth(0)).toContainText(/As it is\s*< 1 %/);
      await expect(cards.nth(1)).toContainText(/Recommended\s*> 99 %/);
    });

    await test.step('mend it by hand, and undo that', async () => {
      await press('Escape', 'Escape');
      await expect(cards).toHaveCount(0);
      expect(await rowAfter('Home', '8', 'ArrowRight', 'Alt+ArrowLeft')).toBe(SOUND);
      await expect(progress).toContainText('0 to review');
      await press('ControlOrMeta+z');
      await expect(progress).toContainText('1 to review');
    });

    await test.step('a preview changes nothing until it is accepted', async () => {
      await press('n', 's');
      await expect(bar).toContainText(/Suggestion 1 of \d recommended, > 99 %, helix @7/);
      await expect(cards.nth(1)).toHaveAttribute('aria-pressed', 'true');
      expect(await rowAfter('Escape')).toBe(MISPLACED);
      await press('s', 'Enter');
      await expect(progress).toHaveText('0 to review · 1 done');
      expect(await rowAfter()).toBe(SOUND);
    });

    await test.step('the history returns to any moment', async () => {
      await page.getByRole('button', { name: 'History' }).click();
      const steps = page.getByRole('listbox', { name: 'History' }).getByRole('option');
      await expect(steps).toHaveText([/Opened/, /Drag right in query/, /Accept a suggestion for query 5–20/]);
      await steps.first().click();
      await app.save();
      expect(app.read('hairpins.sto')).not.toMatch(/#=GR|STEMWISE/);
      expect(await rowAfter('2', 'ControlOrMeta+Shift+z')).toBe(SOUND);
    });

    await test.step('reopen, and export the row’s pairs', async () => {
      await app.start('hairpins.sto');
      await names.last().click();
      await press('n');
      await expect(progress).toHaveText('0 to review · 1 done');
      await app.run('Export structures');
      await page.getByRole('button', { name: 'Export…' }).click();
      await app.chooseFile('query.bpseq');
      await expect(() => {
        const partners = app
          .read('query.bpseq')
          .match(/^\d+ [ACGU] \d+$/gm)!
          .map((line) => Number(line.split(' ')[2]));
        expect(partners).toHaveLength(44);
        expect(partners.slice(3, 11)).toEqual([0, 20, 19, 18, 17, 16, 15, 0]);
      }).toPass();
    });
  },
);

test(
  'keys move gaps, and bases change only in the marked mode',
  { tag: '@curation' },
  async ({ app, page }) => {
    const { press, rowAfter, line, bar } = await begin(app, page);
    const start = (row?: string) => row?.slice(0, 20);
    expect(start(await rowAfter('2', 'Space'))).toBe('AUAC----GGCAUCGAGA--');
    expect(await rowAfter('2', 'Backspace')).toBe(SOUND);
    expect(start(await rowAfter('Backspace'))).toBe('AUAC-GGCAUC---GAGA--');
    expect(start(await rowAfter('5', 'ArrowRight', 'Alt+Shift+ArrowRight'))).toBe('AUAC-GGCAU---CGAGA--');
    expect(start(await rowAfter('2', 'ArrowLeft', ']'))).toBe('AUAC-GGCAU-C--GAGA--');

    await press('Delete');
    await expect(page.getByText('There is no gap to close at the cursor.')).toBeVisible();
    await press('e');
    await expect(bar).toContainText('Editing bases');
    expect(start(await rowAfter('a', 't', 'ArrowRight', 'Delete', 'Escape'))).toBe('AUAC-GGCAU-AU--AGA--');
    await expect(bar).toBeEmpty();
    expect(line('#=GR query AUTO')).toBe(SOUND.replaceAll('-', '.'));

    await press('Home', 'p', '3', 'ArrowRight', 'p', '4', 'ArrowRight', 'Alt+u', '2', 'i');
    await app.save();
    expect(line('#=GC SS_cons')).toMatch(/^<\.\.>\.\.<\.\.\.<<<<\.+>>>>\.>\./);
    await press('ControlOrMeta+a', 'Shift+I');
    await app.save();
    expect(line('ref1')).toBe('AUAC-GGCAUC-GAAAGAUGCCUAAUCACUGGAUUCGUCCAGACUA');
  },
);

test(
  'protected rows and locks refuse edits, and realigning keeps them',
  { tag: '@curation' },
  async ({ app, page }) => {
    const shifted = SOUND.replace('--CAGGA--', '-CAGGA---');
    const { press, drag, rowAfter, line, bar } = await begin(app, page, HAIRPINS.replace(SOUND, shifted));

    await press('ArrowUp', 'Shift+ArrowDown', '5', 'Shift+ArrowRight', 'Alt+ArrowRight');
    await expect(bar).toContainText('ref6 is a reference row');
    await page.getByRole('button', { name: 'Unlock reference rows' }).click();
    await drag(1);
    await app.save();
    expect([line('ref6'), line('query')].map((row) => row?.slice(4, 14))).toEqual([
      '---GGCAUC-',
      '---GGCAUC-',
    ]);

    await press('l', 'Alt+ArrowLeft');
    await expect(bar).toContainText('locked at column 8');
    await press('ControlOrMeta+z', 'Escape', 'Alt+Shift+A');
    await page.getByLabel('Method').selectOption('poa');
    await page.getByRole('dialog').getByRole('button', { name: 'Realign' }).click();
    await expect(page.getByText('Realigned query: 5 bases moved.')).toBeVisible();
    expect(await rowAfter()).toBe(MISPLACED);

    await page.getByRole('button', { name: 'Changes' }).click();
    const changes = page.getByRole('listbox', { name: /^Changes/ }).getByRole('option');
    await expect(changes).toHaveText([/ref6/, /query\s*6 bases in columns 7–13/, /query\s*5 bases/]);
    await changes.nth(1).click();
    expect(await rowAfter('Shift+O')).toBe(SOUND);
  },
);

test(
  'rows are copied, pasted, renamed, moved, made references and removed',
  { tag: '@curation' },
  async ({ app, page }) => {
    const { press, line, names } = await begin(app, page);
    await press('ControlOrMeta+c');
    await expect(page.getByText('Copied query as FASTA.')).toBeVisible();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(`>query\n${SOUND}\n`);
    await page.evaluate((text) => navigator.clipboard.writeText(text), `>query\n${MISPLACED}\n`);
    await press('ControlOrMeta+v');
    await expect(names.last()).toHaveText('query_2');

    await press('F2');
    await page.getByRole('textbox', { name: 'Name' }).fill('ref1');
    await press('Enter');
    await expect(page.getByRole('dialog')).toContainText("already a row named 'ref1'");
    await page.getByRole('textbox', { name: 'Name' }).fill('twin');
    await press('Enter');
    await expect(names.last()).toHaveText('twin');
    await press('Alt+ArrowUp', 'ArrowDown');
    await expect(names.last()).toHaveText('query');

    await app.run('Add to the reference and realign relatives');
    await expect(page.getByText('Realigned 1 relative: 6 bases moved.')).toBeVisible();
    await app.save();
    expect([line('twin'), line('#=GS query ROLE')]).toEqual([SOUND, 'reference']);
    await press('ArrowUp', 'Shift+Delete');
    await expect(names).toHaveCount(7);
  },
);

test('a large alignment is examined only on request', async ({ app, page }) => {
  const copies = Array.from({ length: 5001 }, (_, at) => `copy${at} ${MISPLACED}\n`).join('');
  app.write('large.sto', HAIRPINS.replace('#=GC SS_cons', `${copies}#=GC SS_cons`));
  await app.start('large.sto');
  const progress = page.getByRole('status', { name: 'Review progress' });
  await expect(progress).toHaveText('Not examined yet');
  await page.getByRole('button', { name: 'Examine the rows' }).click();
  await expect(progress).toContainText(/[1-9][\d,]* to review/);
});
