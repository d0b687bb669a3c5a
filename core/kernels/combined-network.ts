import binary from './generated/combined-network.ts';
import { Kernel } from './kernel.ts';

/** Units in a layer. */
export const UNITS = 32;

/** Row by row, or if `transposed` column by column. */
export interface Matrix {
  readonly values: Float32Array;
  readonly rows: number;
  readonly columns: number;
  readonly transposed?: boolean;
}

/** The function of assembly/combined-network.ts. */
export class NetworkKernel extends Kernel<{ layer(...values: number[]): void }> {
  constructor() {
    super(binary);
  }

  /** Writes `input` × `weights` + `biases`, held to at least `least`, with `UNITS` columns. */
  layer(input: Matrix, weights: Float32Array, biases: Float32Array, least: number, into: Float32Array): void {
    const { rows, columns, transposed } = input;
    const mark = this.mark();
    const product = this.allocate(4 * UNITS * rows);
    const values = this.put(input.values.subarray(0, rows * columns));
    const [rowStride, innerStride] = transposed ? [4, 4 * rows] : [4 * columns, 4];
    const [atWeights, atBiases] = [this.put(weights), this.put(biases)];
    this.call.layer(values, rows, rowStride, columns, innerStride, atWeights, atBiases, least, product);
    into.set(this.floats.subarray(product >> 2, (product >> 2) + UNITS * rows));
    this.release(mark);
  }
}
