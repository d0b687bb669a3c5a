import { type Alignment, consensusStructure, makeAlignment } from '../../model/alignment.ts';
import { masksOf } from '../../model/bases.ts';
import { isReferenceRow } from '../../model/document-tags.ts';
import type { Row } from '../../model/row.ts';
import type { PairTable } from '../../model/structure.ts';
import { PAIR_TYPES, TYPE_PAIRS } from '../../reference/pair-types.ts';
import { prepareReference } from '../../reference/reference.ts';
import { Statistics } from '../../reference/statistics.ts';
import { NeighbourSearch } from '../../search/neighbours.ts';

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
  private search: { neighbours: NeighbourSearch; sourceRows: Int32Array } | undefined;
  private readonly pairOdds = new Map<number, Float32Array>();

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
    const occupied: number[] = [];
    for (let column = 0; column < this.width; column++)
      if (this.statistics.depth(column) > 0) occupied.push(column);
    this.occupied = Int32Array.from(occupied);
    this.pairOdds.clear();
    return this;
  }

  /** The peers most like a row, as indexes into `rows`. It is by their bases alone, so no misplacement sways it. */
  nearest(row: Row, count: number): number[] {
    if (this.rows.length === 0) return [];
    if (!this.search) {
      const { index, sourceRows } = prepareReference(makeAlignment(this.rows, this.width));
      this.search = { neighbours: new NeighbourSearch(index), sourceRows };
    }
    const { neighbours, sourceRows } = this.search;
    return neighbours
      .nearest(masksOf(row.bases), count + 1)
      .map((neighbour) => sourceRows[neighbour.row])
      .filter((peer) => this.rows[peer].name !== row.name)
      .slice(0, count);
  }

  /** For each pair type, the log of how much more often it is in this pair of columns than its two bases suggest. */
  pairScores(five: number): Float32Array {
    const scores = this.pairOdds.get(five) ?? logOdds(this.statistics.covariation(five)?.counts);
    this.pairOdds.set(five, scores);
    return scores;
  }
}

function choosePeers(rows: readonly Row[]): Row[] {
  const references = rows.filter(isReferenceRow);
  const peers = (references.length >= FEWEST_REFERENCES ? references : rows).filter(
    (row) => row.bases.length > 0,
  );
  const stride = Math.ceil(peers.length / MOST_PEERS);
  return peers.filter((_, at) => at % stride === 0);
}

function logOdds(counts: Int32Array = new Int32Array(PAIR_TYPES)): Float32Array {
  const pairing = TYPE_PAIRS.filter(Boolean).length;
  const smoothed = Float32Array.from(counts, (count, type) => {
    const share = TYPE_PAIRS[type]
      ? PAIR_PRIOR.pairing / pairing
      : (1 - PAIR_PRIOR.pairing) / (PAIR_TYPES - pairing);
    return count + PAIR_PRIOR.rows * share;
  });
  const [fives, threes] = [new Float32Array(4), new Float32Array(4)];
  let total = 0;
  smoothed.forEach((count, type) => {
    fives[type >> 2] += count;
    threes[type & 3] += count;
    total += count;
  });
  return smoothed.map((count, type) => Math.log((count * total) / (fives[type >> 2] * threes[type & 3])));
}
