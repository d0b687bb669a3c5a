import { INDEX_OF_MASK } from '../../model/bases.ts';
import { consensusOfCounts, fitOf, meaningOf } from '../language/consensus.ts';
import {
  DESCRIPTOR_LIMITS,
  type ElementStatistics,
  WATSON_CRICK,
  WOBBLE,
  type Weights,
} from '../language/descriptor.ts';
import { Duplex, MISPAIR } from '../language/duplex.ts';
import { type CutRow, holds } from './fragments.ts';
import type { Slot } from './layout.ts';

/** Rows that a column's overall composition counts as. */
const PRIOR_ROWS = 3;

export const GENERATED_PAIRS = WATSON_CRICK | WOBBLE;
/** The weight of a count that an ancestor lacks. */
const UNLISTED = 0.001;
const duplex = new Duplex(GENERATED_PAIRS);

/** The rows that have each count. */
type Tally = Map<number, CutRow[]>;

/** What some rows have in one element. */
export class Survey {
  private readonly lengths: Tally = new Map();
  private readonly mispairs: Tally = new Map();
  private readonly bulges: Tally = new Map();
  /** For each length, the counts of A, C, G and U at each position. */
  private readonly bases = new Map<number, Float32Array>();

  /** Each position starts from its columns' `composition`, so that a few rows claim little. */
  constructor(composition: Float32Array, rows: readonly CutRow[], slot: Slot, element: number) {
    const { kind, partner } = slot;
    for (const row of rows) {
      if (!holds(row, element)) continue;
      const start = row.starts[element];
      const end = row.ends[element];
      add(this.lengths, Math.min(end - start, DESCRIPTOR_LIMITS.length), row);
      if (kind !== 'h5' || !holds(row, partner)) continue;
      duplex.lay(row.masks, start, end, row.starts[partner], row.ends[partner]);
      if (duplex.length > 0) add(this.mispairs, duplex.counts[MISPAIR], row);
      add(this.bulges, duplex.surplus, row);
    }
    for (const [length, members] of this.lengths) {
      if (length === 0 || length > DESCRIPTOR_LIMITS.consensus) continue;
      const counts = new Float32Array(4 * length);
      for (const { masks, starts } of members) {
        for (let at = 0, entry = starts[element]; at < counts.length; at += 4, entry++)
          if (INDEX_OF_MASK[masks[entry]] >= 0) counts[at + INDEX_OF_MASK[masks[entry]]]++;
      }
      for (let prior = 0; prior < PRIOR_ROWS; prior++) {
        const { columns, starts } = members[Math.floor((prior * members.length) / PRIOR_ROWS)];
        for (let at = 0; at < counts.length; at++)
          counts[at] += composition[4 * columns[starts[element] + (at >> 2)] + (at & 3)];
      }
      this.bases.set(length, counts);
    }
  }

  /** How many of the rows hold the element. */
  get rowCount(): number {
    return Array.from(this.lengths.values()).reduce((sum, rows) => sum + rows.length, 0);
  }

  statistics(): ElementStatistics {
    const lengths = weightsOf(this.lengths);
    const consensus: string[] = [];
    for (const length of lengths?.keys() ?? []) {
      const counts = this.bases.get(length);
      const letters = counts ? consensusOfCounts(counts) : '';
      if (/[^N]/.test(letters)) consensus.push(letters);
    }
    return {
      lengths,
      consensus: consensus.length > 0 ? consensus : undefined,
      mispairs: weightsOf(this.mispairs),
      bulges: weightsOf(this.bulges),
    };
  }

  /** The bits with which these statistics explain the rows. */
  fit({ lengths, consensus = [], mispairs, bulges }: ElementStatistics): number {
    let bits =
      fitOfWeights(this.lengths, lengths) +
      fitOfWeights(this.mispairs, mispairs) +
      fitOfWeights(this.bulges, bulges);
    for (const letters of consensus) {
      const counts = this.bases.get(letters.length);
      for (let at = 0; counts && at < letters.length; at++)
        bits += fitOf(meaningOf(letters[at]), counts, 4 * at);
    }
    return bits;
  }

  /** The rows that would need an exception here, had they been left out. */
  rowsWithUniqueCount(): Set<CutRow> {
    const groups = [this.lengths, this.mispairs, this.bulges].flatMap((tally) => Array.from(tally.values()));
    return new Set(groups.filter(({ length }) => length === 1).flat());
  }
}

function add(tally: Tally, count: number, row: CutRow): void {
  if (!tally.get(count)?.push(row)) tally.set(count, [row]);
}

/** The commonest first, and rounded as they are written, so that a descriptor and its text behave alike. */
function weightsOf(tally: Tally): Weights | undefined {
  if (tally.size <= 1) return tally.size === 0 ? undefined : new Map([[tally.keys().next().value ?? 0, 1]]);
  const groups = Array.from(tally).sort((a, b) => b[1].length - a[1].length || a[0] - b[0]);
  const total = groups.reduce((sum, [, rows]) => sum + rows.length, 0);
  return new Map(groups.map(([count, rows]) => [count, Number((rows.length / total).toPrecision(2))]));
}

function fitOfWeights(tally: Tally, weights: Weights | undefined): number {
  let bits = 0;
  for (const [count, rows] of tally) bits += rows.length * Math.log2(weights?.get(count) ?? UNLISTED);
  return bits;
}
