import { type Alignment, CONSENSUS_STRUCTURE } from '../model/alignment.ts';
import { type Alphabet, alphabetOf, spell, toUpperCase } from '../model/bases.ts';
import { type Row, baseAt, baseAtOrAfter } from '../model/row.ts';
import { nearestRowsIn } from '../reference/nearest.ts';
import { type RowDifference, type Stretch, columnsOf } from './diff.ts';

export const USUAL_EXCERPT = { relatives: 10, context: 4 };

/** A stretch as both alignments and the row's relatives have it, without the columns that are empty in all. */
export interface Excerpt {
  /** The column of each symbol. */
  readonly columns: readonly number[];
  /** Whether the two alignments differ in each of them. */
  readonly differs: readonly boolean[];
  readonly first: string;
  readonly second: string;
  readonly structure?: string;
  /** Relatives that look alike here share a line; the commonest line comes first. */
  readonly relatives: readonly { readonly text: string; readonly names: readonly string[] }[];
}

/** Gives a row's nearest rows in a reference, by shared k-mers as the methods choose them, but never its namesake. */
export function relativeFinder(alignment: Alignment, count: number): (row: Row) => Row[] {
  if (count === 0) return () => [];
  const nearest = nearestRowsIn(alignment.rows, alignment.width);
  return (row) => nearest(row, count).map((index) => alignment.rows[index]);
}

export function structureLine(...alignments: readonly Alignment[]): string | undefined {
  return alignments.flatMap(({ tracks }) => tracks).find(({ key }) => key === CONSENSUS_STRUCTURE)?.symbols;
}

/** `context` is the number of bases shown on either side. */
export function excerptOf(
  difference: RowDifference,
  stretch: Stretch,
  { relatives, structure, context }: { relatives: readonly Row[]; structure?: string; context: number },
): Excerpt {
  const { first, second } = difference;
  const { from, to } = columnsOf(difference, {
    from: Math.max(0, stretch.from - context),
    to: Math.min(first.bases.length, stretch.to + context),
  });
  const within = ({ columns }: Row): number[] =>
    Array.from(columns.subarray(baseAtOrAfter(columns, from), baseAtOrAfter(columns, to)));
  const columns = Array.from(new Set([first, second, ...relatives].flatMap(within))).sort((a, b) => a - b);
  const alphabet = alphabetOf([first.bases]);
  const lines = new Map<string, string[]>();
  for (const relative of relatives) {
    const text = textIn(relative, columns, alphabet);
    if (!lines.get(text)?.push(relative.name)) lines.set(text, [relative.name]);
  }
  return {
    columns,
    differs: columns.map((column) => baseAt(first.columns, column) !== baseAt(second.columns, column)),
    first: textIn(first, columns, alphabet),
    second: textIn(second, columns, alphabet),
    structure: structure && columns.map((column) => structure[column]).join(''),
    relatives: Array.from(lines, ([text, names]) => ({ text, names })).sort(
      (a, b) => b.names.length - a.names.length,
    ),
  };
}

function textIn(row: Row, columns: readonly number[], alphabet: Alphabet): string {
  const symbols = columns.map((column) => {
    const base = baseAt(row.columns, column);
    return base < 0 ? '-' : String.fromCharCode(toUpperCase(spell(row.bases[base], alphabet)));
  });
  return symbols.join('');
}
