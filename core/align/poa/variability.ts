import type { Lineage } from '../../model/lineage.ts';
import { jukesCantor } from '../parsimony/distances.ts';
import { referenceTree } from '../parsimony/reference-tree.ts';
import type { Reference } from '../reference.ts';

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
  const { starts, masks, columns } = reference.rows;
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
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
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
  for (let entry = 0; entry < rows.columns.length; entry++) sum += weights[rows.columns[entry]];
  return weights.map((weight) => (weight * rows.columns.length) / sum);
}

export interface ColumnWeights {
  /** Empty for the whole reference. */
  readonly taxon: Lineage;
  readonly weights: Float32Array;
}

/** Gives the weights of the lowest taxon that is large enough and holds most of a family. */
export function weightChooser(
  reference: Reference,
  lineages: readonly Lineage[],
): (family: readonly number[]) => ColumnWeights {
  const known = new Map<string, Float32Array>();
  return (family) => {
    const taxon: string[] = [];
    const belongs = (lineage: Lineage = []): boolean => taxon.every((name, rank) => lineage[rank] === name);
    for (let members = family.map((row) => lineages[row] ?? []); ;) {
      const rank = taxon.length;
      // A name that most of the family share lies in the middle of their sorted names.
      const names = members.flatMap((lineage) => lineage.slice(rank, rank + 1)).sort();
      taxon.push(names[names.length >> 1]);
      members = names.length > 0 ? members.filter(belongs) : [];
      if (2 * members.length <= family.length || lineages.filter(belongs).length < FEWEST_ROWS) break;
    }
    taxon.pop();
    const key = JSON.stringify(taxon);
    const weights =
      known.get(key) ??
      balanced(
        reference,
        variabilityWeights(reference, (row) => belongs(lineages[row])),
      );
    known.set(key, weights);
    return { taxon, weights };
  };
}
