import type { PackedRows } from '../../model/packed-rows.ts';
import type { Band } from '../guide.ts';

/** One node for each distinct base in each column, in column order (the paper's section 2.2). */
export interface Graph {
  readonly columns: Int32Array;
  readonly masks: Uint8Array;
  /** The share of the family's rows that pass through each node. */
  readonly frequencies: Float32Array;
  readonly edgeStarts: Int32Array;
  /** Predecessors, grouped by node. */
  readonly edges: Int32Array;
  /** The column of each node's nearest successor; −1 for a node with none. */
  readonly nextColumns: Int32Array;
}

export class GraphBuilder {
  private readonly rows: PackedRows;
  /** For each column, a bit for each mask seen in it. */
  private readonly seen: Uint16Array;
  private readonly nodeAt: Int32Array;

  constructor(rows: PackedRows, width: number) {
    this.rows = rows;
    this.seen = new Uint16Array(width);
    this.nodeAt = new Int32Array(16 * width);
  }

  /** Columns outside the band get no nodes. */
  build(family: readonly number[], band: Band): Graph {
    const { starts, masks: rowMasks, columns: rowColumns } = this.rows;
    const { columns, masks } = this.numberNodes(family, band);
    const { nodeAt } = this;
    const frequencies = new Float32Array(columns.length);
    const nextColumns = new Int32Array(columns.length).fill(-1);
    // Each node's predecessors form a linked list through these.
    const firstLink = new Int32Array(columns.length).fill(-1);
    const linkNode: number[] = [];
    const linkNext: number[] = [];
    for (const row of family) {
      for (let entry = starts[row], before = -1; entry < starts[row + 1]; entry++) {
        const column = rowColumns[entry];
        if (band.high[column] < 0) continue;
        const node = nodeAt[16 * column + rowMasks[entry]];
        frequencies[node] += 1 / family.length;
        let link = firstLink[node];
        while (link >= 0 && linkNode[link] !== before) link = linkNext[link];
        if (link < 0 && before >= 0) {
          linkNext.push(firstLink[node]);
          firstLink[node] = linkNode.push(before) - 1;
          if (nextColumns[before] < 0 || column < nextColumns[before]) nextColumns[before] = column;
        }
        before = node;
      }
    }

    const edgeStarts = new Int32Array(columns.length + 1);
    const edges = new Int32Array(linkNode.length);
    for (let node = 0, edge = 0; node < columns.length; edgeStarts[++node] = edge) {
      for (let link = firstLink[node]; link >= 0; link = linkNext[link]) edges[edge++] = linkNode[link];
    }
    return { columns, masks, frequencies, edgeStarts, edges, nextColumns };
  }

  private numberNodes(family: readonly number[], band: Band): Pick<Graph, 'columns' | 'masks'> {
    const { starts, masks: rowMasks, columns: rowColumns } = this.rows;
    const seen = this.seen.fill(0);
    for (const row of family) {
      for (let entry = starts[row]; entry < starts[row + 1]; entry++)
        seen[rowColumns[entry]] |= 1 << rowMasks[entry];
    }
    const columns: number[] = [];
    const masks: number[] = [];
    for (let column = 0; column < seen.length; column++) {
      if (band.high[column] < 0) continue;
      for (let bits = seen[column]; bits !== 0; bits &= bits - 1) {
        const mask = 31 - Math.clz32(bits & -bits);
        this.nodeAt[16 * column + mask] = columns.push(column) - 1;
        masks.push(mask);
      }
    }
    return { columns: Int32Array.from(columns), masks: Uint8Array.from(masks) };
  }
}
