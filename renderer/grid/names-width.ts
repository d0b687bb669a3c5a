import type { Row } from '../../core/model/row.ts';
import { clamp } from './axis.ts';

/** In CSS pixels, like all of these. */
export const LEAST_NAMES_WIDTH = 60;
const FITTED = { least: 110, most: 200 };
const LETTER = 6.2;
/** For the margins and a badge. */
const PADDING = 34;
/** A few long names do not widen the list. */
const SHARE_THAT_FIT = 0.8;

export function widthForNames(rows: readonly Row[]): number {
  const lengths = Int32Array.from(rows, ({ name }) => name.length).sort();
  const length = lengths[Math.floor(SHARE_THAT_FIT * lengths.length)] ?? 0;
  return clamp(Math.round(PADDING + LETTER * length), FITTED.least, FITTED.most);
}
