import binary from './generated/band-row.ts';
import { type Address, Kernel } from './kernel.ts';

export * as BAND from './assembly/band-row/layout.ts';

/** The functions of assembly/band-row.ts, which describes them. */
interface BandRowFunctions {
  useTables(tables: Address<'tables'>, bytesEach: number): void;
  crossRow(
    base: number,
    chance: number,
    low: number,
    high: number,
    resume: number,
    resumeAfter: number,
    start: number,
    skip: number,
    trace: Address<'trace'>,
  ): number;
}

export function bandRowKernel(): Kernel<BandRowFunctions> {
  return new Kernel(binary);
}
