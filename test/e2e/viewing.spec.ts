import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { PALETTES, SWATCH, helixSwatch } from '../../core/diagram/palette.ts';
import { type App, expect, test } from './app.ts';
import { gridOf } from './grid.ts';
import { SMALL_DOCUMENT } from './small-document.ts';

// Helix 1 is columns 3–6 with 211–214, far out of sight; helix 2 is 11–13 with 18–20. Columns 9 and 10 are empty.
const SPACER = 'ACCAU'.repeat(38);
const row = (five: string, loop: string, three: string) => `AA${five}AA--GCG${loop}CGC${SPACER}${three}AA`;
const ROWS = {
  query: row('GGCA', 'UUCG', 'UGCC'),
  zeta: row('GGCA', 'GAAA', 'UGCC'),
  wobbly: row('GGCG', 'GAAA', 'UGCC'),
  broken: row('GGCA', 'GA-A', 'AG-C'),
  twin: row('GGCA', 'UUCG', 'UGCC'),
};
const NAMES = Object.keys(ROWS);

function stockholm(fillers = 0) {
  const more = Array.from(
    { length: fillers },
    (_, index) => `filler${index + 1} ${row('CCGU', 'GCAA', 'ACGG')}`,
  );
  return [
    '# STOCKHOLM 1.0',
    ...NAMES.slice(1).map((name) => `#=GS ${name} ROLE reference`),
    ...Object.entries(ROWS).map(([name, text]) => `${name} ${text}`),
    ...more,
    `#=GR query PP ${ROWS.query.replace(/\w/g, '7').replaceAll('-', '.')}`,
    `#=GC SS_cons ..<<<<....<<<....>>>${'<...>'.padStart(SPACER.length, '.')}>>>>..`,
    '//\n',
  ].join('\n');
}

async function open(app: App, page: Page, fillers?: number) {
  app.write('rna.sto', stockholm(fillers));
  await app.start('rna.sto');
  const grid = gridOf(page);
  await expect(grid.names.first()).toHaveText('query');
  return grid;
}

/** A cell's background: the commonest of its pixels. */
function fillOf(pixels: string[][]) {
  const all = pixels.flat();
  const count = (colour: string) => all.filter((other) => other === colour).length;
  return [...new Set(all)].sort((a, b) => count(b) - count(a))[0];
}

const fill = (swatch: number, theme: 'light' | 'dark' = 'light') => PALETTES[theme].paints[swatch].fill;

// Frames are drawn in software, so a small window is a quick one.
test.use({ viewport: { width: 1200, height: 560 } });

test('keys move and select, and the status bar reads out the cell', async ({ app, page }) => {
  const grid = await open(app, page);
  await expect(page.getByRole('application', { name: 'Alignment' })).toBeFocused();
  await grid.press('2', 'ArrowRight');
  await expect(grid.status).toHaveText(
    'Row query Column 3 Position G 3 Partner C 212, canonical Helix @3, 5′ strand Confidence 70 %',
  );

  await grid.press('ControlOrMeta+j');
  await expect(grid.status).toContainText('Column 214 Position C 212');
  await expect(grid.cursor).toBeInViewport();
  await grid.press('ControlOrMeta+j', 'ControlOrMeta+ArrowRight');
  await expect(grid.status).toContainText('Column 11');
  await expect(page.locator('[data-highlight=strand]')).toHaveCount(2);
  expect(await page.locator('[data-highlight=partner]').boundingBox()).toEqual(await grid.cellBox(9, 0));

  await grid.press('ArrowLeft');
  await expect(grid.status).toContainText('Column 8');
  await expect(page.getByTestId('extent')).toHaveText('5 rows, 214 of 216 columns');
  await grid.press('ControlOrMeta+e', 'ArrowRight');
  await expect(grid.status).toContainText('Column 9 Position gap after 8');
  await expect(page).not.toHaveTitle(/^•/);

  await grid.press('Shift+ArrowDown', 'Shift+ArrowDown', '3', 'Shift+ArrowLeft');
  await expect(page.getByTestId('selection')).toHaveText('3 rows × 4 columns selected');
  await expect(grid.status).toContainText('U 209, wobble');
  await grid.press('Escape', 'ArrowDown');
  await expect(page.getByTestId('selection')).toBeHidden();
  await expect(grid.status).toContainText('non-canonical');

  await grid.press('ControlOrMeta+Backslash');
  const panes = page.getByTestId('pane');
  await expect(panes.first().locator('[data-highlight=cursor]')).toBeInViewport();
  await expect(panes.last().locator('[data-highlight=partner]')).toBeInViewport();
  await grid.press('ControlOrMeta+j');
  await expect(panes.last().locator('[data-highlight=cursor]')).toBeInViewport();
  await expect(panes.first().locator('[data-highlight=partner]')).toBeInViewport();
  await grid.press('ControlOrMeta+Backslash');
  await expect(panes).toHaveCount(1);
  await expect(grid.cursor).toBeInViewport();
});

