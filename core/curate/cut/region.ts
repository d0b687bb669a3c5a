import { withRowCount } from '../../formats/stockholm-writer.ts';
import { type Alignment, columnDepths } from '../../model/alignment.ts';
import { InputError } from '../../model/input-error.ts';
import { counted, listed } from '../../model/wording.ts';
import { findPrimer } from '../../search/primers.ts';
import { withLeavesRenamed } from '../coordinates.ts';
import { type ColumnMask, cutColumns } from './cut.ts';
import { namesAfterCut } from './renumber.ts';

export const USUAL_PRIMER_MISMATCHES = 2;

/** The first and the last, counted from 1. */
export type Range = readonly [first: number, last: number];

/** What to keep. A column stays only if every rule that is given keeps it. */
export interface CutRules {
  readonly columns?: Range;
  /** Numbers of the bases of the row called `row`. */
  readonly positions?: Range;
  readonly row?: string;
  readonly forward?: string;
  readonly reverse?: string;
  readonly mismatches?: number;
  readonly keepPrimers?: boolean;
  /** Only the columns that every row spans. */
  readonly overlap?: boolean;
  readonly dropEmpty?: boolean;
  /** From an earlier cut of an alignment in the same columns. */
  readonly mask?: ColumnMask;
  /** Brings names of the form `NAME/start-end` up to date. */
  readonly renumber?: boolean;
}

export interface Cut {
  /** Without the rows that the cut left no bases. */
  readonly alignment: Alignment;
  readonly mask: ColumnMask;
  /** What the user should hear: where the primers lie, which rows were left out, and which names are not true. */
  readonly notes: readonly string[];
}

/** Rows that a note names. */
const NAMES_LISTED = 5;

export function cutAlignment(alignment: Alignment, rules: CutRules): Cut {
  const notes: string[] = [];
  const mask = chooseColumns(alignment, rules, notes);
  const cut = cutColumns(alignment, mask);
  const isEmptied = (at: number): boolean =>
    cut.rows[at].bases.length === 0 && alignment.rows[at].bases.length > 0;
  const { names, notes: namingNotes } = namesAfterCut(alignment.rows, mask, rules.renumber ?? false);
  const rows = cut.rows.map((row, at) => ({ ...row, name: names[at] })).filter((_, at) => !isEmptied(at));
  if (rows.every(({ bases }) => bases.length === 0))
    throw new InputError('no base is left', 'choose a wider region');
  const emptied = cut.rows.filter((_, at) => isEmptied(at)).map(({ name }) => name);
  if (emptied.length > 0)
    notes.push(
      `left out ${counted(emptied.length, 'row')} with no base there: ${listed(emptied, NAMES_LISTED)}`,
    );
  const renamed = cut.rows.flatMap(({ name }, at) =>
    name === names[at] ? [] : [[name, names[at]] as const],
  );
  const tags = withLeavesRenamed(cut.tags, new Map(renamed));
  return { alignment: withRowCount({ ...cut, tags, rows }), mask, notes: [...notes, ...namingNotes] };
}

function chooseColumns(alignment: Alignment, rules: CutRules, notes: string[]): ColumnMask {
  const { rows, width } = alignment;
  const { mismatches = USUAL_PRIMER_MISMATCHES, keepPrimers } = rules;
  if (rules.mask && rules.mask.length !== width) {
    const problem = `the mask has ${counted(rules.mask.length, 'column')}, and the alignment has ${width}`;
    throw new InputError(problem, 'use the mask of an alignment in the same columns');
  }
  let [from, to] = [0, width];
  const narrow = (start: number, end: number): void => {
    from = Math.max(from, start);
    to = Math.min(to, end);
  };
  if (rules.columns) {
    const [first, last] = within(rules.columns, width, 'the alignment', 'column');
    narrow(first - 1, last);
  }
  if (rules.positions) narrow(...columnsOfPositions(alignment, rules.positions, rules.row));
  for (const side of ['forward', 'reverse'] as const) {
    const primer = rules[side];
    if (primer === undefined) continue;
    const site = findPrimer(rows, primer, side, mismatches);
    if (side === 'forward') narrow(keepPrimers ? site.from : site.to, width);
    else narrow(0, keepPrimers ? site.to : site.from);
    notes.push(
      `the ${side} primer lies in columns ${site.from + 1} to ${site.to}; ${site.rows} of ${counted(rows.length, 'row')} hold it`,
    );
  }
  if (from >= to) throw new InputError('the region ends before it begins', 'check the order of its ends');
  for (const { columns } of rules.overlap ? rows : [])
    if (columns.length > 0) narrow(columns[0], columns[columns.length - 1] + 1);
  if (from >= to)
    throw new InputError('no column is spanned by every row', 'remove the rows that lie apart first');

  const depths = rules.dropEmpty ? columnDepths(alignment) : undefined;
  return new Uint8Array(width).map((_, column) =>
    Number(column >= from && column < to && depths?.[column] !== 0 && rules.mask?.[column] !== 0),
  );
}

function columnsOfPositions(
  { rows }: Alignment,
  positions: Range,
  name: string | undefined,
): [number, number] {
  const row = rows.find((candidate) => candidate.name === name);
  if (!row) {
    const problem = name === undefined ? 'positions need a row to count along' : `there is no row '${name}'`;
    throw new InputError(problem, `name one, such as '${rows[0].name}'`);
  }
  const [first, last] = within(positions, row.bases.length, `'${row.name}'`, 'base');
  return [row.columns[first - 1], row.columns[last - 1] + 1];
}

function within(range: Range, size: number, owner: string, unit: string): Range {
  const [first, last] = range;
  if (range.every(Number.isInteger) && first >= 1 && first <= last && last <= size) return range;
  throw new InputError(
    `${owner} has ${counted(size, unit)}, so ${first} to ${last} is no range of them`,
    `give two numbers in order, from 1 to ${size}`,
  );
}
