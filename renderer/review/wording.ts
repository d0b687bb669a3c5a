import { type Place, reasonsFor } from '../../core/curate/review/places.ts';
import type { RowSpan } from '../../core/curate/review/queue.ts';
import { type Pair, type Suggestion, TOSS_UP } from '../../core/curate/review/suggestions.ts';
import type { Frame } from '../../core/model/alignment.ts';
import type { Row } from '../../core/model/row.ts';
import type { Span } from '../../core/model/span.ts';
import { counted } from '../../core/model/wording.ts';
import { consensusHelices, helixAt, helixTitle } from '../../core/structure/names.ts';
import { capitalised } from '../ui/explain-error.ts';

/** Such as `12–19`, counted from 1. */
export function describeSpan({ from, to }: Span): string {
  return to - from > 1 ? `${from + 1}–${to}` : `${from + 1}`;
}

export function describeStretch({ source, bases }: RowSpan): string {
  return `${source.name} ${describeSpan(bases)}`;
}

/** A line may break only between two reasons. */
export function describeReasons(place: Place): string {
  return capitalised(
    reasonsFor(place)
      .map((reason) => reason.replaceAll(' ', '\u00a0'))
      .join(', '),
  );
}

/** Such as `Move 12–19 left`. */
export function describeMove({ columns: now }: Row, { columns, moved }: Suggestion): string {
  const parts = moved.map((span) => {
    const rightward = columns
      .subarray(span.from, span.to)
      .map((column, at) => Number(column > now[span.from + at]));
    const side = !rightward.includes(0) ? ' right' : !rightward.includes(1) ? ' left' : '';
    return describeSpan(span) + side;
  });
  return `Move ${parts.join(', ')}`;
}

export function describeFit({ gain }: Suggestion): string {
  return gain > TOSS_UP ? 'fits better' : gain < -TOSS_UP ? 'fits worse' : 'fits as well';
}

/** Such as `fit +12`. */
export function describeGain({ gain }: Suggestion): string {
  return `fit ${gain < 0 ? '−' : '+'}${Math.abs(gain).toFixed(Math.abs(gain) < 10 ? 1 : 0)}`;
}

/** Such as `gains 5 pairs, loses 1`. */
export function describePairChange({ gained, lost }: Suggestion): string {
  if (gained.length === 0)
    return lost.length === 0 ? 'changes no pair' : `loses ${counted(lost.length, 'pair')}`;
  return `gains ${counted(gained.length, 'pair')}${lost.length > 0 ? `, loses ${lost.length}` : ''}`;
}

/** Such as `G12·C40`. */
export function describePair({ bases }: Row, pair: Pair): string {
  return pair.map((base) => `${String.fromCharCode(bases[base]).toUpperCase()}${base + 1}`).join('·');
}

/** The title of the helix that most of these bases are in, if any is. */
export function helixOf(frame: Frame, { source, bases }: RowSpan): string | undefined {
  const helices = consensusHelices(frame);
  const met = Array.from(source.columns.subarray(bases.from, bases.to)).flatMap(
    (column) => helixAt(helices, column) ?? [],
  );
  return [...Map.groupBy(met, helixTitle)].sort((a, b) => b[1].length - a[1].length)[0]?.[0];
}
