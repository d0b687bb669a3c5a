import { type Matrix, NetworkKernel, UNITS } from '../../../kernels/combined-network.ts';
import { atLeast } from '../../../model/buffers.ts';

/** Things to score, one a row, with a column for each of their features. */
export class Features implements Matrix {
  values = new Float32Array(0);
  rows = 0;
  columns = 0;

  clear(): void {
    this.rows = 0;
  }

  /** Returns the new row's number. */
  add(features: ArrayLike<number>): number {
    const columns = features.length;
    this.columns = columns;
    const size = (this.rows + 1) * columns;
    if (size > this.values.length) this.values = atLeast(this.values, size);
    const { values } = this;
    for (let column = 0, at = this.rows * columns; column < columns; column++)
      values[at++] = features[column];
    return this.rows++;
  }
}

/** Rows scored at once, so that their units stay in the processor's cache. */
const ROWS_AT_ONCE = 256;

let kernel: NetworkKernel | undefined;

/** It keeps nothing between calls, so a thread needs only one. */
export function networkKernel(): NetworkKernel {
  return (kernel ??= new NetworkKernel());
}

/** A neural network with two layers of rectified units, which gives each row of features a score in nats. */
export class Network {
  /** The others are views of this, in their order. Each layer has `UNITS` weights for each of its inputs. */
  readonly parameters: Float32Array;
  readonly firstWeights: Float32Array;
  readonly firstBiases: Float32Array;
  readonly secondWeights: Float32Array;
  readonly secondBiases: Float32Array;
  readonly outputWeights: Float32Array;
  readonly inputs: number;
  private readonly units = new Float32Array(UNITS * ROWS_AT_ONCE);

  static sizeFor(inputs: number): number {
    return UNITS * (inputs + 1 + UNITS + 1 + 1);
  }

  constructor(parameters: ArrayLike<number>) {
    this.parameters = Float32Array.from(parameters);
    this.inputs = (parameters.length - Network.sizeFor(0)) / UNITS;
    let used = 0;
    const take = (rows: number): Float32Array => {
      used += rows * UNITS;
      return this.parameters.subarray(used - rows * UNITS, used);
    };
    this.firstWeights = take(this.inputs);
    this.firstBiases = take(1);
    this.secondWeights = take(UNITS);
    this.secondBiases = take(1);
    this.outputWeights = take(1);
  }

  firstLayer(features: Matrix, into: Float32Array): void {
    if (features.rows > 0 && features.columns !== this.inputs)
      throw new Error('the features have changed since the networks were fitted');
    networkKernel().layer(features, this.firstWeights, this.firstBiases, 0, into);
  }

  secondLayer(first: Float32Array, rows: number, into: Float32Array): void {
    const input = { values: first, rows, columns: UNITS };
    networkKernel().layer(input, this.secondWeights, this.secondBiases, 0, into);
  }

  score(features: Matrix): Float32Array {
    const { outputWeights, units } = this;
    const scores = new Float32Array(features.rows);
    for (let start = 0; start < features.rows; start += ROWS_AT_ONCE) {
      const { columns } = features;
      const rows = Math.min(ROWS_AT_ONCE, features.rows - start);
      const values = features.values.subarray(start * columns);
      this.firstLayer({ values, rows, columns }, units);
      this.secondLayer(units, rows, units);
      for (let row = 0, at = 0; row < rows; row++) {
        let sum = 0;
        for (let unit = 0; unit < UNITS; unit++) sum += outputWeights[unit] * units[at++];
        scores[start + row] = sum;
      }
    }
    return scores;
  }
}
