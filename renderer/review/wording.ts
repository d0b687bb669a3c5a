import type { RowSpan } from '../../core/curate/review/groups.ts';
import type { Span } from '../../core/model/span.ts';
import { percent } from '../../core/model/wording.ts';
import type { Choice } from './offer.ts';

/** Such as `12–19`, counted from 1. */
export function describeSpan({ from, to }: Span): string {
  return to - from > 1 ? `${from + 1}–${to}` : `${from + 1}`;
}

export function describeStretch({ source, bases }: RowSpan): string {
  return `${source.name} ${describeSpan(bases)}`;
}

/** In whole percent, and never as 0 or 100: the model is not that good. */
export function describeProbability(probability: number): string {
  return probability < 0.005 ? '< 1 %' : probability >= 0.995 ? '> 99 %' : percent(probability);
}

/** Such as `recommended, 93 %`. */
export function describeFit({ probability, recommended }: Choice): string {
  if (probability === undefined) return 'no placement';
  return `${recommended ? 'recommended' : 'alternative'}, ${describeProbability(probability)}`;
}