test('the mouse selects, drags, scrolls and zooms', async ({ app, page }) => {
  const grid = await open(app, page, 500);
  const selection = page.getByTestId('selection');
  const [from, to] = [await grid.pointAt(1, 1), await grid.pointAt(4, 3)];
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to);
  await page.mouse.up();
  await expect(selection).toHaveText('3 rows × 4 columns selected');
  await expect(grid.status).toContainText('Row broken Column 5');

  await page.mouse.dblclick(...(await grid.pointAt(5, 1)));
  await expect(selection).toHaveText('1 row × 3 columns selected');
  await grid.names.nth(1).click();
  await grid.names.nth(3).click({ modifiers: ['ControlOrMeta'] });
  await expect(selection).toHaveText('2 rows × 216 columns selected');

  await grid.press('Escape', 'ControlOrMeta+Home');
  await grid.goTo('ControlOrMeta+g', '8');
  const [base, gap] = [await grid.pointAt(0, 0), await grid.pointAt(2, 0)];
  const drag = async () => {
    await page.mouse.move(...base);
    await page.mouse.down();
    await page.mouse.move(...gap);
  };
  await grid.press('ControlOrMeta+e');
  await drag();
  await expect(grid.status).toContainText('Column 8 Position gap after 7');
  await grid.press('Escape');
  await page.mouse.up();
  await expect(grid.status).toContainText('Column 8 Position A 8');
  await drag();
  await page.mouse.up();
  await expect(grid.status).toContainText('Column 10 Position A 8');

  await grid.press('3', 'ArrowDown', 'Alt+p');
  const { height } = await grid.cellBox(0, 0);
  await page.mouse.move(...from);
  await page.mouse.wheel(0, 104 * height);
  await expect(grid.names.first()).toHaveText('filler101');
  await expect(grid.names.last()).toHaveText('broken');
  await page.mouse.click(...from);
  await expect(grid.status).toContainText('Row filler101 Column 2');

  const overview = page.getByRole('img', { name: /^Overview/ });
  await overview.dragTo(page.getByLabel('Colours'));
  await expect(grid.names.filter({ hasText: 'filler500' })).toBeVisible();

  await grid.press('ArrowUp');
  await page.mouse.move(...(await grid.pointAt(0, 0)));
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -120);
  await page.keyboard.up('Control');
  await expect.poll(async () => (await grid.cellBox(0, 0)).height).toBeGreaterThan(height);
  await grid.press('ControlOrMeta+Shift+Digit0');
  expect(await grid.cellBox(0, 0)).toMatchObject({ width: 1, height: 1 });
});

test('rows are found, sorted, filtered, grouped and joined by their relatives', async ({ app, page }) => {
  const grid = await open(app, page);
  const result = page.getByRole('search').getByRole('status');
  await grid.press('ControlOrMeta+f');
  await page.keyboard.type('aagcgt');
  await expect(result).toHaveText('2 matches in 2 of 5 rows');
  await expect(grid.status).toContainText('Row query Column 7');
  await grid.press('Enter');
  await expect(grid.status).toContainText('Row twin Column 7');
  await page.getByRole('button', { name: 'Show only the rows that match' }).click();
  await expect(grid.names).toHaveText(['query', 'twin']);
  await page.getByRole('button', { name: 'Has aagcgt' }).click();
  await page.getByLabel('Mismatches allowed').selectOption('1 mismatch');
  await expect(result).toContainText('in 5 of 5 rows');
  const { violations } = await new AxeBuilder({ page }).include('[data-grid]').include('footer').analyze();
  expect(violations).toEqual([]);

  await grid.goTo('ControlOrMeta+g', '999');
  await expect(result).toHaveText('The alignment has no column 999; give a number from 1 to 216');
  await grid.goTo('ControlOrMeta+Shift+f', 'BROK');
  await grid.press('Escape', 'Alt+r', 'ControlOrMeta+Home');
  await grid.goTo('ControlOrMeta+Shift+g', '14');
  await expect(grid.status).toContainText('Row query Column 17 Position G 15 broken A 14');
  await grid.goTo('Alt+h', "@3'");
  await expect(grid.status).toContainText('Column 211');

  await app.run('Sort by name');
  await expect(grid.names).toHaveText(NAMES.toSorted());
  await app.run('Show only aligned rows');
  await expect(grid.names).toHaveText(['query']);
  await grid.press('2', 'Alt+n');
  await expect(grid.names).toHaveText(['query', 'twin', 'zeta']);
  await grid.press('Alt+n');
  await app.run('Show all rows');
  await app.run('Group by the base or pair in this column');
  await expect(page.getByTestId('heading')).toHaveText(['A·A', 'A·U', 'G·U']);
  await page.getByTestId('heading').nth(1).click();
  await expect(grid.names).toHaveText(['broken', 'wobbly']);
  await grid.press('Equal');
  await expect(grid.names).toHaveCount(5);
});

