// Follows docs/tutorial.md step by step, and takes its pictures.
import { expect, test } from './app.ts';
import { gridOf } from './grid.ts';

test('the tutorial works as written', { tag: '@curation' }, async ({ app, page }) => {
  test.slow();
  const { press, goTo, status, names } = gridOf(page);
  const progress = page.getByRole('status', { name: 'Review progress' });
  const queue = page.getByRole('listbox', { name: 'Review queue' }).getByRole('option');
  const cards = page.getByRole('group', { name: 'Placements' }).getByRole('button');
  const bar = page.getByRole('status', { name: 'Editing' });

  await test.step('align the example', async () => {
    await app.start();
    await page.getByRole('button', { name: 'Try the example' }).click();
    await page.getByRole('button', { name: 'Align', exact: true }).click();
    await expect(names.first()).toHaveText('Salmonella_enterica', { timeout: 90_000 });
    await page.getByRole('navigation', { name: 'Panels' }).getByRole('button', { name: 'Review' }).click();
  });

  await test.step('find your way', async () => {
    await goTo('Alt+h', 'h17');
    await expect(status).toContainText(/Position U 437.*Partner A 495, canonical/s);
    await press('ControlOrMeta+j');
    await expect(status).toContainText('Position A 495');
    await press('ControlOrMeta+j');
  });

  await test.step('break a helix on purpose', async () => {
    await press('ControlOrMeta+Shift+h', 'Alt+ArrowRight', 'Escape');
    await expect(progress).toHaveAttribute('aria-busy', 'false', { timeout: 90_000 });
    await expect(queue.filter({ hasText: /Salmonella_enterica.*h17: probably misplaced/s })).toHaveCount(1);
    await app.picture('tutorial-broken');
  });

  await test.step('let Stemwise mend it', async () => {
    await press('s');
    await expect(bar).toContainText('Suggestion 1');
    await expect(cards.nth(1)).toContainText('Recommended');
    await app.picture('tutorial-suggestion');
    await press('Enter');
    await expect(progress).toContainText('1 done');
    await goTo('Alt+h', 'h17');
    await expect(status).toContainText(/Position U 437.*Partner A 495, canonical/s);
  });

  await test.step('review the real doubts', async () => {
    await press('n');
    await expect(queue.first()).toHaveAttribute('aria-selected', 'true');
    await app.picture('tutorial-review');
    await press('r');
    await expect(progress).toContainText('2 done');
  });

  await test.step('save and export', async () => {
    await press('ControlOrMeta+s');
    await app.chooseFile('first.sto');
    await expect(page).toHaveTitle(/^first\.sto/);
    expect(app.read('first.sto').match(/^#=GR \S+ REVIEWED/gm)).toHaveLength(2);
    await app.run('Export structures');
    await page.getByRole('button', { name: 'Export…' }).click();
    await app.chooseFile('row.bpseq');
    await expect(() => expect(app.read('row.bpseq')).toMatch(/^1400 [ACGU] \d+$/m)).toPass();
  });
});
