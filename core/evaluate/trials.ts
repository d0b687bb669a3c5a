import type { Alignment } from '../model/alignment.ts';
import { InputError } from '../model/input-error.ts';
import { packRows } from '../model/packed-rows.ts';
import type { Row } from '../model/row.ts';
import { treeOfRows } from '../model/tree-names.ts';
import { SpreadRow } from '../reference/identity.ts';
import { type Reference, type ReferenceExtras, prepareReference } from '../reference/reference.ts';
import { requireSameColumns } from './same-columns.ts';

/** Queries that leave-query-out takes unless told otherwise: each needs a reference of its own. */
export const USUAL_SAMPLE = 1000;

/** Which rows are aligned against which. With neither `split` nor `truth`, each query is left out in its turn. */
export interface Design {
  /** The share of the rows, drawn at random, that are held out together. */
  readonly split?: number;
  /** Trusted rows in the reference's columns, to align in place of any of its own. */
  readonly truth?: Alignment;
  /** The most queries, drawn at random. */
  readonly sample?: number;
  /** Rows more identical than this to a query, from 0 to 1, are hidden from it. */
  readonly maxIdentity?: number;
  readonly seed?: number;
}

export interface TrialQuery {
  /** As the trusted alignment has it. */
  readonly row: Row;
  /** With the nearest row that it may see. */
  readonly identity: number;
}

/** Queries, and a reference that knows nothing of them. */
export interface Trial {
  readonly queries: readonly TrialQuery[];
  readonly reference: Reference;
}

export interface Plan {
  readonly queries: number;
  /** Made one at a time, as each holds a reference. A query that may see no row is in none. */
  readonly trials: Iterable<Trial>;
}

export function planTrials(alignment: Alignment, extras: ReferenceExtras, design: Design): Plan {
  const { maxIdentity = 1 } = design;
  const { chosen, pool } = divide(alignment, design);
  const packed = packRows(pool);
  const referenceOf = (rows: readonly Row[]): Reference => {
    const names = rows.map(({ name }) => name);
    return prepareReference(
      { ...alignment, rows },
      { ...extras, tree: extras.tree && treeOfRows(extras.tree, names) },
    );
  };
  function* trials(): Generator<Trial> {
    const seeAll: TrialQuery[] = [];
    for (const row of chosen) {
      const spread = SpreadRow.of(row);
      const identities = pool.map((other, at) =>
        other === row ? Infinity : spread.identityWith(packed, at),
      );
      const identity = identities.reduce(
        (best, next) => (next <= maxIdentity ? Math.max(best, next) : best),
        0,
      );
      const visible = pool.filter((_, at) => identities[at] <= maxIdentity);
      if (visible.length === pool.length) seeAll.push({ row, identity });
      else if (visible.length > 0) yield { queries: [{ row, identity }], reference: referenceOf(visible) };
    }
    if (seeAll.length > 0) yield { queries: seeAll, reference: referenceOf(pool) };
  }
  return { queries: chosen.length, trials: trials() };
}

/** The queries, and the rows that their references are made from. */
function divide(
  alignment: Alignment,
  { split, truth, sample, seed = 1 }: Design,
): { chosen: Row[]; pool: Row[] } {
  const filled = ({ rows }: Alignment): Row[] => rows.filter(({ bases }) => bases.length > 0);
  const rows = filled(alignment);
  if (truth) {
    requireSameColumns(alignment, truth);
    const names = new Set(truth.rows.map(({ name }) => name));
    const pool = rows.filter(({ name }) => !names.has(name));
    if (pool.length === 0)
      throw new InputError('every row of the reference is among the trusted rows', 'leave --truth out');
    return { chosen: draw(filled(truth), sample ?? Infinity, seed), pool };
  }
  if (rows.length < 2) throw new InputError('there are too few rows to hold one out', 'give two or more');
  if (split === undefined) return { chosen: draw(rows, sample ?? USUAL_SAMPLE, seed), pool: rows };
  const held = draw(rows, Math.max(1, Math.min(rows.length - 1, Math.round(split * rows.length))), seed);
  const hidden = new Set(held);
  return { chosen: draw(held, sample ?? Infinity, seed), pool: rows.filter((row) => !hidden.has(row)) };
}

/** Rows by a hash of their names, so that the file's order does not decide which are drawn. */
function draw(rows: readonly Row[], count: number, seed: number): Row[] {
  const mix = (hash: number, value: number): number => {
    const mixed = Math.imul(hash ^ value, 0x9e3779b1);
    return mixed ^ (mixed >>> 15);
  };
  return rows
    .map((row) => ({
      row,
      lot: Array.from(row.name, (symbol) => symbol.charCodeAt(0)).reduce(mix, mix(1, seed)),
    }))
    .sort((a, b) => a.lot - b.lot)
    .slice(0, count)
    .map(({ row }) => row);
}
