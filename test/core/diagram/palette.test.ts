import { describe, expect, test } from 'vitest';
import { COLOUR_MODES, HELIX_COLOURS, LEGENDS, PALETTES, SWATCH } from '../../../core/diagram/palette.ts';

// Linear RGB as seen with each kind of cone missing: Machado, Oliveira and Fernandes (2009), severity 1.
const VISIONS = {
  usual: [1, 0, 0, 0, 1, 0, 0, 0, 1],
  protanopia: [0.152286, 1.052583, -0.204868, 0.114503, 0.786281, 0.099216, -0.003882, -0.048116, 1.051998],
  deuteranopia: [0.367322, 0.860646, -0.227968, 0.280085, 0.672501, 0.047413, -0.01182, 0.04294, 0.968881],
  tritanopia: [1.255528, -0.076749, -0.178779, -0.078411, 0.930809, 0.147602, 0.004733, 0.691367, 0.3039],
};
const TO_XYZ = [0.4124, 0.3576, 0.1805, 0.2126, 0.7152, 0.0722, 0.0193, 0.1192, 0.9505];
/** In CIELAB, where about 2.3 can just be seen. */
const LEAST_DIFFERENCE = 9;

const times = (matrix: number[], [r, g, b]: number[]) =>
  [0, 3, 6].map((at) => Math.max(0, matrix[at] * r + matrix[at + 1] * g + matrix[at + 2] * b));

const linear = (colour: string) =>
  [1, 3, 5]
    .map((at) => parseInt(colour.slice(at, at + 2), 16) / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));

function lab(colour: string, vision: number[]) {
  const white = times(TO_XYZ, [1, 1, 1]);
  const [x, y, z] = times(TO_XYZ, times(vision, linear(colour)))
    .map((value, axis) => value / white[axis])
    .map((share) => (share > 0.008856 ? Math.cbrt(share) : 7.787 * share + 16 / 116));
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

describe.each(Object.entries(PALETTES))('the %s palette', (_, { paints }) => {
  test('has a paint for every swatch', () => {
    expect(paints).toHaveLength(SWATCH.helix + HELIX_COLOURS);
  });

  test('gives every letter the contrast that WCAG asks of text', () => {
    const weak = paints.filter(({ fill, ink }) => {
      const [a, b] = [fill, ink].map((colour) => times(TO_XYZ, linear(colour))[1] + 0.05);
      return Math.max(a / b, b / a) < 4.5;
    });
    expect(weak).toEqual([]);
  });

  test('keeps the colours of each legend apart, and off the paper, for every kind of colour vision', () => {
    const close = new Set<string>();
    for (const mode of COLOUR_MODES) {
      const swatches = [SWATCH.plain, ...LEGENDS[mode].entries.flatMap((entry) => entry.swatches)];
      const fills = swatches.map((swatch) => paints[swatch].fill);
      for (const [name, vision] of Object.entries(VISIONS)) {
        fills.forEach((a, index) => {
          for (const b of fills.slice(0, index)) {
            const difference = Math.hypot(
              ...lab(a, vision).map((value, axis) => value - lab(b, vision)[axis]),
            );
            if (difference < LEAST_DIFFERENCE)
              close.add(`${a} and ${b} in ${name}: ${difference.toFixed(1)}`);
          }
        });
      }
    }
    expect([...close]).toEqual([]);
  });
});
