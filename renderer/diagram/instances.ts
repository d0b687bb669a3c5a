import type { Scene } from '../../core/diagram/figure/marks.ts';
import { CAPSULE, GLYPHS } from './shader.ts';

/** 32-bit words a mark: its ends, its shape and its colour. */
export const WORDS = 9;
/** In CSS pixels. Labels stay readable over a range of zooms, and vanish before they would cover each other. */
const LEAST_LINE = 0.45;
const LABEL = { least: 8, largest: 13, hiddenBelow: 6.5 };
const UNLIMITED = 1e6;
/** Ems from one character of the monospaced type to the next. */
const ADVANCE = 0.6;

const packedColours = new Map<string, number>();

/** `#rrggbb` as the bytes R, G, B, A of one little-endian word. */
function packed(colour: string): number {
  let word = packedColours.get(colour);
  if (word === undefined) {
    const rgb = parseInt(colour.slice(1), 16);
    word = (0xff << 24) | ((rgb & 0xff) << 16) | (rgb & 0xff00) | (rgb >> 16);
    packedColours.set(colour, word);
  }
  return word;
}

/** A scene's marks as the shader takes them, from the back to the front. */
export function instancesOf({ layers }: Scene): Float32Array {
  let count = 0;
  for (const { lines = [], discs = [], labels = [] } of layers) {
    count += lines.length + discs.length + labels.reduce((sum, { text }) => sum + text.length, 0);
  }
  const floats = new Float32Array(count * WORDS);
  const words = new Int32Array(floats.buffer);
  let at = 0;
  const four = (a: number, b: number, c: number, d: number): void => {
    floats[at++] = a;
    floats[at++] = b;
    floats[at++] = c;
    floats[at++] = d;
  };
  for (const { name, lines = [], discs = [], labels = [] } of layers) {
    for (const { from, to, width, colour } of lines) {
      four(from.x, from.y, to.x, to.y);
      four(width / 2, CAPSULE, LEAST_LINE, UNLIMITED);
      words[at++] = packed(colour);
    }
    for (const { x, y, radius, colour } of discs) {
      four(x, y, x, y);
      four(radius, CAPSULE, 0, UNLIMITED);
      words[at++] = packed(colour);
    }
    const limits = name === 'letters' ? { least: 0, largest: UNLIMITED } : LABEL;
    const hiddenBelow = name === 'letters' || name === 'ends' ? 0 : LABEL.hiddenBelow;
    for (const { x, y, text, size, colour } of labels) {
      for (let index = 0; index < text.length; index++) {
        four(x, y, (index - (text.length - 1) / 2) * ADVANCE, hiddenBelow);
        four(size, Math.max(0, GLYPHS.indexOf(text[index])), limits.least, limits.largest);
        words[at++] = packed(colour);
      }
    }
  }
  return floats;
}
