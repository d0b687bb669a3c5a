import { type Page, expect } from '@playwright/test';

export const SMALL_DOCUMENT = `# STOCKHOLM 1.0
first        GGGCAAAAGCCC----
second       GGACAAAAGUCCAAUU
third        GCGCAAAAGCGCAAUU
#=GC SS_cons <<<<....>>>>....
//
`;

/** Inserts a gap at the cursor, which starts on the first base. Gives a pattern for the row after so many. */
export async function slideFirstRow(page: Page, gaps = 1): Promise<RegExp> {
  await page.keyboard.press('Space');
  await expect(page).toHaveTitle(/^•/);
  return new RegExp(`^first +-{${gaps}}GGGCAAAAGCCC-{${4 - gaps}}$`, 'm');
}
