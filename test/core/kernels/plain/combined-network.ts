// The plain twin of assembly/combined-network.ts.
import { type Matrix, UNITS } from '../../../../core/kernels/combined-network.ts';

export function plainLayer(
  { values, rows, columns, transposed }: Matrix,
  weights: Float32Array,
  biases: Float32Array,
  least: number,
) {
  return Array.from({ length: rows * UNITS }, (_, at) => {
    const [row, unit] = [Math.floor(at / UNITS), at % UNITS];
    let sum = biases[unit];
    for (let k = 0; k < columns; k++)
      sum += values[transposed ? k * rows + row : row * columns + k] * weights[k * UNITS + unit];
    return Math.max(least, sum);
  });
}
