import { atLeast } from '../../model/buffers.ts';
import { type PackedRows, peekColumns, peekMasks, rowLength } from '../../model/packed-rows.ts';
import { baseAtOrAfter } from '../../model/row.ts';
import type { Band } from '../../search/guide.ts';

/** Nodes in column order, with an edge wherever a row steps from one to the next (the paper's section 2.2). */
export interface Graph {
  readonly columns: Int32Array;
  /** The node's base, as a mask. */
  readonly masks: Uint8Array;
  /** How many of the family's rows pass through each node. */
  readonly counts: Int32Array;
  readonly edgeStarts: Int32Array;
  /** Predecessors, grouped by node. */
  readonly edges: Int32Array;
}

/** Builds the graph with one node for each distinct base in each column. */
export class GraphBuilder {
  private readonly rows: PackedRows;
  /** For each column, a bit for each mask seen in it. */
  private readonly seen: Uint16Array;
  /** These are indexed by a node's key, 16 × column + mask, and left clear between calls. */
  private readonly counts: Int32Array;
  private readonly firstLink: Int32Array;
  private readonly nodeOf: Int32Array;
  /** Each node's predecessors form a list of pairs: a key, and the next link or 0. */
  private links = new Int32Array(0);

  constructor(rows: PackedRows, width: number) {
    this.rows = rows;
    this.seen = new Uint16Array(width);
    this.counts = new Int32Array(16 * width);
    this.firstLink = new Int32Array(16 * width);
    this.nodeOf = new Int32Array(16 * width);
  }

  /** Columns outside the band get no nodes. */
  build(family: readonly number[], band: Band): Graph {
    const { seen, firstLink, nodeOf } = this;
    const size = this.thread(family, band);
    const graph = {
      columns: new Int32Array(size.nodes),
      masks: new Uint8Array(size.nodes),
      counts: new Int32Array(size.nodes),
      edgeStarts: new Int32Array(size.nodes + 1),
      edges: new Int32Array(size.edges),
    };
    const { links } = this;
    for (let column = band.from, node = 0, edge = 0; column < band.to; seen[column++] = 0) {
      for (let bits = seen[column]; bits !== 0; bits &= bits - 1) {
        const key = 16 * column + 31 - Math.clz32(bits & -bits);
        graph.columns[node] = column;
        graph.masks[node] = key & 15;
        graph.counts[node] = this.counts[key];
        for (let link = firstLink[key]; link > 0; link = links[link + 1])
          graph.edges[edge++] = nodeOf[links[link]];
        this.counts[key] = firstLink[key] = 0;
        nodeOf[key] = node++;
        graph.edgeStarts[node] = edge;
      }
    }
    return graph;
  }

  /** Walks each row through the band, counting its nodes and linking each to the one before. */
  private thread(family: readonly number[], { from, to }: Band): { nodes: number; edges: number } {
    const { rows, seen, counts, firstLink } = this;
    const most = family.reduce((sum, row) => sum + 2 * rowLength(rows, row), 2);
    this.links = atLeast(this.links, most);
    const { links } = this;
    let nodes = 0;
    let free = 2;
    for (const row of family) {
      const masks = peekMasks(rows, row);
      const columns = peekColumns(rows, row);
      const end = baseAtOrAfter(columns, to);
      for (let entry = baseAtOrAfter(columns, from), before = -1; entry < end; entry++) {
        const key = 16 * columns[entry] + masks[entry];
        if (counts[key]++ === 0) {
          seen[key >> 4] |= 1 << (key & 15);
          nodes++;
        }
        if (before >= 0) {
          // A new predecessor goes last, so the commonest is usually found at once.
          let link = firstLink[key];
          let last = 0;
          for (; link > 0 && links[link] !== before; link = links[link + 1]) last = link;
          if (link === 0) {
            if (last > 0) links[last + 1] = free;
            else firstLink[key] = free;
            links[free++] = before;
            links[free++] = 0;
          }
        }
        before = key;
      }
    }
    return { nodes, edges: free / 2 - 1 };
  }
}
