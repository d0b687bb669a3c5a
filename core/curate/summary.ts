import { type Alignment, consensusStructure } from '../model/alignment.ts';
import { masksOf } from '../model/bases.ts';
import type { Row } from '../model/row.ts';
import { type PairTable, pairList } from '../model/structure.ts';
import { countPairs, tallyPairs } from '../structure/pair-counts.ts';

/** How well an alignment's rows fit its consensus. */
export interface Summary {
  readonly rows: number;
  readonly columns: number;
  readonly pairs: number;
  /** The share of the rows' pairs of unambiguous bases that are A·U, G·C or G·U; NaN if there are none. */
  readonly canonical: number;
  /** The rows' broken pairs, added up. */
  readonly broken: number;
}

interface RowTally {
  readonly consensus: PairTable;
  readonly good: number;
  readonly nonCanonical: number;
  readonly gapped: number;
}

const tallies = new WeakMap<Row, RowTally>();

/** Counts only the rows that are new since the last call. Yields the share that is done after each of those. */
export function* summarising(alignment: Alignment): Generator<number, Summary> {
  const { rows, width } = alignment;
  const consensus = consensusStructure(alignment);
  const size = { rows: rows.length, columns: width };
  if (!consensus) return { ...size, pairs: 0, canonical: NaN, broken: 0 };
  let [good, nonCanonical, gapped] = [0, 0, 0];
  for (const [done, row] of rows.entries()) {
    let tally = tallies.get(row);
    if (tally?.consensus !== consensus) {
      const pairs = tallyPairs(masksOf(row.bases), row.columns, consensus);
      tally = { ...pairs, consensus, gapped: countPairs(row, consensus).gapped };
      tallies.set(row, tally);
      yield done / rows.length;
    }
    good += tally.good;
    nonCanonical += tally.nonCanonical;
    gapped += tally.gapped;
  }
  const pairs = pairList(consensus).length;
  return { ...size, pairs, canonical: good / (good + nonCanonical), broken: nonCanonical + gapped };
}
