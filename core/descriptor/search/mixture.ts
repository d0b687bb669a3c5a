import type { ElementStatistics, Weights } from '../language/descriptor.ts';

/** One taxon's statistics for an element, with its share of the weight. The first is the general one. */
export interface Layer {
  readonly statistics: ElementStatistics;
  readonly share: number;
}

export function normalised(weights: Weights): Weights {
  let total = 0;
  for (const weight of weights.values()) total += weight;
  const shares = new Map<number, number>();
  weights.forEach((weight, count) => shares.set(count, weight / total));
  return shares;
}

/** The layers' weights blended. The general weights say which counts are allowed; a taxon only shifts weight among them. */
export function blend(
  layers: readonly Layer[],
  key: 'lengths' | 'mispairs' | 'bulges',
  general: Weights,
): Weights {
  const blended = new Map<number, number>();
  for (const { statistics, share } of layers) {
    for (const [count, weight] of normalised(statistics[key] ?? general))
      if (general.has(count)) blended.set(count, (blended.get(count) ?? 0) + share * weight);
  }
  return normalised(blended);
}

export function evenWeights(least: number, most: number): Weights {
  return new Map(Array.from({ length: most - least + 1 }, (_, at) => [least + at, 1]));
}

export function likeliest(weights: Weights): [count: number, weight: number] {
  return Array.from(weights).reduce((best, entry) => (entry[1] > best[1] ? entry : best));
}
