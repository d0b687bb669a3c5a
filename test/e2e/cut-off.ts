import type { Page } from '@playwright/test';

/** The words and controls that reach past a box which cannot be scrolled. A name shortened with … is not one. */
export function cutOff(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    function isCut(element: Element): boolean {
      const own = element.getBoundingClientRect();
      let [across, down] = [true, true];
      for (let box = element.parentElement; box; box = box.parentElement) {
        const { overflowX, overflowY, textOverflow } = getComputedStyle(box);
        const { left, right, top, bottom } = box.getBoundingClientRect();
        across &&= overflowX !== 'auto' && textOverflow !== 'ellipsis';
        down &&= overflowY !== 'auto';
        if (across && overflowX === 'hidden' && (own.left < left - 1 || own.right > right + 1)) return true;
        if (down && overflowY === 'hidden' && (own.top < top - 1 || own.bottom > bottom + 1)) return true;
      }
      return false;
    }
    const hasWords = ({ childNodes }: Element) =>
      [...childNodes].some((node) => node instanceof Text && node.data.trim());
    // The grid and the diagram scroll by themselves.
    const skipped = '[role=application] *, [role=img] *, .visually-hidden, .visually-hidden *, option';
    return [...document.querySelectorAll('body *')]
      .filter((element) => hasWords(element) || element.matches('button, input, select, textarea'))
      .filter((element) => element.checkVisibility() && !element.matches(skipped) && isCut(element))
      .map((element) => element.ariaLabel ?? element.textContent.trim());
  });
}
