import type { ProposedCut } from '../../align/gene/gene-finder.ts';
import type { Excision } from '../../align/gene/splice.ts';
import { ANY_BASE, MASK_OF } from '../../model/bases.ts';
import { type Span, overlap, spansWhere } from '../../model/span.ts';
import { counted } from '../../model/wording.ts';
import { Motif } from '../../search/motif.ts';

/** The stretch of each adapter that trimming programs look for. A read may have it on either strand. */
const ADAPTERS = [
  { name: 'Illumina', motif: new Motif('AGATCGGAAGAGC', 0, true) },
  { name: 'Nextera', motif: new Motif('CTGTCTCTTATACACATCT', 1, true) },
  { name: 'Illumina small RNA', motif: new Motif('TGGAATTCTCGGGTGCC', 1, true) },
];
/** Bases from a row's end within which an adapter may lie. */
const ADAPTER_REACH = 100;
/** Bases from which a stretch that fits nothing is called junk. A shorter one is only doubtful. */
export const SHORTEST_JUNK = 10;
const SHORTEST_RUN_OF_N = 4;
/** The share of a stretch that one letter must make up to name it. */
const MOSTLY = 0.8;

/** Bases that are no part of the gene, so that no column is right for them. */
export interface Junk {
  readonly bases: Span;
  /** Such as `Nextera adapter at the 3′ end`. */
  readonly reason: string;
}

/** What to hide from the method: the finder's sure cuts, and each adapter with all that lies beyond it. */
export function cutsFor(letters: Uint8Array, proposed: readonly ProposedCut[]): Excision[] {
  const { length } = letters;
  const sure = proposed.filter(({ isSure }) => isSure);
  let start = sure.find(({ from }) => from === 0)?.to ?? 0;
  let end = sure.find(({ to }) => to === length)?.from ?? length;
  for (const { from, to } of adaptersIn(letters)) {
    if (Math.min(from, length - to) > ADAPTER_REACH) continue;
    if (from < length - to) start = Math.max(start, to);
    else end = Math.min(end, from);
  }
  if (start >= end) return [];
  return [
    ...(start > 0 ? [{ from: 0, to: start, unread: 0 }] : []),
    ...sure.filter(({ from, to }) => from > start && to < end),
    ...(end < length ? [{ from: end, to: length, unread: 0 }] : []),
  ];
}

/** Says what some bases that fit nothing are. */
export function nameJunk(letters: Uint8Array, bases: Span): Junk {
  const size = bases.to - bases.from;
  const end = bases.from === 0 ? 'the 5′ end' : bases.to === letters.length ? 'the 3′ end' : undefined;
  const isMostly = (letter: string): boolean =>
    letters.subarray(bases.from, bases.to).filter((base) => MASK_OF[base] === MASK_OF[letter.charCodeAt(0)])
      .length >=
    MOSTLY * size;
  const adapter = adaptersIn(letters).find((found) => overlap(found, bases));
  const named = (reason: string): Junk => ({ bases, reason });
  if (adapter) return named(`${adapter.name} adapter${end ? ` at ${end}` : ''}`);
  if (isMostly('N')) return named(`run of ${size} N`);
  if (bases.to === letters.length && isMostly('A')) return named(`poly(A) tail of ${counted(size, 'base')}`);
  if (end) return named(`${counted(size, 'base')} at ${end} that fit no part of the reference`);
  return named(`insertion of ${counted(size, 'base')} that fits no reference row`);
}

export function namesAdapter(reason: string): boolean {
  return ADAPTERS.some(({ name }) => reason.startsWith(`${name} adapter`));
}

/** The longest run of N that some doubtful bases touch. */
export function runOfNAt(letters: Uint8Array, bases: Span): Junk | undefined {
  const run = spansWhere(letters.length, (base) => MASK_OF[letters[base]] === ANY_BASE)
    .filter((span) => span.to - span.from >= SHORTEST_RUN_OF_N && overlap(span, bases))
    .sort((a, b) => b.to - b.from - (a.to - a.from))
    .at(0);
  return run && nameJunk(letters, run);
}

function adaptersIn(letters: Uint8Array): (Span & { name: string })[] {
  return ADAPTERS.flatMap(({ name, motif }) =>
    Array.from(motif.startsIn(letters), (from) => ({ name, from, to: from + motif.length })),
  );
}
