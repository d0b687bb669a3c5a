import { formatNewick, parseNewick } from '../formats/newick.ts';
import { columnsOfAllBases } from '../model/clipped.ts';
import { TREE_KEY, isReferenceRow, withTag } from '../model/document-tags.ts';
import { InputError } from '../model/input-error.ts';
import type { Row, Tag } from '../model/row.ts';
import { counted, listed } from '../model/wording.ts';

/** Where a row lies in its source, as a name of the form `NAME/start-end` says. Counted from 1. */
export interface Coordinates {
  readonly source: string;
  /** Of the row's first base. On the minus strand it is the greater. */
  readonly start: number;
  readonly end: number;
}

/** Rows that a note names. */
const NAMES_LISTED = 3;

export function coordinatesOf(name: string): Coordinates | undefined {
  const match = /^(.+)\/(\d{1,15})-(\d{1,15})$/.exec(name);
  return match ? { source: match[1], start: Number(match[2]), end: Number(match[3]) } : undefined;
}

export function nameOf({ source, start, end }: Coordinates): string {
  return `${source}/${start}-${end}`;
}

/** The coordinates of bases `first` to `last` of a row, which are counted from 0. */
export function narrowed({ source, start, end }: Coordinates, first: number, last: number): Coordinates {
  const step = end < start ? -1 : 1;
  return { source, start: start + step * first, end: start + step * last };
}

/** Whether the row's name has coordinates that span more or fewer bases than the row has, clipped ones included. */
export function hasFalseCoordinates(row: Row): boolean {
  const stated = coordinatesOf(row.name);
  return stated !== undefined && Math.abs(stated.end - stated.start) + 1 !== columnsOfAllBases(row).length;
}

/** A name for the bases from `from` up to `to`: by their place in the row's source if that is known, or else in the row. */
export function nameOfPart(row: Row, from: number, to: number): string {
  const stated = coordinatesOf(row.name);
  const isKnown = stated && Math.abs(stated.end - stated.start) + 1 === row.bases.length;
  return nameOf(narrowed(isKnown ? stated : { source: row.name, start: 1, end: to }, from, to - 1));
}

/** Whether the rows are named as a seed's are. A reference's rows, which the user did not name, do not count. */
export function mostHaveCoordinates(rows: readonly Row[]): boolean {
  const own = rows.filter((row) => !isReferenceRow(row));
  return 2 * own.filter(({ name }) => coordinatesOf(name)).length > own.length;
}

/** A note about some rows, or none if there are none. `what` follows their number. */
export function noteOnRows(rows: readonly Pick<Row, 'name'>[], what: string): string[] {
  const names = rows.map(({ name }) => name);
  return rows.length > 0 ? [`${counted(rows.length, 'row')} ${what}: ${listed(names, NAMES_LISTED)}`] : [];
}

/** The tags, with the leaves of their tree renamed. A tree that cannot be read stays as it is. */
export function withLeavesRenamed(tags: readonly Tag[], names: ReadonlyMap<string, string>): readonly Tag[] {
  const text = tags.flatMap(({ key, value }) => (key === TREE_KEY ? [value] : [])).join('');
  if (!text || names.size === 0) return tags;
  try {
    const tree = parseNewick(text);
    if (!tree.labels.some((label) => names.has(label))) return tags;
    const labels = tree.labels.map((label) => names.get(label) ?? label);
    return withTag(tags, TREE_KEY, formatNewick({ ...tree, labels }).trim());
  } catch (error) {
    if (error instanceof InputError) return tags;
    throw error;
  }
}
