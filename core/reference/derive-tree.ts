import type { PackedRows } from '../model/packed-rows.ts';
import type { Tree } from '../model/tree.ts';
import { rounded } from '../model/wording.ts';
import { type Distance, rowDistances } from './distances.ts';
import type { Sites } from './sites.ts';

/** Neighbour joining takes cubic time, so larger sets of rows are halved first. */
const MOST_ROWS_JOINED = 1000;
const LENGTH_DIGITS = 5;

/** A leaf's row, or the clades below an inner node; with the length of the edge above. */
interface Clade {
  readonly row: number;
  readonly below: readonly Clade[];
  length: number;
}

/** A neighbour-joining tree of the rows (Saitou and Nei, 1987), with each leaf's row. */
export function deriveTree(
  rows: PackedRows,
  names: readonly string[],
  sites: Sites,
): { tree: Tree; rowOfNode: Int32Array } {
  const clades = [cluster(Array.from(names.keys()), rowDistances(rows, sites))];
  const parents = [-1];
  for (let node = 0; node < clades.length; node++) {
    clades.push(...clades[node].below);
    parents.push(...clades[node].below.map(() => node));
  }
  const lengthOf = ({ length }: Clade, node: number): number =>
    node === 0 ? NaN : rounded(Math.max(0, length), LENGTH_DIGITS);
  return {
    tree: {
      parents: Int32Array.from(parents),
      lengths: Float64Array.from(clades, lengthOf),
      labels: clades.map(({ row }) => (row < 0 ? '' : names[row])),
    },
    rowOfNode: Int32Array.from(clades, ({ row }) => row),
  };
}

function cluster(members: readonly number[], distance: Distance): Clade {
  if (members.length <= MOST_ROWS_JOINED) return joinNeighbours(members, distance);
  return { row: -1, below: divide(members, distance).map((part) => cluster(part, distance)), length: 0 };
}

/** Orders the rows along the line between two distant ones, and cuts at the widest gap of the middle half. */
function divide(members: readonly number[], distance: Distance): number[][] {
  const farthestFrom = (from: number): number =>
    members.reduce((far, row) => (distance(from, row) > distance(from, far) ? row : far));
  const one = farthestFrom(members[0]);
  const other = farthestFrom(one);
  const line = members
    .map((row) => ({ row, at: distance(one, row) - distance(other, row) }))
    .sort((a, b) => a.at - b.at);
  const gapBefore = (cut: number): number => line[cut].at - line[cut - 1].at;
  let best = line.length >> 1;
  for (let cut = line.length >> 2; cut < 0.75 * line.length; cut++)
    if (gapBefore(cut) > gapBefore(best)) best = cut;
  return [line.slice(0, best), line.slice(best)].map((part) => part.map(({ row }) => row));
}

function joinNeighbours(members: readonly number[], distance: Distance): Clade {
  const clades: Clade[] = members.map((row) => ({ row, below: [], length: 0 }));
  const matrix = members.map(() => new Float64Array(members.length));
  for (let a = 0; a < members.length; a++)
    for (let b = 0; b < a; b++) matrix[a][b] = matrix[b][a] = distance(members[a], members[b]);
  const sums = Float64Array.from(matrix, (line) => line.reduce((sum, value) => sum + value));

  for (let count = members.length; count > 1; count--) {
    const [a, b] = closestPair(matrix, sums, count);
    const between = matrix[a][b];
    clades[a].length = (between + (sums[a] - sums[b]) / Math.max(1, count - 2)) / 2;
    clades[b].length = between - clades[a].length;
    // The new clade takes the place of b, and the last clade that of a.
    clades[b] = { row: -1, below: [clades[b], clades[a]], length: 0 };
    sums[b] = 0;
    for (let c = 0; c < count; c++) {
      if (c === a || c === b) continue;
      const joined = (matrix[a][c] + matrix[b][c] - between) / 2;
      sums[c] += joined - matrix[a][c] - matrix[b][c];
      sums[b] += joined;
      matrix[b][c] = matrix[c][b] = joined;
    }
    const last = count - 1;
    [clades[a], sums[a]] = [clades[last], sums[last]];
    for (let c = 0; c < last; c++) matrix[a][c] = matrix[c][a] = c === a ? 0 : matrix[last][c];
  }
  return clades[0];
}

/** The pair, greater index first, whose joining shortens the tree most. */
function closestPair(matrix: readonly Float64Array[], sums: Float64Array, count: number): [number, number] {
  let pair: [number, number] = [1, 0];
  let least = Infinity;
  for (let a = 1; a < count; a++) {
    const line = matrix[a];
    for (let b = 0; b < a; b++) {
      const value = (count - 2) * line[b] - sums[a] - sums[b];
      if (value < least) [least, pair] = [value, [a, b]];
    }
  }
  return pair;
}
