import { type Alignment, type Frame, consensusStructure } from '../model/alignment.ts';
import { type Alphabet, alphabetOf } from '../model/bases.ts';
import { compactRows } from '../model/compact-rows.ts';
import { InputError } from '../model/input-error.ts';
import type { Lineage } from '../model/lineage.ts';
import { type PackedRows, packRows } from '../model/packed-rows.ts';
import { COMPACT_FROM, WIDEST_COMPACT } from '../model/row-records.ts';
import type { Row } from '../model/row.ts';
import { baseCountOf } from '../model/stored-row.ts';
import type { PairTable } from '../model/structure.ts';
import type { Tree } from '../model/tree.ts';
import { grouped } from '../model/wording.ts';
import { type KmerIndex, buildKmerIndex } from '../search/kmer-index.ts';
import { countSites } from './counts.ts';
import { type Sites, allColumns, sitesOf } from './sites.ts';

/**
 * A reference alignment made ready for aligning. It is plain data with its bulk in shared memory, so
 * worker threads receive it without a copy. Rows are in an order of their own, whatever the file's
 * was, so that no tie is ever broken by the file's order.
 */
export interface Reference {
  readonly frame: Frame;
  readonly rows: PackedRows;
  readonly names: readonly string[];
  /** Each row's index in the alignment that it came from. */
  readonly sourceRows: Int32Array;
  readonly alphabet: Alphabet;
  readonly medianLength: number;
  /** How many rows have a base in each column. */
  readonly depths: Int32Array;
  /** How many have a base or a gap there, between their own ends. */
  readonly coverage: Int32Array;
  /** Four a column: how many have A, C, G and U. */
  readonly baseCounts: Int32Array;
  readonly sites: Sites;
  readonly index: KmerIndex;
  readonly structure?: PairTable;
  /** One a row. Rows of one lineage share it, which keeps it cheap to store and to post. */
  readonly lineages?: readonly Lineage[];
  readonly tree?: Tree;
}

export interface ReferenceExtras {
  /** By row name. */
  readonly taxonomy?: ReadonlyMap<string, Lineage>;
  readonly tree?: Tree;
}

/** Rows that the alphabet is judged by. */
const ALPHABET_SAMPLE = 200;
/** Bases that a reference may have, since they are counted in 32 bits. */
const MOST_BASES = 2e9;
/** Bases from which a reference is large. */
const LARGE_FROM = 8e6;
/** Bases by which a large reference's k-mers are longer, and the most that they may have. */
const LARGE_K = { extra: 3, most: 12 };

export function prepareReference(alignment: Alignment, { taxonomy, tree }: ReferenceExtras = {}): Reference {
  const { rows: given, ...frame } = alignment;
  const lengths = Int32Array.from(given, baseCountOf);
  const order = Array.from(given.keys())
    .filter((index) => lengths[index] > 0)
    .sort((a, b) => compareRows(given[a], given[b]));
  if (order.length === 0)
    throw new InputError('the reference has no bases', 'give an alignment of sequences');
  const sorted = order.map((index) => given[index]);
  const bases = lengths.reduce((sum, length) => sum + length, 0);
  if (bases > MOST_BASES)
    throw new InputError(
      `the reference has over ${grouped(MOST_BASES)} bases, which is Stemwise's limit`,
      'thin it out, or use a non-redundant set such as SILVA NR99',
    );
  const rows =
    bases >= COMPACT_FROM && frame.width <= WIDEST_COMPACT ? compactRows(sorted) : packRows(sorted);
  const medianLength = Int32Array.from(order, (index) => lengths[index]).sort()[sorted.length >> 1];
  const { depths, coverage, baseCounts } = countSites(rows, allColumns(frame.width), sorted.keys());
  return {
    frame,
    rows,
    names: sorted.map((row) => row.name),
    sourceRows: Int32Array.from(order),
    alphabet: alphabetOf(sorted.slice(0, ALPHABET_SAMPLE).map((row) => row.bases)),
    medianLength,
    depths,
    coverage,
    baseCounts,
    sites: sitesOf(depths),
    index: indexFor(rows, medianLength),
    structure: consensusStructure(alignment),
    lineages: taxonomy && withoutCopies(sorted.map((row) => taxonomy.get(row.name) ?? [])),
    tree,
  };
}

/**
 * The shortest k at which a row holds only a few percent of all k-mers: 6 for tRNA, 8 for 16S. In a
 * large reference nearly every such k-mer occurs somewhere by chance, so it gets longer ones, and a sample of them.
 */
function indexFor(rows: PackedRows, medianLength: number): KmerIndex {
  const k = Math.min(10, Math.max(6, Math.ceil(Math.log2(medianLength * 20) / 2)));
  const size = rows.starts[rows.count] / LARGE_FROM;
  if (size < 1) return buildKmerIndex(rows, k);
  return buildKmerIndex(rows, Math.min(LARGE_K.most, k + LARGE_K.extra), {
    oneIn: size < 4 ? 1 : size < 8 ? 2 : 4,
  });
}

function withoutCopies(lineages: readonly Lineage[]): Lineage[] {
  const known = new Map<string, Lineage>();
  return lineages.map((lineage) => {
    const key = JSON.stringify(lineage);
    if (!known.has(key)) known.set(key, lineage);
    return known.get(key) ?? lineage;
  });
}

function compareRows(a: Row, b: Row): number {
  if (a.name !== b.name) return a.name < b.name ? -1 : 1;
  const at = a.columns.findIndex(
    (column, base) => column !== b.columns[base] || a.bases[base] !== b.bases[base],
  );
  if (at < 0 || at >= b.bases.length) return a.bases.length - b.bases.length;
  return a.columns[at] - b.columns[at] || a.bases[at] - b.bases[at];
}
