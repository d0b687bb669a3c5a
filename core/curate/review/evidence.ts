import type { Alignment } from '../../model/alignment.ts';
import { isReferenceRow } from '../../model/document-tags.ts';
import { type Row, trackOf } from '../../model/row.ts';
import { type Span, overlap } from '../../model/span.ts';
import { evenSample } from '../../reference/sample.ts';
import { REVIEWED, markedSpans } from '../marks.ts';
import { columnsOf } from '../shift.ts';
import { isAlikeAt, nearestAt } from './likeness.ts';

/** Where no row is marked as a reference, a larger alignment is thinned evenly to this many rows. */
const MOST_UNMARKED = 3000;
/**
 * A row of the evidence is weighed against the rest. Setting the method up takes longer than using it, so
 * rows are left out in this many turns: one at a time if they are no more, else every so-manyth together.
 */
const TURNS = 32;
/** The turn of a row that is no part of the evidence. */
const OUTSIDE = -1;
/** The most settled rows that are added to the evidence for one place. */
const MOST_SETTLED = 8;

/** The rows that others are measured against: the reference rows, or all rows where none is marked. */
export function evidenceIn(alignment: Alignment): Alignment {
  const filled = alignment.rows.filter(({ bases }) => bases.length > 0);
  const references = filled.filter(isReferenceRow);
  return { ...alignment, rows: references.length > 0 ? references : evenSample(filled, MOST_UNMARKED) };
}

/** Rows of one turn are left out together, and so are examined much faster together. A row is known by its name. */
export function turnsIn({ rows }: Alignment): (row: Row) => number {
  const names = [...new Set(rows.map(({ name }) => name))].sort();
  const turns = new Map(names.map((name, at) => [name, at % TURNS]));
  return ({ name }) => turns.get(name) ?? OUTSIDE;
}

/** The rows with a reviewed base that the evidence does not hold already. */
export function reviewedRows(rows: readonly Row[], evidence: Alignment): Row[] {
  const names = new Set(evidence.rows.map(({ name }) => name));
  return rows.filter((row) => trackOf(row, REVIEWED.key) && !names.has(row.name));
}

/**
 * The other rows in which a curator has reviewed some of these columns, and that resemble `row` there. They are
 * evidence for that place alone: elsewhere they would only lend each other the aligner's own guesses.
 */
export function settledRows(rows: readonly Row[], row: Row, columns: Span): Row[] {
  const settled = rows.filter((other) =>
    markedSpans(other, REVIEWED).some((bases) => overlap(columnsOf(other, bases), columns)),
  );
  return nearestAt(row, columns, settled.filter(isAlikeAt(row, columns)), MOST_SETTLED);
}
