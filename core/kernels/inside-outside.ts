import binary from './generated/inside-outside.ts';
import { type Address, Kernel } from './kernel.ts';

/** The functions of assembly/inside-outside.ts, which describes them. */
interface InsideOutsideFunctions {
  sumInside(chain: Address<'chain'>, count: number, scratch: Address): number;
  sumOutside(count: number, total: number): void;
}

let kernel: Kernel<InsideOutsideFunctions> | undefined;

/** It keeps nothing between chains, so a thread needs only one. */
export function insideOutsideKernel(): Kernel<InsideOutsideFunctions> {
  return (kernel ??= new Kernel(binary));
}
