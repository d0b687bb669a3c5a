import { lettersOf } from '../../model/bases.ts';
import { packRows } from '../../model/packed-rows.ts';
import { makeRow } from '../../model/row.ts';
import type { Tree } from '../../model/tree.ts';
import { deriveTree } from '../../reference/derive-tree.ts';
import { BASE_ORDER } from '../../reference/pair-types.ts';
import { allColumns } from '../../reference/sites.ts';
import { MISSING, type Sample } from './sample.ts';

/** Weights are whole numbers that add up to about this, so that n ln n can be looked up. */
const TOTAL_WEIGHT = 16_384;
/** Added to every branch, in substitutions a site, so that rows which differ only by gaps still have weight. */
const LEAST_LENGTH = 0.001;
const LETTERS = lettersOf(BASE_ORDER);

export interface Phylogeny {
  /** Each node's parent, which comes before it. A branch is known by the node below it. */
  readonly parents: Int32Array;
  readonly nodeOfRow: Int32Array;
  /** Each row's weight, at least 1. */
  readonly weights: Int32Array;
}

/** The neighbour-joining tree of a sample of two or more rows. */
export function phylogenyOf({ rows, columns }: Sample): Phylogeny {
  const packed = packRows(
    rows.map((states) => {
      const filled = Int32Array.from(states.keys()).filter((index) => states[index] !== MISSING);
      const bases = Uint8Array.from(filled, (index) => LETTERS[states[index]]);
      return makeRow({ name: '', description: '', bases }, filled);
    }),
  );
  const names = rows.map(() => '');
  const { tree, rowOfNode } = deriveTree(packed, names, allColumns(columns.length));
  const nodeOfRow = new Int32Array(rows.length);
  rowOfNode.forEach((row, node) => {
    if (row >= 0) nodeOfRow[row] = node;
  });
  const shares = leafShares(tree);
  const weights = nodeOfRow.map((node) => Math.max(1, Math.round(TOTAL_WEIGHT * shares[node])));
  return { parents: tree.parents, nodeOfRow, weights };
}

/**
 * Each node's share of the whole: a node hands its own down in proportion to the length of the branches
 * in each child's clade (after Gerstein, Sonnhammer and Chothia, 1994). Many close rows so count as few.
 */
function leafShares({ parents, lengths }: Tree): Float64Array {
  const below = new Float64Array(parents.length);
  const cladeLength = (node: number): number => below[node] + lengths[node] + LEAST_LENGTH;
  for (let node = parents.length - 1; node > 0; node--) below[parents[node]] += cladeLength(node);
  const shares = new Float64Array(parents.length).fill(1);
  for (let node = 1; node < parents.length; node++)
    shares[node] = (shares[parents[node]] * cladeLength(node)) / below[parents[node]];
  return shares;
}
