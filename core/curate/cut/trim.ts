import { type Alignment, consensusStructure } from '../../model/alignment.ts';
import { InputError } from '../../model/input-error.ts';
import { keepingColumns } from '../../model/move-columns.ts';
import type { Row } from '../../model/row.ts';
import { type Span, within } from '../../model/span.ts';
import { UNPAIRED, pairList } from '../../model/structure.ts';
import type { Statistics } from '../../reference/statistics.ts';
import { automaticPlacement, withAutomatic } from '../automatic.ts';
import type { Reshaped } from '../columns.ts';
import type { ColumnMask } from './cut.ts';
import { type Cut, cutAlignment } from './region.ts';

/** An end is ragged as far as fewer than this share of the rows have a base. */
const LEAST_DEPTH = 0.5;

/** A cut as an edit of the document, with what it takes away. */
export interface Trimmed extends Cut, Reshaped {
  readonly bases: number;
  readonly pairs: number;
  /** Each row whose name changes, as the old name and the new. */
  readonly renamed: readonly (readonly [string, string])[];
}

/** Keeps the columns of a span, or else deletes them. The rows' coordinates follow. */
export function trimColumns(given: Alignment, span: Span, what: 'keep' | 'delete'): Trimmed {
  const { from, to } = span;
  if (!(Number.isInteger(from) && Number.isInteger(to) && from >= 0 && from < to && to <= given.width))
    throw new InputError(
      'these are no columns of the alignment',
      `give two in order, from 1 to ${given.width}`,
    );
  const mask = new Uint8Array(given.width).map((_, column) =>
    Number(within(span, column) === (what === 'keep')),
  );
  if (!mask.includes(1)) throw new InputError('no column would be left', 'delete fewer');
  const cut = cutAlignment(given, { mask, renumber: true });
  const move = keepingColumns(mask);
  const sources = given.rows.filter(({ columns }) => columns.length === 0 || columns.some((at) => mask[at]));
  const rows = cut.alignment.rows.map((row, at) => withEditsRemembered(row, sources[at], mask, move));
  const basesOf = (all: readonly Row[]): number => all.reduce((sum, { bases }) => sum + bases.length, 0);
  const pairsOf = (frame: Alignment): number =>
    pairList(consensusStructure(frame) ?? new Int32Array(0)).length;
  return {
    ...cut,
    alignment: { ...cut.alignment, rows },
    move,
    bases: basesOf(given.rows) - basesOf(rows),
    pairs: pairsOf(given) - pairsOf(cut.alignment),
    renamed: rows.flatMap(({ name }, at) =>
      name === sources[at].name ? [] : [[sources[at].name, name] as const],
    ),
  };
}

/** An edited row can still be compared with, and put back to, what was left of its first placement. */
function withEditsRemembered(row: Row, source: Row, mask: ColumnMask, move: Int32Array): Row {
  const { bases, columns } = automaticPlacement(source);
  if (bases === source.bases && columns === source.columns) return row;
  const stays = (_: number, base: number): boolean => mask[columns[base]] > 0;
  return withAutomatic(row, {
    bases: bases.filter(stays),
    columns: columns.filter(stays).map((column) => move[column]),
  });
}

/** The columns without the ragged ends, where few rows have a base and none is paired. */
export function withoutRaggedEnds(alignment: Alignment, statistics: Statistics): Span {
  const pairs = consensusStructure(alignment);
  const isSolid = Array.from(
    { length: alignment.width },
    (_, column) =>
      statistics.depth(column) >= LEAST_DEPTH * alignment.rows.length ||
      (pairs?.[column] ?? UNPAIRED) !== UNPAIRED,
  );
  return isSolid.includes(true)
    ? { from: isSolid.indexOf(true), to: isSolid.lastIndexOf(true) + 1 }
    : { from: 0, to: alignment.width };
}
