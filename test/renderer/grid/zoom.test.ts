import { expect, test } from 'vitest';
import { MAX_ZOOM, cellSize } from '../../../renderer/grid/zoom.ts';

test.each([0.8, 1, 1.25, 1.5, 2, 3])('cells are whole device pixels at a ratio of %d', (ratio) => {
  for (let zoom = 0; zoom <= MAX_ZOOM; zoom++) {
    const { width, height } = cellSize(zoom, ratio);
    for (const pixels of [width * ratio, height * ratio])
      expect(pixels).toBeCloseTo(Math.max(1, Math.round(pixels)));
  }
});
