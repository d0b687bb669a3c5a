import binary from './generated/combined.ts';
import { Kernel } from './kernel.ts';

/** The functions of assembly/combined/, which describes each. Arrays and records are given by address. */
export interface CombinedFunctions {
  compare(rows: number, count: number, query: number, from: number, to: number, counts: number): void;
  summarise(rows: number, count: number, stride: number, common: number, summary: number): void;
  gather(rows: number, from: number, to: number, nodes: number, scratch: number): void;
  weigh(nodes: number, count: number, context: number, scratch: number): void;
  likeness(
    nodes: number,
    count: number,
    margins: number,
    before: number,
    after: number,
    overall: number,
    around: number,
    costs: number,
    ownCost: number,
    cells: number,
    cellCount: number,
    scratch: number,
    into: number,
  ): void;
  forward(
    nodes: number,
    count: number,
    query: number,
    bases: number,
    m: number,
    t: number,
    skips: number,
  ): void;
  backward(
    nodes: number,
    count: number,
    query: number,
    bases: number,
    m: number,
    t: number,
    skips: number,
    sums: number,
    live: number,
    listed: number,
    cells: number,
    most: number,
  ): number;
}

export type CombinedKernel = Kernel<CombinedFunctions>;

export type KernelViews = Pick<CombinedKernel, 'bytes' | 'shorts' | 'ints' | 'floats'>;

export function createCombinedKernel(): CombinedKernel {
  return new Kernel(binary);
}
