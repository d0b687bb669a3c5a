import type { Graph } from './graph.ts';

/** The kernel's integers count in this fraction of a score. */
export const SCALE = 64;
const HIGHEST_SCORE = 0x7fff;

/** What a query is aligned to: a graph, whose nodes each use a line of sixteen scores, one for each mask of a query base. */
export interface Template extends Pick<Graph, 'columns' | 'edgeStarts' | 'edges'> {
  readonly scores: Int16Array;
  readonly lines: Int32Array;
}

export interface Weighting {
  /** Sixteen scores for each mask of a reference base. */
  readonly substitutions: Float32Array;
  /** The weight of what this many of the family's rows have. */
  ofCount(count: number): number;
  readonly ofColumn?: Float32Array;
}

const toKernel = (score: number): number =>
  Math.max(-HIGHEST_SCORE, Math.min(HIGHEST_SCORE, Math.floor(SCALE * score + 0.5)));

/** The paper's section 2.4: each node scores its own base, times its weights. */
export function graphTemplate(graph: Graph, { substitutions, ofCount, ofColumn }: Weighting): Template {
  const { columns, masks, counts, edgeStarts, edges } = graph;
  const lines = new Int32Array(columns.length);
  const scores: number[] = [];
  // Without column weights, nodes with the same base and count share a line.
  const known = new Map<number, number>();
  for (let node = 0; node < columns.length; node++) {
    const key = ofColumn ? node : 16 * counts[node] + masks[node];
    let line = known.get(key);
    if (line === undefined) {
      line = known.size;
      known.set(key, line);
      const weight = ofCount(counts[node]) * (ofColumn ? ofColumn[columns[node]] : 1);
      scores.push(0);
      for (let mask = 1; mask < 16; mask++)
        scores.push(toKernel(weight * substitutions[16 * masks[node] + mask]));
    }
    lines[node] = line;
  }
  return { columns, edgeStarts, edges, scores: new Int16Array(scores), lines };
}

/** The column profile: a column's nodes merge into one, which scores the mean of their bases. */
export function profileTemplate(graph: Graph, { substitutions, ofCount, ofColumn }: Weighting): Template {
  const columns = Int32Array.from(new Set(graph.columns));
  const merged = new Int32Array(graph.columns.length);
  const scores = new Int16Array(16 * columns.length);
  const edgeStarts = new Int32Array(columns.length + 1);
  const edges: number[] = [];
  const sums = new Float32Array(16);
  for (let at = 0, node = 0; at < columns.length; edgeStarts[++at] = edges.length) {
    let depth = 0;
    for (sums.fill(0); graph.columns[node] === columns[at]; node++) {
      merged[node] = at;
      depth += graph.counts[node];
      for (let mask = 1; mask < 16; mask++)
        sums[mask] += graph.counts[node] * substitutions[16 * graph.masks[node] + mask];
      for (let edge = graph.edgeStarts[node]; edge < graph.edgeStarts[node + 1]; edge++) {
        const before = merged[graph.edges[edge]];
        if (!edges.includes(before, edgeStarts[at])) edges.push(before);
      }
    }
    const weight = (ofCount(depth) * (ofColumn ? ofColumn[columns[at]] : 1)) / depth;
    for (let mask = 1; mask < 16; mask++) scores[16 * at + mask] = toKernel(weight * sums[mask]);
  }
  return { columns, edgeStarts, edges: Int32Array.from(edges), scores, lines: columns.map((_, at) => at) };
}
