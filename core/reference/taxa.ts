import { countBits } from '../model/bits.ts';
import type { Lineage } from '../model/lineage.ts';
import { type PackedRows, peekColumns, peekMasks } from '../model/packed-rows.ts';
import { type Taxonomy, buildTaxonomy } from '../model/taxonomy.ts';
import { countSites } from './counts.ts';
import { evenIndexes, evenSample } from './sample.ts';
import { allColumns } from './sites.ts';

/** Rows are compared in at most this many columns, the most varied, as judged on a sample of rows. */
const SIGNATURE = { columns: 512, sample: 1000 };
const COLUMNS_PER_WORD = 8;
/** A group splits into at most `ways`, around centres chosen among a sample of its rows. */
const SPLIT = { ways: 3, sample: 48 };
/** A group stays whole below this many rows, or below this share of all rows, or at this depth. */
const SMALLEST_SPLIT = { rows: 6, share: 0.001, depth: 12 };

export interface ReferenceTaxonomy extends Taxonomy {
  /** Whether the taxa are groups of like sequences, for want of lineages. */
  readonly derived: boolean;
}

export const DERIVED_GROUPS_NOTE = 'the reference has no taxonomy, so groups were derived from its sequences';

interface Classified {
  readonly rows: PackedRows;
  readonly lineages?: readonly Lineage[];
}

const taxonomies = new WeakMap<Classified, ReferenceTaxonomy>();

/** A reference's taxa: those of its lineages, or else derived groups. Built once a reference and thread. */
export function taxonomyOf(reference: Classified): ReferenceTaxonomy {
  const known = taxonomies.get(reference);
  if (known) return known;
  const given = reference.lineages?.some(({ length }) => length > 0) ? reference.lineages : undefined;
  const taxonomy = { ...buildTaxonomy(given ?? deriveLineages(reference.rows)), derived: !given };
  taxonomies.set(reference, taxonomy);
  return taxonomy;
}

/**
 * Nested groups of like rows, named `Group 1`, `Group 1.2` and so on, the largest first. Each split
 * is a k-medoids on a sample, so the time grows as n log n, and nothing is random.
 */
export function deriveLineages(rows: PackedRows): Lineage[] {
  const distance = signatureDistance(rows);
  const smallest = Math.max(SMALLEST_SPLIT.rows, SMALLEST_SPLIT.share * rows.count);
  const lineages = new Array<Lineage>(rows.count);
  const divide = (members: readonly number[], lineage: Lineage): void => {
    const splits = members.length >= smallest && lineage.length < SMALLEST_SPLIT.depth;
    const parts = splits ? split(members, distance) : [];
    if (parts.length < 2) return members.forEach((row) => (lineages[row] = lineage));
    const prefix = lineage.length > 0 ? `${lineage.at(-1)}.` : 'Group ';
    parts.forEach((part, at) => divide(part, [...lineage, `${prefix}${at + 1}`]));
  };
  divide(Array.from(lineages.keys()), []);
  return lineages;
}

type Distance = (a: number, b: number) => number;

function split(members: readonly number[], distance: Distance): number[][] {
  const sample = evenSample(members, SPLIT.sample);
  const between = sample.map((a) => sample.map((b) => distance(a, b)));
  const centres = medoids(between).map((at) => sample[at]);
  const parts = centres.map((): number[] => []);
  for (const row of members) parts[leastAt(centres.map((centre) => distance(row, centre)))].push(row);
  return parts.filter(({ length }) => length > 0).sort((a, b) => b.length - a.length);
}

/** Adds the centres one by one, then gives each in turn the chance to move. */
function medoids(between: readonly number[][]): number[] {
  const centres: number[] = [];
  for (let turn = 0; turn < 2 * SPLIT.ways; turn++) {
    const slot = turn % SPLIT.ways;
    const others = centres.toSpliced(slot, 1);
    const nearest = between.map((row) => Math.min(...others.map((centre) => row[centre])));
    const cost = (row: number[]): number => row.reduce((sum, gap, at) => sum + Math.min(gap, nearest[at]), 0);
    centres[slot] = leastAt(between.map(cost));
  }
  return centres;
}

function leastAt(values: readonly number[]): number {
  return values.indexOf(Math.min(...values));
}

/** Differing bits a word between two rows' masks in the varied columns, over the span that both cover. */
function signatureDistance(rows: PackedRows): Distance {
  const slotOfColumn = variedColumns(rows);
  const words = SIGNATURE.columns / COLUMNS_PER_WORD;
  const signatures = new Int32Array(rows.count * words);
  const [firstWord, endWord] = [new Uint8Array(rows.count).fill(words), new Uint8Array(rows.count)];
  for (let row = 0; row < rows.count; row++) {
    const masks = peekMasks(rows, row);
    const columns = peekColumns(rows, row);
    for (let at = 0; at < masks.length; at++) {
      const slot = columns[at] < slotOfColumn.length ? slotOfColumn[columns[at]] : -1;
      if (slot < 0) continue;
      const word = slot >> 3;
      signatures[row * words + word] |= masks[at] << (4 * (slot & 7));
      if (word < firstWord[row]) firstWord[row] = word;
      endWord[row] = word + 1;
    }
  }
  return (a, b) => {
    const [from, to] = [Math.max(firstWord[a], firstWord[b]), Math.min(endWord[a], endWord[b])];
    let bits = 0;
    for (let word = from; word < to; word++)
      bits += countBits(signatures[a * words + word] ^ signatures[b * words + word]);
    return to > from ? bits / (to - from) : 2 * COLUMNS_PER_WORD;
  };
}

/** For each column its place in the signature, or −1. */
function variedColumns(rows: PackedRows): Int32Array {
  const sample = evenIndexes(rows.count, SIGNATURE.sample);
  const width = sample.reduce((most, row) => Math.max(most, (peekColumns(rows, row).at(-1) ?? 0) + 1), 0);
  const { depths, baseCounts } = countSites(rows, allColumns(width), sample);
  // The rows with a base that differ from the column's commonest symbol, which may be the gap.
  const variety = depths.map((depth, column) =>
    Math.min(depth, sample.length - Math.max(...baseCounts.subarray(4 * column, 4 * column + 4))),
  );
  const slots = new Int32Array(width).fill(-1);
  Array.from(variety.keys())
    .filter((column) => variety[column] > 0)
    .sort((a, b) => variety[b] - variety[a] || a - b)
    .slice(0, SIGNATURE.columns)
    .sort((a, b) => a - b)
    .forEach((column, slot) => (slots[column] = slot));
  return slots;
}
