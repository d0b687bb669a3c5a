import { matchLeaves } from '../model/tree-names.ts';
import { type Tree, childrenOf } from '../model/tree.ts';
import { deriveTree } from './derive-tree.ts';
import type { Reference } from './reference.ts';

export interface ReferenceTree {
  readonly tree: Tree;
  readonly children: readonly (readonly number[])[];
  /** Each leaf's row in the reference; −1 for an inner node. */
  readonly rowOfNode: Int32Array;
  readonly notes: readonly string[];
}

const DERIVED = 'the reference has no tree, so one was derived by neighbour joining; --tree gives your own';
const known = new WeakMap<Reference, ReferenceTree>();

/** The reference's own tree, or else one derived from its rows, which is the same on every thread. */
export function referenceTree(reference: Reference): ReferenceTree {
  const found = known.get(reference) ?? build(reference);
  known.set(reference, found);
  return found;
}

function build({ tree: given, rows, names, sites }: Reference): ReferenceTree {
  const { tree, rowOfNode } = given
    ? { tree: given, rowOfNode: matchLeaves(given, names) }
    : deriveTree(rows, names, sites);
  return { tree, children: childrenOf(tree), rowOfNode, notes: given ? [] : [DERIVED] };
}
