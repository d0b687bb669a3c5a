import binary from './generated/gene-path.ts';
import { Kernel } from './kernel.ts';

/** The functions of assembly/gene-path.ts, which describes them. */
interface GenePathFunctions {
  crossSite(
    masks: number,
    length: number,
    scores: number,
    skip: number,
    startBare: number,
    startFlanked: number,
    openLongDeletion: number,
    cells: number,
    steps: number,
  ): void;
  bestMatch(length: number, cells: number, steps: number): number;
}

let kernel: Kernel<GenePathFunctions> | undefined;

/** It keeps nothing between paths, so a thread needs only one. */
export function genePathKernel(): Kernel<GenePathFunctions> {
  return (kernel ??= new Kernel(binary));
}
