/** A tree as parallel arrays. Node 0 is the root, and every parent comes before its children. */
export interface Tree {
  /** −1 for the root. */
  readonly parents: Int32Array;
  /** The length of the edge above each node; NaN where none was given. */
  readonly lengths: Float64Array;
  /** A leaf's name, or an inner node's label; may be empty. */
  readonly labels: readonly string[];
}

export function childrenOf({ parents }: Tree): number[][] {
  const children = Array.from(parents, (): number[] => []);
  for (let node = 1; node < parents.length; node++) children[parents[node]].push(node);
  return children;
}

export function leavesOf(tree: Tree): number[] {
  return childrenOf(tree).flatMap((children, node) => (children.length === 0 ? [node] : []));
}

/** The tree of the chosen leaves alone. A node left with one child gives way to it, and their edges join. */
export function pruneTree(tree: Tree, keepsLeaf: (node: number) => boolean): Tree {
  const { parents, lengths, labels } = tree;
  const alive = new Uint8Array(parents.length);
  const branches = new Int32Array(parents.length);
  for (const leaf of leavesOf(tree)) alive[leaf] = Number(keepsLeaf(leaf));
  for (let node = parents.length - 1; node > 0; node--) {
    alive[parents[node]] |= alive[node];
    branches[parents[node]] += alive[node];
  }

  const kept: { parent: number; length: number; label: string }[] = [];
  // For each old node, the new node that its children hang from, and the length skipped since.
  const anchors = new Int32Array(parents.length);
  const skipped = new Float64Array(parents.length);
  parents.forEach((above, node) => {
    if (!alive[node]) return;
    const parent = above < 0 ? -1 : anchors[above];
    const length = parent < 0 ? NaN : lengths[node] + skipped[above];
    if (branches[node] === 1) [anchors[node], skipped[node]] = [parent, length];
    else anchors[node] = kept.push({ parent, length, label: labels[node] }) - 1;
  });
  return {
    parents: Int32Array.from(kept, ({ parent }) => parent),
    lengths: Float64Array.from(kept, ({ length }) => length),
    labels: kept.map(({ label }) => label),
  };
}
