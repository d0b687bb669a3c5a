import { peekColumns, peekMasks } from '../../model/packed-rows.ts';
import { type Taxon, ancestry, withEnoughRows } from '../../model/taxonomy.ts';
import { jukesCantor } from '../../reference/distances.ts';
import type { Reference } from '../../reference/reference.ts';
import { referenceTree } from '../../reference/tree.ts';

/** The supplement's cap on changes a base, and the share of rows below which a column weighs 1. */
const MOST_CHANGES = 0.55;
const LEAST_OCCUPANCY = 0.2;
/** Added to each column's changes, in place of the supplement's cap of 20 on the weight of a column with none. */
const UNSEEN_CHANGES = 1;
/** A smaller taxon shows too few changes to tell its columns apart. */
const FEWEST_ROWS = 50;

/**
 * Positional variability by parsimony (the supplement's section 1.1): each column's weight, 0.5 − ln of
 * its rate of change on the tree among the rows that `counts` accepts.
 */
export function variabilityWeights(reference: Reference, counts: (row: number) => boolean): Float32Array {
  const { width } = reference.frame;
  const { tree, rowOfNode } = referenceTree(reference);
  const [changes, depths] = [new Int32Array(width), new Int32Array(width)];
  // Fitch's sets, held only until they reach the parent. An empty set is a gap, which costs nothing.
  const waiting = new Map<number, Uint8Array>();
  let rows = 0;
  for (let node = rowOfNode.length - 1; node >= 0; node--) {
    const row = rowOfNode[node];
    const sets = row >= 0 && counts(row) ? new Uint8Array(width) : waiting.get(node);
    waiting.delete(node);
    if (!sets) continue;
    if (row >= 0) {
      rows++;
      const [masks, columns] = [peekMasks(reference.rows, row), peekColumns(reference.rows, row)];
      for (let entry = 0; entry < masks.length; entry++) {
        sets[columns[entry]] = masks[entry];
        depths[columns[entry]]++;
      }
    }
    const above = waiting.get(tree.parents[node]);
    if (!above) waiting.set(tree.parents[node], sets);
    for (let column = 0; above && column < width; column++) {
      const common = above[column] & sets[column];
      if (common === 0 && above[column] > 0 && sets[column] > 0) changes[column]++;
      above[column] = common || above[column] | sets[column];
    }
  }
  return Float32Array.from(depths, (depth, column) => {
    if (depth < LEAST_OCCUPANCY * rows) return 1;
    const rate = jukesCantor(Math.min(MOST_CHANGES, (changes[column] + UNSEEN_CHANGES) / depth));
    return 0.5 - Math.log(rate);
  });
}

/** Scaled so that the reference's average base weighs 1. Otherwise gaps would be cheap beside matches. */
function balanced({ rows }: Reference, weights: Float32Array): Float32Array {
  let sum = 0;
  for (let row = 0; row < rows.count; row++) {
    const columns = peekColumns(rows, row);
    for (let base = 0; base < columns.length; base++) sum += weights[columns[base]];
  }
  return weights.map((weight) => (weight * rows.starts[rows.count]) / sum);
}

export interface ColumnWeights {
  /** The name of the taxon whose rows they come from. */
  readonly source: string;
  readonly weights: Float32Array;
}

/** Gives the weights of the lowest taxon that is large enough and holds most of a family; with no taxa, those of all rows. */
export function weightChooser(
  reference: Reference,
  taxonOfRow?: readonly Taxon[],
): (family: readonly number[]) => ColumnWeights {
  const known = new Map<Taxon | undefined, ColumnWeights>();
  const weigh = (taxon: Taxon | undefined): ColumnWeights => {
    const members = new Set(taxon?.rows);
    const weights = variabilityWeights(reference, (row) => !taxon || members.has(row));
    return { source: taxon?.parent ? taxon.name : 'all', weights: balanced(reference, weights) };
  };
  return (family) => {
    const taxon =
      taxonOfRow && withEnoughRows(majorityTaxon(family.map((row) => taxonOfRow[row])), FEWEST_ROWS);
    const chosen = known.get(taxon) ?? weigh(taxon);
    known.set(taxon, chosen);
    return chosen;
  };
}

function majorityTaxon(taxa: readonly Taxon[]): Taxon {
  const votes = new Map<Taxon, number>();
  for (const taxon of taxa.flatMap(ancestry)) votes.set(taxon, (votes.get(taxon) ?? 0) + 1);
  const held = Array.from(votes).flatMap(([taxon, count]) => (2 * count > taxa.length ? [taxon] : []));
  return held.reduce((lowest, taxon) => (taxon.depth > lowest.depth ? taxon : lowest));
}
