import { type Alignment, columnDepths, consensusStructure } from '../model/alignment.ts';
import { countKnown, masksOf } from '../model/bases.ts';
import { InputError } from '../model/input-error.ts';
import { type PackedRows, packRows, rowColumns, rowLength, rowMasks } from '../model/packed-rows.ts';
import type { Row } from '../model/row.ts';
import { counted, percent } from '../model/wording.ts';
import { jukesCantor, rowDistances } from '../reference/distances.ts';
import { type Agreement, SpreadRow, identityOf } from '../reference/identity.ts';
import { sitesOf } from '../reference/sites.ts';
import { brokenShare } from '../structure/pair-counts.ts';
import { removeRows } from './rows.ts';

/** A column counts towards a row's coverage if this share of the rows has a base in it. */
const USUAL_DEPTH = 0.5;
/** Keeps rounding from deciding a share that lies exactly on its limit. */
const ROUNDING = 1e-9;
/** Two rows that overlap in less than this share of the shorter one may be alike there and nowhere else. */
export const TELLING_OVERLAP = 0.25;

/** What a row must meet to stay. Shares run from 0 to 1. */
export interface FilterRules {
  /** In bases. */
  readonly minLength?: number;
  /** The share of the alignment's usual columns that lie between the row's two ends. */
  readonly minCoverage?: number;
  /** The share of its bases that are ambiguity codes. */
  readonly maxAmbiguous?: number;
  /** The share of its bases in paired columns whose pair is broken. */
  readonly maxBroken?: number;
  /** With any row that stays, over the columns where both have a base. */
  readonly maxIdentity?: number;
  /** Identity counts only between rows that overlap in this share of the shorter one's bases. */
  readonly minOverlap?: number;
  /** Indexes of rows that stay whatever the rules say. */
  readonly keep?: readonly number[];
}

/** Why a row goes, and the words that follow the number of such rows. */
export const REASONS = {
  short: 'too short',
  fragment: 'incomplete',
  ambiguous: 'too ambiguous',
  pairing: 'badly paired',
  redundant: 'redundant',
} as const;

export interface Removal {
  readonly row: number;
  readonly reason: keyof typeof REASONS;
  /** The row's own figure, in words. */
  readonly detail: string;
  /** Whether it is redundant only by an overlap of less than `TELLING_OVERLAP`. */
  readonly isDoubtful?: boolean;
}

/**
 * The rows that break a rule, in their order. Redundancy is judged last, so that no row goes for its
 * likeness to one that goes too. Yields the share that is done.
 */
export function* findingRemovals(alignment: Alignment, rules: FilterRules): Generator<number, Removal[]> {
  const { rows } = alignment;
  const faultOf = rowJudge(alignment, rules);
  const kept = new Set(rules.keep);
  const removals: Removal[] = [];
  const sound: number[] = [];
  for (const [index, row] of rows.entries()) {
    const fault = kept.has(index) ? undefined : faultOf(row);
    if (fault) removals.push({ row: index, ...fault });
    else sound.push(index);
    yield 0;
  }
  const { maxIdentity, minOverlap = 0 } = rules;
  const redundant =
    maxIdentity === undefined
      ? []
      : yield* redundantRows(alignment, sound, kept, { maxIdentity, minOverlap });
  return removals.concat(redundant).sort((a, b) => a.row - b.row);
}

export function withoutRemovals(alignment: Alignment, removals: readonly Removal[]): Alignment {
  if (removals.length === alignment.rows.length)
    throw new InputError('no row meets these limits', 'loosen them');
  return removeRows(
    alignment,
    removals.map(({ row }) => row),
  );
}

type Fault = Omit<Removal, 'row'>;

function rowJudge(alignment: Alignment, rules: FilterRules): (row: Row) => Fault | undefined {
  const { minLength = 0, minCoverage, maxAmbiguous = 1, maxBroken } = rules;
  const consensus = consensusStructure(alignment);
  if (maxBroken !== undefined && !consensus)
    throw new InputError(
      'there is no consensus structure to judge pairing by',
      'add one, or leave that limit out',
    );
  const coverageOf = minCoverage === undefined ? undefined : coverageIn(alignment);
  return (row) => {
    const { length } = row.bases;
    if (length < minLength) return { reason: 'short', detail: counted(length, 'base') };
    const coverage = coverageOf?.(row) ?? 1;
    if (coverage < (minCoverage ?? 0) - ROUNDING)
      return { reason: 'fragment', detail: `spans ${percent(coverage, 1)} of the usual columns` };
    const ambiguous = 1 - countKnown(masksOf(row.bases)) / length;
    if (ambiguous > maxAmbiguous + ROUNDING)
      return { reason: 'ambiguous', detail: `${percent(ambiguous, 1)} ambiguous` };
    const broken = maxBroken === undefined ? 0 : brokenShare(row, consensus);
    if (broken > (maxBroken ?? 1) + ROUNDING)
      return { reason: 'pairing', detail: `${percent(broken, 1)} of its paired bases in broken pairs` };
    return undefined;
  };
}

