import { AxeBuilder } from '@axe-core/playwright';
import { type Page, expect } from '@playwright/test';

/** The lines of a long list are all made alike, so its first few stand for the rest. */
const LATER_LINES = ':is(tbody > tr, dl > div, [role=option]):nth-child(n + 7)';

/**
 * Checks a screen in the theme that is on, then switches theme. Only colours differ between the two, so the
 * second is checked for contrast alone. It stays on, which spares the next screen a redrawing.
 */
export async function expectAccessible(page: Page, screen: string, part = 'html') {
  await expect(page.locator(part).last()).toBeVisible();
  const html = page.locator('html');
  const [first, second] =
    (await html.getAttribute('data-theme')) === 'dark'
      ? (['dark', 'light'] as const)
      : (['light', 'dark'] as const);
  await expectNoFault(page, `${screen}, ${first}`, part);
  await page.emulateMedia({ colorScheme: second });
  await expect(html).toHaveAttribute('data-theme', second);
  await expectNoFault(page, `${screen}, ${second}`, part, 'color-contrast');
}

async function expectNoFault(page: Page, label: string, part: string, onlyRule?: string) {
  // Sending axe's source again would cost more than most scans do.
  const axeSource = (await page.evaluate(() => 'axe' in globalThis)) ? 'undefined' : undefined;
  const axe = new AxeBuilder({ page, axeSource })
    .setLegacyMode()
    .include(part)
    .exclude(LATER_LINES)
    .options({ resultTypes: ['violations'] });
  const { violations } = await (onlyRule ? axe.withRules(onlyRule) : axe).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect
    .soft(
      serious.map(({ id, nodes }) => `${id} at ${nodes[0].html}`),
      label,
    )
    .toEqual([]);
}
