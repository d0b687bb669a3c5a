import { INDEX_OF_MASK } from '../../model/bases.ts';
import { type PackedRows, rowColumns, rowLength, rowMasks } from '../../model/packed-rows.ts';
import { type PairTable, UNPAIRED, pairList } from '../../model/structure.ts';
import { USUAL_PAIRS } from '../../reference/pair-odds.ts';
import { evenIndexes } from '../../reference/sample.ts';
import { TUNING } from './tuning.ts';

/** An alignment as a profile needs it. */
export interface FamilyRows {
  readonly rows: PackedRows;
  readonly width: number;
  readonly structure?: PairTable;
}

/** A family in brief: a profile HMM with pairs. Its nodes are the columns that most rows fill. Scores are in bits. */
export interface FamilyProfile {
  /** Four a node: the scores of A, C, G and U, against equal frequencies. */
  readonly emissions: Float32Array;
  /** `STEP.count` a node: the scores of the ways to leave it. */
  readonly steps: Float32Array;
  /** One a node: what a row of the family scores there on average. */
  readonly usualBits: Float32Array;
  /** Two a pair: its 5′ and its 3′ node. */
  readonly pairNodes: Int32Array;
  /** Sixteen a pair, by 5′ and then 3′ base: what the two score together beyond their emissions. */
  readonly pairBits: Float32Array;
  /** The rows' distinct k-mers, each as `node · 4^k + k-mer`, with the node of its middle base. */
  readonly words: Uint32Array;
}

export const STEP = { match: 0, insertOpen: 1, insertExtend: 2, deleteOpen: 3, deleteExtend: 4, count: 5 };
/** Bases in an indexed k-mer, and the place of the one whose node it is filed under. */
export const WORD = { length: 8, middle: 4 };
export const WORD_COUNT = 4 ** WORD.length;
/** A word has room for no more. */
export const MOST_NODES = 2 ** 32 / WORD_COUNT;

/** More rows than this add little to a profile, and much to the index. */
const MOST_ROWS = 1000;
const NO_NODE = -1;

interface WeightedRow {
  /** 0 to 3, or −1 for an ambiguity code. */
  readonly bases: Int8Array;
  readonly columns: Int32Array;
  /** The weights of all rows add up to 1. */
  readonly weight: number;
}

export function buildProfile({ rows: packed, width, structure }: FamilyRows): FamilyProfile {
  const rows = weighted(packed, width);
  const { nodeOf, count } = chooseNodes(rows, width);
  const shares = new Float64Array(4 * count);
  for (const { bases, columns, weight } of rows) {
    for (let at = 0; at < bases.length; at++) {
      const node = nodeOf[columns[at]];
      if (node !== NO_NODE && bases[at] >= 0) shares[4 * node + bases[at]] += weight;
    }
  }
  const emissions = new Float32Array(4 * count);
  const usualBits = new Float32Array(count);
  for (let node = 0; node < count; node++) {
    const seen = shares.subarray(4 * node, 4 * node + 4);
    smoothed(seen, rows.length).forEach((probability, base) => {
      emissions[4 * node + base] = Math.log2(4 * probability);
      usualBits[node] += seen[base] * emissions[4 * node + base];
    });
  }
  const pairs = (structure ? pairList(structure) : [])
    .map(([five, three]) => [nodeOf[five], nodeOf[three]])
    .filter((nodes) => !nodes.includes(NO_NODE));
  const pairNodes = Int32Array.from(pairs.flat());
  return {
    emissions,
    steps: stepScores(rows, nodeOf, count),
    usualBits,
    pairNodes,
    pairBits: pairScores(rows, nodeOf, pairNodes, emissions),
    words: wordsOf(rows, nodeOf),
  };
}

/** Position-based weights (Henikoff and Henikoff, 1994), so that many rows alike count little more than one. */
function weighted(packed: PackedRows, width: number): WeightedRow[] {
  const rows = evenIndexes(packed.count, MOST_ROWS)
    .filter((row) => rowLength(packed, row) > 0)
    .map((row) => ({
      bases: new Int8Array(rowMasks(packed, row)).map((mask) => INDEX_OF_MASK[mask]),
      columns: rowColumns(packed, row),
    }));
  const counts = new Int32Array(4 * width);
  const kinds = new Uint8Array(width);
  for (const { bases, columns } of rows) {
    for (let at = 0; at < bases.length; at++)
      if (bases[at] >= 0 && counts[4 * columns[at] + bases[at]]++ === 0) kinds[columns[at]]++;
  }
  const weights = rows.map(({ bases, columns }) => {
    let sum = 0;
    for (let at = 0; at < bases.length; at++)
      if (bases[at] >= 0) sum += 1 / (kinds[columns[at]] * counts[4 * columns[at] + bases[at]]);
    return sum / bases.length;
  });
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return rows.map((row, at) => ({ ...row, weight: weights[at] / (total || 1) }));
}

/** A column is a node if at least half of the rows that cover it have a base there. */
function chooseNodes(rows: readonly WeightedRow[], width: number): { nodeOf: Int32Array; count: number } {
  const depths = new Float64Array(width);
  const coverageChanges = new Float64Array(width + 1);
  for (const { columns, weight } of rows) {
    for (let at = 0; at < columns.length; at++) depths[columns[at]] += weight;
    coverageChanges[columns[0]] += weight;
    coverageChanges[columns[columns.length - 1] + 1] -= weight;
  }
  const nodeOf = new Int32Array(width).fill(NO_NODE);
  let count = 0;
  for (let column = 0, coverage = 0; column < width && count < MOST_NODES; column++) {
    coverage += coverageChanges[column];
    if (depths[column] > 0 && 2.001 * depths[column] >= coverage) nodeOf[column] = count++;
  }
  return { nodeOf, count };
}

