import type { Row } from '../../core/model/row.ts';
import type { Line } from '../view/arrangement.ts';
import { clamp } from './axis.ts';

/** In CSS pixels, like all of these. */
export const LEAST_NAMES_WIDTH = 60;
/** The most that names get while a place of the review is on show, which needs the room. */
export const NAMES_AT_A_PLACE = 124;
const FITTED = { least: 110, most: 200 };
const LETTER = 6.2;
/** For the margins and a badge. */
const PADDING = 34;
/** A few long names do not widen the list. */
const SHARE_THAT_FIT = 0.8;
/** For each level of indent, as in `Names.svelte`, and the most levels that are made room for. */
const INDENT = { width: 8, levels: 8 };
/** Between a name and its note. */
const GAP = 6;

/** What indents and notes take, which is added to the list so that the names keep their room. */
export function widthBesideNames(lines: readonly Line[]): number {
  return lines.reduce((most, line) => {
    const note = line.kind === 'row' && line.note ? GAP + LETTER * line.note.length : 0;
    return Math.max(most, Math.round(INDENT.width * Math.min(INDENT.levels, line.depth) + note));
  }, 0);
}

export function widthForNames(rows: readonly Row[]): number {
  const lengths = Int32Array.from(rows, ({ name }) => name.length).sort();
  const length = lengths[Math.floor(SHARE_THAT_FIT * lengths.length)] ?? 0;
  return clamp(Math.round(PADDING + LETTER * length), FITTED.least, FITTED.most);
}
