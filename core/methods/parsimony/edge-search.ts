import type { ReferenceTree } from '../../reference/tree.ts';

/** Edges tried at first on the way from each near row towards the root. */
const CLIMB = 4;
/** The search goes on around this many of the cheapest edges, until none has an untried one beside it. */
const BEAM = 4;

/** Chooses among a tree's edges, each known by the node below it. */
export class EdgeSearch {
  private readonly tree: ReferenceTree;
  private readonly leaves: Int32Array;

  constructor(tree: ReferenceTree) {
    this.tree = tree;
    this.leaves = new Int32Array(tree.rowOfNode.length);
    for (const [node, row] of tree.rowOfNode.entries()) if (row >= 0) this.leaves[row] = node;
  }

  leafOf(row: number): number {
    return this.leaves[row];
  }

  /** A leaf's name; for an inner node, its first and last leaf, whose common ancestor it is. */
  cladeName(node: number): string {
    const { children, tree } = this.tree;
    let [first, last] = [node, node];
    while (children[first].length > 0) first = children[first][0];
    while (children[last].length > 0) last = children[last][children[last].length - 1];
    return first === last ? tree.labels[first] : `${tree.labels[first]} ${tree.labels[last]}`;
  }

  /** The cheapest edge found. Of equals it takes the first tried, which is the closest to the nearest rows. */
  best(near: readonly number[], exhaustive: boolean, costsOf: (nodes: number[]) => Int32Array): number {
    const { children, tree } = this.tree;
    const { parents } = tree;
    if (parents.length === 1) return 0;
    let wanted = near.map((row) => this.leaves[row]);
    for (let at = 0; at < (CLIMB - 1) * near.length; at++) wanted.push(Math.max(0, parents[wanted[at]]));
    if (exhaustive) wanted = [...wanted, ...parents.keys()];

    const tried = new Set([0]);
    let cheapest: { node: number; cost: number }[] = [];
    for (;;) {
      const nodes = wanted.filter((node) => !tried.has(node) && tried.add(node));
      if (nodes.length === 0) return cheapest[0].node;
      const costs = costsOf(nodes);
      cheapest = [...cheapest, ...nodes.map((node, at) => ({ node, cost: costs[at] }))]
        .sort((a, b) => a.cost - b.cost)
        .slice(0, BEAM);
      wanted = cheapest.flatMap(({ node }) => [parents[node], ...children[parents[node]], ...children[node]]);
    }
  }
}
