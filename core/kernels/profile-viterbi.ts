import type { BLOCK_EDGE, PINNED, SEQUENCE_END } from './assembly/profile-viterbi/sides.ts';
import binary from './generated/profile-viterbi.ts';
import { type Address, Kernel } from './kernel.ts';

export { BLOCK_EDGE, PINNED, SEQUENCE_END } from './assembly/profile-viterbi/sides.ts';

/** Past this many bytes of graphs, all are dropped, and copied again as they are used. */
const MOST_GRAPH_BYTES = 32 << 20;
const LEAST_QUERY_ROOM = 1 << 13;

/** All scores are in nats. */
export interface WeightedGraph {
  /** The edges into node `n`, all from earlier nodes, are `edgeStarts[n]` up to `edgeStarts[n + 1]`. */
  readonly edgeStarts: Int32Array;
  readonly edgeSources: Int32Array;
  readonly edgeScores: Float32Array;
  /** Sixteen a node, by the query base's mask. */
  readonly emissions: Float32Array;
  /** The scores of opening a deletion or an insertion after each node. */
  readonly deletions: Float32Array;
  readonly insertions: Float32Array;
  /** The scores of a sequence's first and last base lying in each node. */
  readonly begins: Float32Array;
  readonly ends: Float32Array;
  /** The same for the first and last base that it has in a block. */
  readonly blockBegins: Float32Array;
  readonly blockEnds: Float32Array;
  /** The share of the rows that have a base in each node. */
  readonly occupancy: Float32Array;
}

/** In the order of the kernel's own `Graph`. */
const GRAPH_FIELDS = [
  'edgeStarts',
  'edgeSources',
  'edgeScores',
  'emissions',
  'deletions',
  'insertions',
  'begins',
  'ends',
  'blockBegins',
  'blockEnds',
  'occupancy',
] as const;

export interface GapScores {
  /** Each further base or node of a gap. */
  readonly extend: number;
  /** Bases that hang over the profile's end: once, and for each. */
  readonly overhang: { readonly open: number; readonly extend: number };
}

export type Side = typeof PINNED | typeof BLOCK_EDGE | typeof SEQUENCE_END;

/** Some of a query's bases against some of a graph's nodes; both ranges exclude their ends. */
export interface Range {
  readonly fromBase: number;
  readonly toBase: number;
  readonly fromNode: number;
  readonly toNode: number;
}

export interface FitRange extends Range {
  readonly left: Side;
  readonly right: Side;
}

export interface Fit {
  /** Log odds. */
  readonly score: number;
  /** The first matched base, and from there to the last the node of each, or −1 if it is inserted. */
  readonly fromBase: number;
  readonly nodes: readonly number[];
}

interface Functions {
  useGapScores(extend: number, openOverhang: number, extendOverhang: number): void;
  useGraph(graph: Address<'graph'>): void;
  useQuery(masks: Address<'masks'>, length: number, selectors: Address<'selectors'>): void;
  fit(
    fromBase: number,
    toBase: number,
    fromNode: number,
    toNode: number,
    left: Side,
    right: Side,
    work: Address<'work'>,
    nodes: Address<'nodes'>,
  ): number;
  fittedFromBase(): number;
  fittedLength(): number;
  scan(
    fromBase: number,
    toBase: number,
    fromNode: number,
    toNode: number,
    usual: number,
    work: Address<'work'>,
  ): number;
}

/** Room for a query of up to `length` bases. */
interface QueryRoom {
  readonly length: number;
  readonly masks: Address<'masks'>;
  readonly selectors: Address<'selectors'>;
  readonly nodes: Address<'nodes'>;
}

/** Fits queries to profiles. Its memory holds the query, then every graph that has been used, then the work space. */
export class ProfileViterbiKernel {
  private readonly kernel = new Kernel<Functions>(binary);
  private readonly empty = this.kernel.mark();
  private graphs = new WeakMap<WeightedGraph, Address<'graph'>>();
  private room = this.startAfresh(LEAST_QUERY_ROOM);

  constructor({ extend, overhang }: GapScores) {
    this.kernel.call.useGapScores(extend, overhang.open, overhang.extend);
  }

  /** Sets what `fit` and `scan` work on. A graph must never change, since it is copied only when it is new. */
  use(graph: WeightedGraph, masks: Uint8Array): void {
    const { kernel } = this;
    const isFull = !this.graphs.has(graph) && kernel.mark() - this.empty > MOST_GRAPH_BYTES;
    if (isFull || masks.length > this.room.length)
      this.room = this.startAfresh(Math.max(LEAST_QUERY_ROOM, masks.length));
    kernel.call.useGraph(this.graphs.get(graph) ?? this.putGraph(graph));
    kernel.bytes.set(masks, this.room.masks);
    kernel.call.useQuery(this.room.masks, masks.length, this.room.selectors);
  }

  /** The best path of a range, if it has any; assembly/profile-viterbi/fill.ts has the recurrence. */
  fit({ fromBase, toBase, fromNode, toNode, left, right }: FitRange): Fit | undefined {
    const { kernel, room } = this;
    const work = this.workSpace((toBase - fromBase + 4) * (1 + 3 * (toNode - fromNode)));
    const score = kernel.call.fit(fromBase, toBase, fromNode, toNode, left, right, work, room.nodes);
    const length = kernel.call.fittedLength();
    if (length === 0) return undefined;
    const first = kernel.call.fittedFromBase();
    const nodes = new Array<number>(length);
    for (let at = 0; at < length; at++) nodes[at] = kernel.ints[(room.nodes >> 2) + first + at];
    return { score, fromBase: first, nodes };
  }

  /** The first base of the best match, without gaps, of the range's nodes whose occupancy is above `usual`. */
  scan({ fromBase, toBase, fromNode, toNode }: Range, usual: number): number {
    return this.kernel.call.scan(
      fromBase,
      toBase,
      fromNode,
      toNode,
      usual,
      this.workSpace(toBase - fromBase + 4),
    );
  }

  /** Room that is free again after the next call. */
  private workSpace(floats: number): Address<'work'> {
    const work = this.kernel.allocate<'work'>(4 * floats);
    this.kernel.release(work);
    return work;
  }

  private startAfresh(length: number): QueryRoom {
    const { kernel } = this;
    kernel.release(this.empty);
    this.graphs = new WeakMap();
    return {
      length,
      masks: kernel.allocate(length),
      selectors: kernel.allocate(4 * length),
      nodes: kernel.allocate(4 * length),
    };
  }

  private putGraph(graph: WeightedGraph): Address<'graph'> {
    const { kernel } = this;
    const record = kernel.put<'graph'>(Int32Array.from(GRAPH_FIELDS, (field) => kernel.put(graph[field])));
    this.graphs.set(graph, record);
    return record;
  }
}
