import type { Cell } from '../formats/table.ts';
import type { Alignment } from '../model/alignment.ts';
import { MASK_OF } from '../model/bases.ts';
import { InputError } from '../model/input-error.ts';
import type { Row } from '../model/row.ts';
import type { Span } from '../model/span.ts';
import { counted, listed, percent } from '../model/wording.ts';
import { requireSameColumns } from './same-columns.ts';

/** Moved bases with no more than this many unmoved ones between them belong to one stretch. */
const JOINING_BASES = 4;
const NAMES_LISTED = 5;

/** Bases `from` up to `to` of a row, of which the first, the last and `moved` in all differ in column. */
export interface Stretch extends Span {
  readonly moved: number;
}

export interface RowDifference {
  /** The row's place in the first alignment. */
  readonly index: number;
  readonly first: Row;
  readonly second: Row;
  readonly stretches: readonly Stretch[];
}

export interface Comparison {
  /** Rows that both have with the same bases, and how many bases they hold. */
  readonly compared: number;
  readonly bases: number;
  /** In the first alignment's order. */
  readonly differences: readonly RowDifference[];
  /** Names of the rows that could not be compared. */
  readonly onlyInFirst: readonly string[];
  readonly onlyInSecond: readonly string[];
  readonly otherBases: readonly string[];
}

/** Where two alignments in the same columns place the same sequences differently. Rows meet by name; namesakes in order. */
export function compareAlignments(one: Alignment, other: Alignment): Comparison {
  requireSameColumns(one, other);
  const waiting = new Map<string, Row[]>();
  for (const row of other.rows) if (!waiting.get(row.name)?.push(row)) waiting.set(row.name, [row]);
  const differences: RowDifference[] = [];
  const [onlyInFirst, otherBases]: string[][] = [[], []];
  let [compared, bases] = [0, 0];
  for (const [index, first] of one.rows.entries()) {
    const second = waiting.get(first.name)?.shift();
    if (!second) onlyInFirst.push(first.name);
    else if (!haveSameBases(first, second)) otherBases.push(first.name);
    else {
      [compared, bases] = [compared + 1, bases + first.bases.length];
      const stretches = stretchesBetween(first.columns, second.columns);
      if (stretches.length > 0) differences.push({ index, first, second, stretches });
    }
  }
  if (compared === 0)
    throw new InputError(
      'the alignments have no sequence in common',
      'check that names and bases are the same',
    );
  const onlyInSecond = Array.from(waiting.values()).flatMap((rows) => rows.map(({ name }) => name));
  return { compared, bases, differences, onlyInFirst, onlyInSecond, otherBases };
}

function haveSameBases({ bases }: Row, other: Row): boolean {
  return (
    bases.length === other.bases.length &&
    bases.every((letter, base) => MASK_OF[letter] === MASK_OF[other.bases[base]])
  );
}

function stretchesBetween(one: Int32Array, other: Int32Array): Stretch[] {
  const stretches: Stretch[] = [];
  for (let base = 0; base < one.length; base++) {
    if (one[base] === other[base]) continue;
    const last = stretches.at(-1);
    if (last && base - last.to <= JOINING_BASES)
      stretches[stretches.length - 1] = { from: last.from, to: base + 1, moved: last.moved + 1 };
    else stretches.push({ from: base, to: base + 1, moved: 1 });
  }
  return stretches;
}

/** The columns that a stretch touches in either alignment. */
export function columnsOf({ first, second }: RowDifference, { from, to }: Span): Span {
  return {
    from: Math.min(first.columns[from], second.columns[from]),
    to: Math.max(first.columns[to - 1], second.columns[to - 1]) + 1,
  };
}

/** A sentence on how much differs, then a clause for each kind of row that could not be compared. */
export function describeComparison(comparison: Comparison, firstName: string, secondName: string): string[] {
  const { compared, bases, differences } = comparison;
  const stretches = differences.flatMap((difference) => difference.stretches);
  const moved = stretches.reduce((sum, stretch) => sum + stretch.moved, 0);
  const note = (names: readonly string[], kind: string): string[] =>
    names.length > 0 ? [`${counted(names.length, 'row')} ${kind}: ${listed(names, NAMES_LISTED)}`] : [];
  return [
    moved === 0
      ? `No difference in ${counted(compared, 'shared row')}.`
      : `Differences in ${differences.length} of ${counted(compared, 'row')}: ${counted(stretches.length, 'stretch', 'stretches')}, ${counted(moved, 'base')} (${percent(moved / bases, 2)}).`,
    ...note(comparison.onlyInFirst, `only in ${firstName}`),
    ...note(comparison.onlyInSecond, `only in ${secondName}`),
    ...note(comparison.otherBases, 'not compared, as the bases differ'),
  ];
}

/** A header, and a line for each stretch. */
export function stretchTable({ differences }: Comparison): Cell[][] {
  return [
    ['name', 'first_base', 'last_base', 'moved', 'first_column', 'last_column'],
    ...differences.flatMap((difference) =>
      difference.stretches.map((stretch) => {
        const { from, to } = columnsOf(difference, stretch);
        return [difference.first.name, stretch.from + 1, stretch.to, stretch.moved, from + 1, to];
      }),
    ),
  ];
}