function coverageIn(alignment: Alignment): (row: Row) => number {
  const isUsual = columnDepths(alignment).map((depth) =>
    Number(depth >= USUAL_DEPTH * alignment.rows.length),
  );
  const { count, siteOf } = sitesOf(isUsual);
  return ({ columns }) => {
    if (columns.length === 0) return 0;
    const [first, last] = [columns[0], columns[columns.length - 1]];
    return count > 0 ? (siteOf[last] + isUsual[last] - siteOf[first]) / count : 1;
  };
}

/** Rows are taken in turn, those with the most unambiguous bases first, and each stays unless it is too like one that did. */
function* redundantRows(
  alignment: Alignment,
  candidates: readonly number[],
  protectedRows: ReadonlySet<number>,
  { maxIdentity, minOverlap }: { maxIdentity: number; minOverlap: number },
): Generator<number, Removal[]> {
  const rows = packRows(alignment.rows);
  const known = alignment.rows.map((_, row) => countKnown(rowMasks(rows, row)));
  const order = candidates.toSorted(
    (a, b) => Number(protectedRows.has(b)) - Number(protectedRows.has(a)) || known[b] - known[a],
  );
  const distance = rowDistances(rows, sitesOf(columnDepths(alignment)));
  const farthest = jukesCantor(1 - maxIdentity) + ROUNDING;
  const isAmbiguous = (row: number): boolean => known[row] < rowLength(rows, row);
  // The distance is far quicker than the identity, but cannot see an ambiguity code that both rows have.
  const mayBeAlike = (row: number, other: number): boolean =>
    (isAmbiguous(row) && isAmbiguous(other)) || distance(row, other) <= farthest;
  const spread = new SpreadRow(alignment.width);
  const staying: number[] = [];

  /** Of the rows that stay and are too like this one, the first with a telling overlap, or else the first. */
  function twinOf(row: number): Twin | undefined {
    spread.load(rowMasks(rows, row), rowColumns(rows, row));
    let doubtful: Twin | undefined;
    for (const other of staying) {
      if (!mayBeAlike(row, other)) continue;
      const agreement = lettersInCommon(spread, rows, other);
      const overlap = agreement.shared / Math.min(rowLength(rows, row), rowLength(rows, other));
      if (identityOf(agreement) <= maxIdentity + ROUNDING || overlap < minOverlap - ROUNDING) continue;
      const twin = { ...agreement, name: alignment.rows[other].name, isDoubtful: overlap < TELLING_OVERLAP };
      if (!twin.isDoubtful) return twin;
      doubtful ??= twin;
    }
    return doubtful;
  }

  const removals: Removal[] = [];
  for (const [done, row] of order.entries()) {
    const twin = protectedRows.has(row) ? undefined : twinOf(row);
    if (twin)
      removals.push({ row, reason: 'redundant', detail: describeTwin(twin), isDoubtful: twin.isDoubtful });
    else staying.push(row);
    yield done / order.length;
  }
  return removals;
}

interface Twin extends Agreement {
  readonly name: string;
  readonly isDoubtful: boolean;
}

function describeTwin(twin: Twin): string {
  const overlap = twin.isDoubtful ? `, over only ${counted(twin.shared, 'column')}` : '';
  return `${percent(identityOf(twin), 1)} identical to ${twin.name}${overlap}`;
}

/** Unlike the identity of reports, this counts an ambiguity code as a base, which matches only itself. */
function lettersInCommon({ maskAt }: SpreadRow, rows: PackedRows, other: number): Agreement {
  const [masks, columns] = [rowMasks(rows, other), rowColumns(rows, other)];
  let shared = 0;
  let same = 0;
  for (let base = 0; base < columns.length; base++) {
    const mask = maskAt[columns[base]];
    if (mask === 0) continue;
    shared++;
    if (mask === masks[base]) same++;
  }
  return { shared, same };
}
