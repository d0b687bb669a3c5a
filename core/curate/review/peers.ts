import { type Alignment, consensusStructure } from '../../model/alignment.ts';
import { isReferenceRow } from '../../model/document-tags.ts';
import type { Row } from '../../model/row.ts';
import type { PairTable } from '../../model/structure.ts';
import { type NearestRows, nearestRowsIn } from '../../reference/nearest.ts';
import { pairOdds } from '../../reference/pair-odds.ts';
import { PAIR_TYPES, TYPE_PAIRS } from '../../reference/pair-types.ts';
import { evenSample } from '../../reference/sample.ts';
import { sitesOf } from '../../reference/sites.ts';
import { Statistics } from '../../reference/statistics.ts';

/** With fewer reference rows than this, all rows are measured against each other. */
const FEWEST_REFERENCES = 5;
/** A larger set is thinned evenly to this many rows, which bounds the time to index and search it. */
const MOST_PEERS = 1500;
/** Imagined rows that keep a pair's counts from being taken too literally; most of them pair. */
const PAIR_PRIOR = { rows: 3, pairing: 0.9 };

/** The rows that others are measured against: the reference rows, or all rows where those are too few. */
export class Peers {
  rows: readonly Row[] = [];
  /** Counts up whenever the peers become other sequences. */
  roster = 0;
  consensus: PairTable | undefined;
  width = 0;
  readonly statistics = new Statistics();
  /** The columns in which a peer has a base. */
  occupied: Int32Array = new Int32Array(0);
  private search: NearestRows | undefined;
  private readonly logOdds = new Map<number, Float32Array>();

  /** Follows the alignment, at a cost that goes with what changed among the peers. */
  update(alignment: Alignment): this {
    const rows = choosePeers(alignment.rows);
    const same = (field: 'bases' | 'columns'): boolean =>
      rows.length === this.rows.length && rows.every((row, at) => row[field] === this.rows[at][field]);
    const consensus = consensusStructure(alignment);
    if (!same('bases')) [this.search, this.roster] = [undefined, this.roster + 1];
    else if (same('columns') && consensus === this.consensus && alignment.width === this.width) return this;

    [this.rows, this.consensus, this.width] = [rows, consensus, alignment.width];
    this.statistics.update({ ...alignment, rows });
    const depths = new Int32Array(this.width).map((_, column) => this.statistics.depth(column));
    this.occupied = sitesOf(depths).columnOf;
    this.logOdds.clear();
    return this;
  }

  /** The peers most like a row, as indexes into `rows`. It is by their bases alone, so no misplacement sways it. */
  nearest(row: Row, count: number): number[] {
    this.search ??= nearestRowsIn(this.rows, this.width);
    return this.search(row, count);
  }

  /** For each pair type, the log of how much more often it is in this pair of columns than its two bases suggest. */
  pairScores(five: number): Float32Array {
    const scores = this.logOdds.get(five) ?? logOdds(this.statistics.covariation(five)?.counts);
    this.logOdds.set(five, scores);
    return scores;
  }
}

function choosePeers(rows: readonly Row[]): Row[] {
  const references = rows.filter(isReferenceRow);
  const peers = (references.length >= FEWEST_REFERENCES ? references : rows).filter(
    (row) => row.bases.length > 0,
  );
  return evenSample(peers, MOST_PEERS);
}

function logOdds(counts: Int32Array = new Int32Array(PAIR_TYPES)): Float32Array {
  const pairing = TYPE_PAIRS.filter(Boolean).length;
  const smoothed = Float32Array.from(counts, (count, type) => {
    const share = TYPE_PAIRS[type]
      ? PAIR_PRIOR.pairing / pairing
      : (1 - PAIR_PRIOR.pairing) / (PAIR_TYPES - pairing);
    return count + PAIR_PRIOR.rows * share;
  });
  return Float32Array.from(pairOdds(smoothed), Math.log);
}
