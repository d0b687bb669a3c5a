import { type Terms, logistic } from '../../../core/model/logistic.ts';

/** Newton's method settles well within this many steps. */
const STEPS = 15;
/** The pull of each weight towards 0, which keeps it finite where a term alone decides. */
const RIDGE = 0.1;

export interface Case<Name extends string> {
  readonly terms: Terms<Name>;
  readonly isTrue: boolean;
}

/** The likeliest weights of a logistic model. */
export function fitLogistic<Name extends string>(
  cases: readonly Case<Name>[],
): Record<Name | 'constant', number> {
  const names = Object.keys(cases[0].terms) as Name[];
  const rows = cases.map(({ terms }) => [1, ...names.map((name) => terms[name])]);
  let weights = rows[0].map(() => 0);
  for (let step = 0; step < STEPS; step++) {
    const slopes = weights.map((weight) => RIDGE * weight);
    const curvature = weights.map((_, one) => weights.map((_, other) => (one === other ? RIDGE : 0)));
    rows.forEach((row, index) => {
      const chance = logistic(row.reduce((sum, value, at) => sum + value * weights[at], 0));
      for (let one = 0; one < row.length; one++) {
        slopes[one] += (chance - Number(cases[index].isTrue)) * row[one];
        for (let other = 0; other < row.length; other++)
          curvature[one][other] += chance * (1 - chance) * row[one] * row[other];
      }
    });
    const move = solve(curvature, slopes);
    weights = weights.map((weight, at) => weight - move[at]);
  }
  const entries = ['constant', ...names].map((name, at) => [name, Number(weights[at].toFixed(3))]);
  return Object.fromEntries(entries) as Record<Name | 'constant', number>;
}

/** Gauss–Jordan elimination, which needs no pivoting on a positive definite matrix. It changes its arguments. */
function solve(matrix: number[][], values: number[]): number[] {
  matrix.forEach((pivot, at) => {
    matrix.forEach((row, other) => {
      if (other === at) return;
      const factor = row[at] / pivot[at];
      pivot.forEach((value, column) => (row[column] -= factor * value));
      values[other] -= factor * values[at];
    });
  });
  return values.map((value, at) => value / matrix[at][at]);
}
