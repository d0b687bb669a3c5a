import { type Matrix, UNITS } from '../../../core/kernels/combined-network.ts';
import { Network, networkKernel } from '../../../core/methods/combined/learnt/network.ts';
import type { Random } from './random.ts';

/** Adam's rates of forgetting (Kingma and Ba 2015), and what keeps it from dividing by 0. */
const ADAM = { mean: 0.9, square: 0.995, least: 1e-6 };
/** The share of itself that a weight loses in a step, per unit of the learning rate. */
const DECAY = 0.1;
/** Rows whose score matters less than this are left out of the gradient. Most are: their posterior is near 0 or 1. */
const LEAST_SLOPE = 2e-3;
const NO_BIASES = new Float32Array(UNITS);

/** Fits one network by gradient descent. It learns on features with mean 0 and variance 1. */
export class Learner {
  readonly network: Network;
  /** Laid out as a network, so that its parts have the same names. */
  private readonly gradient: Network;
  private readonly means: Float32Array;
  private readonly squares: Float32Array;
  private readonly centres: Float64Array;
  private readonly spreads: Float64Array;
  private steps = 0;

  /** `sample` shows how each feature is spread. The network starts by scoring everything 0. */
  constructor(sample: readonly Matrix[], random: Random) {
    const inputs = Math.max(...sample.slice(0, 1000).map(({ columns }) => columns));
    const size = Network.sizeFor(inputs);
    this.network = new Network(new Float32Array(size));
    this.gradient = new Network(new Float32Array(size));
    this.means = new Float32Array(size);
    this.squares = new Float32Array(size);
    for (const weights of [this.network.firstWeights, this.network.secondWeights])
      weights.set(weights.map(() => (2 * random() - 1) * Math.sqrt((3 * UNITS) / weights.length)));

    const [sums, squares] = [new Float64Array(inputs), new Float64Array(inputs)];
    let count = 0;
    for (const { values, rows } of sample) {
      count += rows;
      for (let at = 0; at < rows * inputs; at++) {
        sums[at % inputs] += values[at];
        squares[at % inputs] += values[at] ** 2;
      }
    }
    this.centres = sums.map((sum) => sum / count);
    // The added variance keeps a rare feature from growing huge.
    this.spreads = squares.map((square, at) => Math.sqrt(square / count - this.centres[at] ** 2 + 0.01));
  }

  /** In place. Do it once to all features that the learner is given. */
  standardise({ values, rows, columns }: Matrix): void {
    const { centres, spreads } = this;
    for (let row = 0, at = 0; row < rows; row++)
      for (let column = 0; column < columns; column++, at++)
        values[at] = (values[at] - centres[column]) / spreads[column];
  }

  /** The network's parameters, for features as they come. */
  result(): Float32Array {
    const { parameters, firstWeights, firstBiases } = new Network(this.network.parameters);
    for (let at = 0; at < firstWeights.length; at++) {
      const input = Math.floor(at / UNITS);
      firstWeights[at] /= this.spreads[input];
      firstBiases[at % UNITS] -= firstWeights[at] * this.centres[input];
    }
    return parameters;
  }

  /** Adds to the gradient, given the slope of the loss in each row's score. */
  backPropagate(features: Matrix, allSlopes: Float32Array, weight: number, leastSlope = LEAST_SLOPE): void {
    const { network, gradient } = this;
    const { columns } = features;
    const kept: number[] = [];
    for (let row = 0; row < features.rows; row++) if (Math.abs(allSlopes[row]) > leastSlope) kept.push(row);
    const rows = kept.length;
    if (rows === 0) return;
    const values = new Float32Array(rows * columns);
    kept.forEach((row, at) =>
      values.set(features.values.subarray(row * columns, (row + 1) * columns), at * columns),
    );
    const [first, second, back] = Array.from({ length: 3 }, () => new Float32Array(rows * UNITS));
    network.firstLayer({ values, rows, columns }, first);
    network.secondLayer(first, rows, second);

    // Each layer's units give way to the slopes in them.
    for (let row = 0, at = 0; row < rows; row++) {
      const slope = weight * allSlopes[kept[row]];
      for (let unit = 0; unit < UNITS; unit++, at++) {
        gradient.outputWeights[unit] += slope * second[at];
        second[at] = second[at] > 0 ? slope * network.outputWeights[unit] : 0;
      }
    }
    addLayerGradient(
      { values: first, rows, columns: UNITS },
      second,
      gradient.secondWeights,
      gradient.secondBiases,
    );
    networkKernel().layer(
      { values: second, rows, columns: UNITS },
      transposed(network.secondWeights),
      NO_BIASES,
      -Infinity,
      back,
    );
    for (let at = 0; at < back.length; at++) if (first[at] === 0) back[at] = 0;
    addLayerGradient({ values, rows, columns }, back, gradient.firstWeights, gradient.firstBiases);
  }

  /** Moves against the gradient, and clears it. */
  step(rate: number): void {
    const { means, squares } = this;
    const [parameters, gradient] = [this.network.parameters, this.gradient.parameters];
    this.steps++;
    const [meanShare, squareShare] = [1 - ADAM.mean ** this.steps, 1 - ADAM.square ** this.steps];
    for (let at = 0; at < parameters.length; at++) {
      means[at] += (1 - ADAM.mean) * (gradient[at] - means[at]);
      squares[at] += (1 - ADAM.square) * (gradient[at] ** 2 - squares[at]);
      const move = means[at] / meanShare / (Math.sqrt(squares[at] / squareShare) + ADAM.least);
      parameters[at] -= rate * (move + DECAY * parameters[at]);
    }
    gradient.fill(0);
  }
}

function addLayerGradient(
  input: Matrix,
  slopes: Float32Array,
  ofWeights: Float32Array,
  ofBiases: Float32Array,
): void {
  const product = new Float32Array(ofWeights.length);
  const turned = { values: input.values, rows: input.columns, columns: input.rows, transposed: true };
  networkKernel().layer(turned, slopes, NO_BIASES, -Infinity, product);
  for (let at = 0; at < product.length; at++) ofWeights[at] += product[at];
  for (let at = 0; at < slopes.length; at++) ofBiases[at % UNITS] += slopes[at];
}

function transposed(square: Float32Array): Float32Array {
  const turned = new Float32Array(square.length);
  for (let row = 0; row < UNITS; row++)
    for (let column = 0; column < UNITS; column++)
      turned[UNITS * column + row] = square[UNITS * row + column];
  return turned;
}
