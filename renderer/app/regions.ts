const FOCUSABLE = ['[tabindex="0"]', ':is(button, input, select, textarea):enabled:not([tabindex="-1"])'];

/** Moves the focus to the next or the previous pane that can take it. */
export function focusNextRegion(step: 1 | -1): void {
  const targets = [...document.querySelectorAll('header, [data-region]')].flatMap((region) => {
    const target = FOCUSABLE.map((selector) => region.querySelector<HTMLElement>(selector)).find(Boolean);
    return target ? [{ region, target }] : [];
  });
  const current = targets.findIndex(({ region }) => region.contains(document.activeElement));
  targets.at((current + step) % targets.length)?.target.focus();
}
