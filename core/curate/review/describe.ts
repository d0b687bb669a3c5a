import { type Frame, consensusStructure } from '../../model/alignment.ts';
import { MASK_OF, canPair, textOf } from '../../model/bases.ts';
import { type Row, baseAt } from '../../model/row.ts';
import { type Span, overlap, within } from '../../model/span.ts';
import { type PairTable, UNPAIRED, noPairs, pairList } from '../../model/structure.ts';
import { counted } from '../../model/wording.ts';
import { type NamedHelix, consensusHelices, helixAt, helixTitle } from '../../structure/names.ts';
import { carriedPairs } from '../../structure/row-pairs.ts';
import { movedSpans } from '../place-bases.ts';

/** Bases that are spelt out; more are counted. */
const MOST_SPELT = 8;
/** Helices that one description names. */
const MOST_HELICES = 2;
const NUMBERS = ['no', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine'];

/** The 5′ and the 3′ base. */
export type Pair = readonly [number, number];

/** A row's bases in some columns, and the pairs of A·U, G·C or G·U that they then make. */
export interface Folded {
  readonly bases: Uint8Array;
  readonly columns: Int32Array;
  /** Every pair that the consensus gives it, whether it forms or not. */
  readonly carried: PairTable;
  readonly pairs: PairTable;
}

export function fold(frame: Frame, { bases }: Row, columns: Int32Array): Folded {
  const consensus = consensusStructure(frame);
  const carried = consensus ? carriedPairs(columns, consensus) : noPairs(bases.length);
  const pairs = carried.map((partner, base) =>
    partner !== UNPAIRED && canPair(MASK_OF[bases[base]], MASK_OF[bases[partner]]) ? partner : UNPAIRED,
  );
  return { bases, columns, carried, pairs };
}

/** The pairs that one placement makes and the other does not. */
export function pairsOnlyIn({ pairs }: Folded, other: Folded): Pair[] {
  return pairList(pairs).filter(([five, three]) => other.pairs[five] !== three);
}

/** The helix that most of these bases are in, or else the nearest one. */
export function helixOf(frame: Frame, row: Pick<Row, 'columns'>, bases: Span): NamedHelix | undefined {
  const helices = consensusHelices(frame);
  for (let margin = 0; helices && margin <= MOST_SPELT; margin++) {
    const columns = row.columns.subarray(Math.max(0, bases.from - margin), bases.to + margin);
    const met = new Map<NamedHelix, number>();
    for (const helix of Array.from(columns).flatMap((column) => helixAt(helices, column) ?? []))
      met.set(helix, (met.get(helix) ?? 0) + 1);
    if (met.size > 0) return [...met].sort((a, b) => b[1] - a[1])[0][0];
  }
  return undefined;
}

/** Such as `h17 has 8 pairs, 1 mismatch; loop UUCG`. */
export function describePresent(frame: Frame, now: Folded, bases: Span): string {
  const helix = helixOf(frame, now, bases);
  if (!helix) return `${spelt(now, bases)} unpaired`;
  const { formed, mismatched } = pairsIn(now, helix);
  if (formed.length + mismatched === 0) return `no pair of ${helixTitle(helix)}`;
  const loop = loopOf(now, helix);
  const faults = mismatched > 0 ? `, ${counted(mismatched, 'mismatch', 'mismatches')}` : '';
  return `${helixTitle(helix)} has ${counted(formed.length, 'pair')}${faults}${loop ? `; loop ${spelt(now, loop)}` : ''}`;
}

/** Such as `h17 one pair longer; loop GAAA`. Those that would read alike also name a base that tells them apart. */
export function describeChanges(frame: Frame, now: Folded, others: readonly Folded[]): string[] {
  const plain = others.map((then) => describeChange(frame, now, then));
  return plain.map((words, at) => {
    const twins = others.filter((_, other) => other !== at && plain[other] === words);
    const { columns } = others[at];
    const differs = (base: number): number =>
      twins.filter((twin) => twin.columns[base] !== columns[base]).length;
    if (twins.length === 0) return words;
    const base = Array.from(columns.keys()).reduce((most, next) =>
      differs(next) > differs(most) ? next : most,
    );
    return `${words}; ${spelt(now, { from: base, to: base + 1 })}${base + 1} in column ${columns[base] + 1}`;
  });
}

function describeChange(frame: Frame, now: Folded, then: Folded): string {
  const moved = movedSpans(now.columns, then.columns);
  const helices = consensusHelices(frame);
  const touched = new Set(
    moved
      .flatMap(({ from, to }) => [...now.columns.subarray(from, to), ...then.columns.subarray(from, to)])
      .flatMap((column) => helixAt(helices, column) ?? []),
  );
  const changes = [...touched]
    .flatMap((helix) => changeIn(helix, now, then) ?? [])
    .sort((a, b) => b.size - a.size);
  if (changes.length === 0)
    return `${touched.size > 0 ? 'same pairs; ' : ''}${describeMoves(frame, now, then, moved)}`;
  const more = changes.length - MOST_HELICES;
  return [
    ...changes.slice(0, MOST_HELICES).map(({ words }) => words),
    ...(more > 0 ? [`${inWords(more, 'more helix', 'more helices')} changed`] : []),
  ].join('; ');
}

function changeIn(helix: NamedHelix, now: Folded, then: Folded): { words: string; size: number } | undefined {
  const [before, after] = [pairsIn(now, helix), pairsIn(then, helix)];
  const gained = after.formed.filter(([five, three]) => now.pairs[five] !== three).length;
  const longer = after.formed.length - before.formed.length;
  const lost = before.formed.filter(([five, three]) => then.pairs[five] !== three).length;
  const mended = before.mismatched - after.mismatched;
  if (gained === 0 && lost === 0 && longer === 0 && mended === 0) return undefined;

  const title = helixTitle(helix);
  const pairs = inWords(Math.abs(longer), 'pair');
  let words = `${title} ${pairs} ${longer > 0 ? 'longer' : 'shorter'}`;
  if (gained > 1 && lost > 1)
    words = `${title} in another register${longer === 0 ? '' : `, ${longer > 0 ? 'gains' : 'loses'} ${pairs}`}`;
  else if (longer === 0 && gained > 0) words = `${title} trades ${inWords(gained, 'pair')}`;
  else if (longer === 0)
    words = `${title} ${mended > 0 ? 'loses' : 'gains'} ${inWords(Math.abs(mended), 'mismatch', 'mismatches')}`;
  else if (longer * mended > 0) words = `${title} ${longer > 0 ? 'mends' : 'breaks'} ${pairs}`;

  const [oldLoop, loop] = [loopOf(now, helix), loopOf(then, helix)];
  const old = bulgesOf(now, helix);
  const bulge = bulgesOf(then, helix).find((span) => !old.some((other) => isSame(span, other)));
  if (loop && !isSame(loop, oldLoop)) words += `; loop ${spelt(then, loop)}`;
  else if (bulge) words += `; ${spelt(then, bulge)} unpaired at ${bulge.from + 1}`;
  return { words, size: gained + lost + Math.abs(longer) };
}

/** Such as `GAA at 463 moved left, in the loop of h17`. */
function describeMoves(frame: Frame, now: Folded, then: Folded, moved: readonly Span[]): string {
  const parts = moved.slice(0, MOST_HELICES).map((span) => {
    const steps = then.columns
      .subarray(span.from, span.to)
      .map((column, at) => column - now.columns[span.from + at]);
    const side = steps.every((step) => step < 0)
      ? 'left'
      : steps.every((step) => step > 0)
        ? 'right'
        : undefined;
    const where = span.to - span.from > 1 ? ` at ${span.from + 1}` : span.from + 1;
    return `${spelt(now, span)}${where} ${side ? `moved ${side}` : 'spaced otherwise'}`;
  });
  const helix = helixOf(frame, now, moved[0]);
  const loop = helix && loopOf(now, helix);
  const isInLoop = helix && loop && moved.every((span) => overlap(span, loop));
  const more = moved.length > MOST_HELICES ? ', and more' : '';
  return `${parts.join(', ')}${more}${isInLoop ? `, in the loop of ${helixTitle(helix)}` : ''}`;
}

/** The bases in the helix's 5′ columns that have a partner. */
function pairedIn({ columns, carried }: Folded, { five }: NamedHelix): number[] {
  return five
    .map((column) => baseAt(columns, column))
    .filter((base) => base >= 0 && carried[base] !== UNPAIRED);
}

function pairsIn(folded: Folded, helix: NamedHelix): { formed: Pair[]; mismatched: number } {
  const paired = pairedIn(folded, helix);
  const formed = paired.flatMap((base): Pair[] =>
    folded.pairs[base] === UNPAIRED ? [] : [[base, folded.pairs[base]]],
  );
  return { formed, mismatched: paired.length - formed.length };
}

/** The bases inside the helix's innermost pair, if it closes a hairpin. */
function loopOf(folded: Folded, helix: NamedHelix): Span | undefined {
  const last = pairedIn(folded, helix).at(-1);
  if (last === undefined) return undefined;
  const loop = { from: last + 1, to: folded.carried[last] };
  const holdsHelix = folded.carried.subarray(loop.from, loop.to).some((partner) => within(loop, partner));
  return loop.to > loop.from && !holdsHelix ? loop : undefined;
}

/** The unpaired stretches between the helix's pairs, on either strand. */
function bulgesOf(folded: Folded, helix: NamedHelix): Span[] {
  const five = pairedIn(folded, helix);
  return [five, five.map((base) => folded.carried[base]).reverse()].flatMap((strand) =>
    strand.slice(1).flatMap((to, at) => (to > strand[at] + 1 ? [{ from: strand[at] + 1, to }] : [])),
  );
}

function isSame({ from, to }: Span, other: Span | undefined): boolean {
  return from === other?.from && to === other.to;
}

function spelt({ bases }: Folded, { from, to }: Span): string {
  return to - from > MOST_SPELT ? counted(to - from, 'base') : textOf(bases.subarray(from, to)).toUpperCase();
}

function inWords(count: number, one: string, many = `${one}s`): string {
  return `${NUMBERS[count] ?? count} ${count === 1 ? one : many}`;
}
