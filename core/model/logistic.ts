/** Named measures of one case, or the weight of each. */
export type Terms<Name extends string> = Readonly<Record<Name, number>>;

/** The log odds that a logistic model gives a case. */
export function logOddsOf<Name extends string>(
  weights: Terms<Name | 'constant'>,
  terms: Terms<Name>,
): number {
  let sum = weights.constant;
  for (const name in terms) sum += weights[name] * terms[name];
  return sum;
}

export function logistic(logOdds: number): number {
  return 1 / (1 + Math.exp(-logOdds));
}
