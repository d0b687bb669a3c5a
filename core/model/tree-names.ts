import { InputError } from './input-error.ts';
import { type Tree, leavesOf, pruneTree } from './tree.ts';
import { listed } from './wording.ts';

/** Names of each kind that an error lists. */
const NAMES_LISTED = 10;

/** Tree programs put underscores in place of the symbols that Newick reserves. */
const plain = (name: string): string => name.replace(/[\s()[\]:;,'"]/g, '_');

/** Each node's index in `names`; −1 for an inner node or a leaf that names no row. */
function lookUpLeaves(tree: Tree, names: readonly string[]): Int32Array {
  const exact = new Map(names.map((name, row) => [name, row]));
  const loose = new Map(names.map((name, row) => [plain(name), row]));
  const rows = new Int32Array(tree.parents.length).fill(-1);
  for (const leaf of leavesOf(tree))
    rows[leaf] = exact.get(tree.labels[leaf]) ?? loose.get(plain(tree.labels[leaf])) ?? -1;
  return rows;
}

/** Each leaf's index in `names`, and −1 for inner nodes. Unless they match one to one, the error lists the differences. */
export function matchLeaves(tree: Tree, names: readonly string[]): Int32Array {
  const rows = lookUpLeaves(tree, names);
  const uses = new Int32Array(names.length);
  for (const row of rows) if (row >= 0) uses[row]++;
  const known = new Set(names.filter((_, row) => uses[row] > 0));
  const unused = names.filter((_, row) => uses[row] === 0);
  const strangers = leavesOf(tree).flatMap((leaf) => (rows[leaf] < 0 ? [tree.labels[leaf]] : []));
  const repeated = names.filter((_, row) => uses[row] > 1);
  const differences = [
    difference(strangers, 'only in the tree'),
    difference(
      unused.filter((name) => !known.has(name)),
      'only in the alignment',
    ),
    difference(repeated, 'repeated in the tree'),
    difference(
      unused.filter((name) => known.has(name)),
      'repeated in the alignment',
    ),
  ].flat();
  if (differences.length === 0) return rows;
  throw new InputError(
    `the tree and the alignment have different names: ${differences.join(', and ')}`,
    'give a tree with one leaf for each row',
  );
}

function difference(names: readonly string[], kind: string): string[] {
  if (names.length === 0) return [];
  const quoted = names.map((name) => `'${name}'`);
  return [`${names.length} ${kind} (${listed(quoted, NAMES_LISTED)})`];
}

/** The tree without the leaves that name none of these rows. */
export function treeOfRows(tree: Tree, names: readonly string[]): Tree {
  const rows = lookUpLeaves(tree, names);
  return pruneTree(tree, (leaf) => rows[leaf] >= 0);
}
