import type { Page } from '@playwright/test';

/** The grid as a user meets it: by keys, by the mouse, and by what is on screen. */
export function gridOf(page: Page) {
  const cursor = page.locator('[data-highlight=cursor]').first();

  /** The box of the cell so many shown columns and lines from the cursor. */
  async function cellBox(across: number, down: number) {
    const { x, y, width, height } = (await cursor.boundingBox())!;
    return { x: x + across * width, y: y + down * height, width, height };
  }

  return {
    cursor,
    cellBox,
    status: page.getByRole('status', { name: 'At the cursor' }),
    names: page.getByTestId('name'),

    async press(...keys: string[]) {
      for (const key of keys) await page.keyboard.press(key);
    },

    /** Opens the find bar with `key`, types, and presses Enter. */
    async goTo(key: string, text: string) {
      await page.keyboard.press(key);
      await page.getByRole('textbox', { name: 'Find' }).fill(text);
      await page.keyboard.press('Enter');
    },

    async pointAt(across: number, down: number): Promise<[number, number]> {
      const { x, y, width, height } = await cellBox(across, down);
      return [x + width / 2, y + height / 2];
    },

    /** A cell's pixels on screen, as lines of `#rrggbb`. */
    async pixels(across: number, down: number) {
      const png = await page.screenshot({ clip: await cellBox(across, down) });
      return page.evaluate(
        async (bytes) => {
          const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
          const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
          context.drawImage(image, 0, 0);
          return Array.from({ length: image.height }, (_, y) =>
            Array.from({ length: image.width }, (_, x) => {
              const [red, green, blue] = context.getImageData(x, y, 1, 1).data;
              return `#${((red << 16) | (green << 8) | blue).toString(16).padStart(6, '0')}`;
            }),
          );
        },
        [...png],
      );
    },
  };
}