test.describe('on a dense screen', () => {
  test.use({ deviceScaleFactor: 2, viewport: { width: 1100, height: 500 } });

  test('cells show their colours and symbols, in both themes and after the graphics card is reset', async ({
    app,
    page,
  }) => {
    const grid = await open(app, page);
    const fillAt = async (across: number, down: number) => fillOf(await grid.pixels(across, down));
    await expect.poll(() => fillAt(2, 2)).toBe(fill(helixSwatch(0)));
    expect(await fillAt(5, 3)).toBe(fill(SWATCH.plain));

    // A wobble G, a canonical G and the same wobble with symbols off.
    const [wobble, canonical] = [await grid.pixels(5, 2), await grid.pixels(3, 2)];
    expect(wobble).not.toEqual(canonical);
    await app.run('Show pair symbols');
    await expect.poll(() => grid.pixels(5, 2)).toEqual(canonical);

    await grid.press('Alt+3');
    await expect(page.getByRole('list', { name: 'Legend' }).first()).toContainText('partner missing');
    expect([await fillAt(5, 2), await fillAt(5, 3), await fillAt(3, 3)]).toEqual(
      [SWATCH.wobble, SWATCH.nonCanonical, SWATCH.partnerMissing].map((swatch) => fill(swatch)),
    );

    const reset = await page
      .getByTestId('cells')
      .locator('canvas')
      .evaluateHandle((canvas: HTMLCanvasElement) =>
        canvas.getContext('webgl2')!.getExtension('WEBGL_lose_context')!,
      );
    await reset.evaluate((card) => card.loseContext());
    await expect(page.getByText('Waiting for the graphics card')).toBeVisible();
    await page.emulateMedia({ colorScheme: 'dark' });
    await reset.evaluate((card) => card.restoreContext());
    await expect.poll(() => fillAt(5, 2)).toBe(fill(SWATCH.wobble, 'dark'));
    expect(new Set((await grid.pixels(5, 2)).flat())).toContain(PALETTES.dark.paints[SWATCH.wobble].ink);
  });
});

test("16S is numbered by E. coli, and a helix's strands stand side by side", async ({ app, page }) => {
  await page.setViewportSize({ width: 1440, height: 760 });
  app.write('16s.sto.gz', readFileSync(new URL('../../resources/references/16s.sto.gz', import.meta.url)));
  await app.start('16s.sto.gz');
  const grid = gridOf(page);
  await grid.press('ControlOrMeta+b');
  await grid.goTo('ControlOrMeta+Shift+f', 'Escherichia_coli');
  await grid.press('Escape', 'Alt+r', 'Alt+p');
  await grid.goTo('ControlOrMeta+Shift+g', '567');
  await grid.press('ControlOrMeta+Backslash');
  await expect(grid.status).toContainText('Position G 567 Partner C 883, canonical');
  await expect(page.getByTestId('pane').last().locator('[data-highlight=partner]')).toBeInViewport();
  await expect(page.getByRole('img', { name: 'Secondary structure of Escherichia_coli' })).toBeVisible();
  await app.picture('viewing');
});

test('without WebGL the window says so, and the rest works', async ({ app, page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (
      this: HTMLCanvasElement,
      kind: string,
      options: unknown,
    ) {
      return kind.includes('webgl') ? null : getContext.call(this, kind, options);
    } as typeof getContext;
  });
  const grid = await open(app, page);
  await expect(page.getByText('The bases cannot be drawn without WebGL 2')).toBeVisible();
  await grid.press('ArrowDown');
  await expect(grid.status).toContainText('Row zeta');
});

test('an idle window asks for no frames', async ({ app, page }) => {
  app.write('small.sto', SMALL_DOCUMENT);
  await app.start('small.sto');
  await expect(page.getByRole('img', { name: /^Secondary structure of/ })).toBeVisible();
  const framesAskedFor = `new Promise((done) => {
    const first = requestAnimationFrame(() => {});
    setTimeout(() => done(requestAnimationFrame(() => {}) - first - 1), 300);
  })`;
  await expect.poll(() => page.evaluate(framesAskedFor)).toBe(0);
});