/** The share of new members that differ from all that these many rows show. */
function unseenShare(rows: number): number {
  return TUNING.unseenAlways + TUNING.unseenInOneRow / Math.sqrt(Math.max(1, rows));
}

/** A column's probabilities. What its rows do not show is taken to be a substitution, most often a transition. */
function smoothed(shares: Float64Array, rows: number): number[] {
  const total = shares.reduce((sum, share) => sum + share);
  if (total === 0) return [0.25, 0.25, 0.25, 0.25];
  const unseen = unseenShare(rows * total);
  return Array.from(shares, (share, base) => {
    // A and G differ in this bit alone, and so do C and U.
    const byTransition = shares[base ^ 2] / total;
    const substituted = TUNING.transitionShare * byTransition + (1 - TUNING.transitionShare) / 4;
    return ((1 - unseen) * share) / total + unseen * substituted;
  });
}

function stepScores(rows: readonly WeightedRow[], nodeOf: Int32Array, count: number): Float32Array {
  const taken = new Float64Array(STEP.count * count);
  // Rows are related, so they count as fewer.
  const worth = Math.sqrt(rows.length);
  for (const { columns, weight } of rows) {
    const amount = worth * weight;
    for (let at = 0, last = NO_NODE, inserted = 0; at < columns.length; at++) {
      const node = nodeOf[columns[at]];
      if (node === NO_NODE) {
        inserted++;
        continue;
      }
      if (last !== NO_NODE) {
        const step = inserted > 0 ? STEP.insertOpen : node > last + 1 ? STEP.deleteOpen : STEP.match;
        taken[STEP.count * last + step] += amount;
        if (inserted > 1) taken[STEP.count * last + STEP.insertExtend] += amount * (inserted - 1);
        for (let passed = last + 1; passed < node - 1; passed++)
          taken[STEP.count * passed + STEP.deleteExtend] += amount;
      }
      last = node;
      inserted = 0;
    }
  }
  const { gapOpen, gapExtend, gapPriorRows } = TUNING;
  const steps = new Float32Array(taken.length);
  for (let at = 0; at < taken.length; at += STEP.count) {
    const [matched, insertions, longer, deletions, passing] = taken.subarray(at, at + STEP.count);
    const leaving = matched + insertions + deletions + gapPriorRows;
    const insertion = (insertions + gapPriorRows * gapOpen) / leaving;
    const deletion = (deletions + gapPriorRows * gapOpen) / leaving;
    const further = (longer + gapExtend) / (longer + insertions + 1);
    steps[at + STEP.match] = Math.log2(1 - insertion - deletion);
    steps[at + STEP.insertOpen] = Math.log2(insertion * (1 - further));
    steps[at + STEP.insertExtend] = Math.log2(further);
    steps[at + STEP.deleteOpen] = Math.log2(deletion * (1 - gapExtend));
    steps[at + STEP.deleteExtend] = Math.log2((passing + gapExtend) / (passing + 1));
  }
  return steps;
}

function pairScores(
  rows: readonly WeightedRow[],
  nodeOf: Int32Array,
  pairNodes: Int32Array,
  emissions: Float32Array,
): Float32Array {
  const shares = new Float64Array(8 * pairNodes.length);
  const baseAt = new Int8Array(emissions.length / 4);
  for (const { bases, columns, weight } of rows) {
    baseAt.fill(UNPAIRED);
    for (let at = 0; at < bases.length; at++)
      if (nodeOf[columns[at]] !== NO_NODE) baseAt[nodeOf[columns[at]]] = bases[at];
    for (let at = 0; at < pairNodes.length; at += 2) {
      const five = baseAt[pairNodes[at]];
      const three = baseAt[pairNodes[at + 1]];
      if (five >= 0 && three >= 0) shares[8 * at + 4 * five + three] += weight;
    }
  }
  const bits = new Float32Array(shares.length);
  for (let at = 0; at < pairNodes.length; at += 2) {
    const seen = shares.subarray(8 * at, 8 * at + 16);
    const total = seen.reduce((sum, share) => sum + share);
    if (total === 0) continue;
    const unseen = unseenShare(rows.length * total);
    const { unpairedShare } = TUNING;
    for (let kind = 0; kind < 16; kind++) {
      const own = emissions[4 * pairNodes[at] + (kind >> 2)] + emissions[4 * pairNodes[at + 1] + (kind & 3)];
      const apart = 2 ** own / 16;
      const paired = ((1 - unseen) * seen[kind]) / total + unseen * USUAL_PAIRS[kind];
      bits[8 * at + kind] = Math.log2(unpairedShare + ((1 - unpairedShare) * paired) / apart);
    }
  }
  return bits;
}

function wordsOf(rows: readonly WeightedRow[], nodeOf: Int32Array): Uint32Array {
  const all = new Uint32Array(rows.reduce((sum, { bases }) => sum + bases.length, 0));
  let count = 0;
  for (const { bases, columns } of rows) {
    for (let at = 0, word = 0, run = 0; at < bases.length; at++) {
      run = bases[at] < 0 ? 0 : run + 1;
      word = ((word << 2) | (bases[at] & 3)) & (WORD_COUNT - 1);
      const node = run < WORD.length ? NO_NODE : nodeOf[columns[at + 1 - WORD.length + WORD.middle]];
      if (node !== NO_NODE) all[count++] = node * WORD_COUNT + word;
    }
  }
  const sorted = all.subarray(0, count).sort();
  let distinct = 0;
  for (let at = 0; at < count; at++)
    if (distinct === 0 || sorted[at] !== sorted[distinct - 1]) sorted[distinct++] = sorted[at];
  return sorted.slice(0, distinct);
}
