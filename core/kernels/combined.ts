import type { Span } from '../model/span.ts';
import { RELATIVES } from './assembly/combined/layout.ts';
import * as CELL from './assembly/combined/records/cell.ts';
import * as NODE from './assembly/combined/records/node.ts';
import binary from './generated/combined.ts';
import { type Address, Kernel, offset } from './kernel.ts';

export type DenseRow = Address<'dense row'>;
/** An array of the addresses of dense rows. */
export type DenseRowList = Address<'dense row list'>;
export type Floats = Address<'floats'>;
type Nodes = Address<'nodes'>;

/** The functions of assembly/combined/, which describes each. The long ones are called through `CombinedKernel`. */
export interface CombinedFunctions {
  compare(
    rows: DenseRowList,
    count: number,
    query: DenseRow,
    from: number,
    to: number,
    counts: Address<'counts'>,
  ): void;
  summarise(
    rows: DenseRowList,
    count: number,
    stride: number,
    common: number,
    summary: Address<'summary'>,
  ): void;
  gather(rows: DenseRowList, from: number, to: number, nodes: Nodes, scratch: Address): void;
  weigh(nodes: Nodes, count: number, costs: Address<'row costs'>, scratch: Address): void;
  weighEvenly(nodes: Nodes, count: number, costs: Address<'row costs'>, scratch: Address): void;
  weighLengths(
    rows: DenseRowList,
    count: number,
    from: number,
    to: number,
    bases: number,
    cost: number,
    costs: Floats,
  ): void;
  chooseLowest(
    rows: DenseRowList,
    count: number,
    costs: Floats,
    blank: DenseRow,
    chosen: DenseRowList,
    stored: Address<'row costs'>,
  ): void;
  differences(
    counts: Address<'counts'>,
    count: number,
    unknownCost: number,
    gapCost: number,
    into: Floats,
  ): void;
  storeCosts(values: Floats, halvings: number, stored: Address<'row costs'>): void;
  keepUsedNodes(nodes: Nodes, from: number, to: number, freeEnds: number, steps: Address<'steps'>): number;
  addEdges(nodes: Nodes, count: number, freeEnds: number, steps: Address<'steps'>, edges: Address): Address;
  setCosts(nodes: Nodes, count: number, model: Address<'model'>, shares: Floats): void;
  setProbabilities(nodes: Nodes, count: number, model: Address<'model'>, bases: number): void;
  similarity(...values: number[]): void;
  forward(...values: number[]): void;
  backward(...values: number[]): number;
}

/** A window's graph, and the cells that its posterior left open. */
export interface KernelGraph {
  readonly nodes: Nodes;
  readonly nodeCount: number;
  cells: Address<'cells'>;
  cellCount: number;
}

export interface PosteriorProblem {
  /** The word before the first base's. */
  readonly picks: Address<'picks'>;
  readonly bases: number;
  /** The size of the nodes' bands together. */
  readonly matrixCells: number;
  /** The probabilities from which a cell is marked live, and is listed. */
  readonly inBand: number;
  readonly inLattice: number;
  readonly mostListed: number;
}

export interface SimilarityProblem {
  readonly relatives: DenseRowList;
  readonly costs: Address<'row costs'>;
  /** The sites on either side of the window that the relatives' surroundings are read from. */
  readonly before: Span;
  readonly after: Span;
  readonly surroundings: Address<'surroundings'>;
  /** Halvings for a mismatch among the nearest four bases, and the factor on that for each four further. */
  readonly mismatchCost: number;
  readonly fade: number;
}

/** Each method takes the scratch memory that its function needs, and frees it again. */
export class CombinedKernel extends Kernel<CombinedFunctions> {
  constructor() {
    super(binary);
  }

  /** Fills a node for each site from `from` up to `to`. */
  gather(rows: DenseRowList, from: number, to: number, nodes: Nodes): void {
    const scratch = this.allocate(512);
    this.call.gather(rows, from, to, nodes, scratch);
    this.release(scratch);
  }

  /** Weighs the relatives at each node, and sums their weights by base and by edge. Unless `isLocal`, only their overall costs count. */
  weigh({ nodes, nodeCount }: KernelGraph, costs: Address<'row costs'>, isLocal: boolean): void {
    const scratch = this.allocate(2 * RELATIVES * (nodeCount + 3));
    if (isLocal) this.call.weigh(nodes, nodeCount, costs, scratch);
    else this.call.weighEvenly(nodes, nodeCount, costs, scratch);
    this.release(scratch);
  }

  /** Gives the graph its open cells, which stay allocated. */
  forwardBackward(graph: KernelGraph, problem: PosteriorProblem): void {
    const { picks, bases, matrixCells, inBand, inLattice, mostListed } = problem;
    graph.cells = this.allocate(4 * CELL.WORDS * mostListed);
    const matched = this.allocate(4 * matrixCells);
    const total = this.allocate(4 * matrixCells);
    const skips = this.allocate(4 * (bases + 16));
    const sums = this.allocate(4 * (bases + 16));
    const { nodes, nodeCount, cells } = graph;
    this.call.forward(nodes, nodeCount, picks, bases, matched, total, skips);
    graph.cellCount = this.call.backward(
      nodes,
      nodeCount,
      picks,
      bases,
      matched,
      total,
      skips,
      sums,
      inBand,
      inLattice,
      cells,
      mostListed,
    );
    this.release(graph.cells + 4 * CELL.WORDS * graph.cellCount);
  }

  /** A float for each of the graph's cells, which stay allocated. */
  similarity(
    { nodes, nodeCount, cells, cellCount }: KernelGraph,
    problem: SimilarityProblem,
  ): Address<'similarities'> {
    const { relatives, costs, before, after, surroundings, mismatchCost, fade } = problem;
    const into = this.allocate<'similarities'>(4 * cellCount);
    const [left, right] = [before.to - before.from, after.to - after.from];
    const margins = this.allocate<'nodes'>((left + right) * NODE.BYTES);
    this.gather(relatives, before.from, before.to, margins);
    this.gather(relatives, after.from, after.to, offset(margins, left * NODE.BYTES));
    // A byte for each four bases, in eighths of a halving.
    let packedCosts = 0;
    for (let group = 0, cost = 8 * mismatchCost; group < 4; group++, cost *= fade)
      packedCosts = (packedCosts << 8) | Math.round(cost);
    const scratch = this.allocate(4 * RELATIVES * (nodeCount + 2));
    const rows = [nodes, nodeCount, margins, left, right, costs];
    const query = [surroundings, packedCosts, Math.round(8 * mismatchCost), cells, cellCount];
    this.call.similarity(...rows, ...query, scratch, into);
    this.release(margins);
    return into;
  }
}
