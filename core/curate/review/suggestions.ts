import { MASK_OF, canPair } from '../../model/bases.ts';
import type { Row } from '../../model/row.ts';
import { type Span, overlap } from '../../model/span.ts';
import { type PairTable, UNPAIRED, pairList } from '../../model/structure.ts';
import { carriedPairs } from '../../structure/row-pairs.ts';
import { REVIEWED, markSpan } from '../marks.ts';
import { movedSpans, placeBases } from '../place-bases.ts';
import type { Appraisal } from './appraisal.ts';
import { bestPath } from './best-path.ts';
import type { Path } from './profile.ts';

/** Nats within which two layouts fit about equally. */
export const TOSS_UP = 2;
const MOST_SUGGESTIONS = 4;
/** Bases on either side of a place that a suggestion may also move. */
const MARGIN = 12;
/** Bases of a place that are each, in turn, forced elsewhere to find a rival layout. */
const MOST_PROBES = 40;

/** The 5′ and the 3′ base. */
export type Pair = readonly [number, number];

/** Another way to lay out part of a row. */
export interface Suggestion {
  /** For the whole row. */
  readonly columns: Int32Array;
  readonly moved: readonly Span[];
  /** Nats by which it beats the present layout; negative if it fits worse. */
  readonly gain: number;
  /** Pairs of A·U, G·C or G·U. */
  readonly gained: readonly Pair[];
  readonly lost: readonly Pair[];
}

/** The best few other layouts of some bases, best first. Of those that make the same pairs, only the best is given. */
export function suggestFixes(appraisal: Appraisal, place: Span): Suggestion[] {
  const { profile, row, peers } = appraisal;
  const ranked = otherLayouts(appraisal, place)
    .map((path) => ({ path, gain: profile.gainOf(path) }))
    .sort((a, b) => b.gain - a.gain);
  const before = goodPairs(row, row.columns, peers.consensus);
  const distinct = new Map<string, Suggestion>();
  for (const { path, gain } of ranked) {
    if (distinct.size === MOST_SUGGESTIONS) break;
    const columns = path.map((slot) => profile.columns[slot]);
    const after = goodPairs(row, columns, peers.consensus);
    const [moved, gained, lost] = [
      movedSpans(row.columns, columns),
      onlyIn(after, before),
      onlyIn(before, after),
    ];
    // In a loop there are no pairs to tell layouts apart, so the bases that move must.
    const key = JSON.stringify(gained.length + lost.length > 0 ? [gained, lost] : moved);
    if (!distinct.has(key)) distinct.set(key, { columns, gain, moved, gained, lost });
  }
  return [...distinct.values()];
}

/** Rivals to the best layout are found by forbidding one base at a time its best slot, and solving again. */
function otherLayouts(appraisal: Appraisal, place: Span): Path[] {
  const { profile, favoured, improvements, allows, row } = appraisal;
  const touches = (span: Span): boolean => overlap(span, place);
  const spans = improvements.filter(({ spans }) => spans.some(touches)).flatMap(({ spans }) => spans);
  const here = [place, ...spans.filter(touches)];
  const bases = {
    from: Math.max(0, Math.min(...here.map(({ from }) => from)) - MARGIN),
    to: Math.min(row.bases.length, Math.max(...here.map(({ to }) => to)) + MARGIN),
  };

  const leading = appraisal.taking(favoured, spans);
  const found = [leading, bestPath(profile, { bases, allows, partnersOn: leading })];
  const stride = Math.ceil((place.to - place.from) / MOST_PROBES);
  for (let probe = place.from; probe < place.to; probe += stride) {
    const elsewhere = (base: number, slot: number): boolean =>
      allows(base, slot) && (base !== probe || (slot !== leading[base] && slot !== profile.current[base]));
    const rival = bestPath(profile, { bases, allows: elsewhere, partnersOn: leading });
    if (!rival) continue;
    // With one strand in a new register, the other may follow it.
    const holding = (base: number, slot: number): boolean =>
      allows(base, slot) && (base !== probe || slot === rival[base]);
    found.push(rival, bestPath(profile, { bases, allows: holding, partnersOn: rival }));
  }

  const distinct = new Map<string, Path>();
  for (const path of found.filter((candidate) => candidate !== undefined)) {
    const moved = movedSpans(profile.current, path).filter((span) => path === leading || touches(span));
    const key = moved.map(({ from, to }) => `${from}:${path.subarray(from, to)}`).join();
    if (moved.length > 0) distinct.set(key, appraisal.taking(path, moved));
  }
  return [...distinct.values()];
}

/** Choosing a layout is the curator's own act: its bases count as placed by hand, and the place as reviewed. */
export function acceptSuggestion(row: Row, place: Span, { columns, moved }: Suggestion): Row {
  return [place, ...moved].reduce(
    (marked, span) => markSpan(marked, REVIEWED, span, true),
    placeBases(row, columns, 'hand'),
  );
}

function goodPairs({ bases }: Row, columns: Int32Array, consensus: PairTable | undefined): PairTable {
  return (consensus ? carriedPairs(columns, consensus) : new Int32Array(0)).map((partner, base) =>
    partner > base && canPair(MASK_OF[bases[base]], MASK_OF[bases[partner]]) ? partner : UNPAIRED,
  );
}

function onlyIn(pairs: PairTable, others: PairTable): Pair[] {
  return pairList(pairs).filter(([five, three]) => others[five] !== three);
}
