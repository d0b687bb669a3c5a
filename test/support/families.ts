import type { Alignment } from '../../core/model/alignment.ts';
import { lettersOf } from '../../core/model/bases.ts';
import { parseRow } from '../../core/model/row.ts';
import { prepareReference } from '../../core/reference/reference.ts';

/** Numbers from 0 up to 1, the same for the same seed. */
export function seeded(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

export const drawBases = (length: number, random: () => number) =>
  Array.from({ length }, () => 'ACGU'[Math.floor(4 * random())]).join('');

export const reverseComplement = (bases: string) =>
  Array.from(bases, (base) => 'UGCA'['ACGU'.indexOf(base)])
    .reverse()
    .join('');

export const sequenceOf = (text: string, name = 'query') => ({
  name,
  description: '',
  bases: lettersOf(text.replaceAll('-', '')),
});

export function alignmentOf(rows: readonly string[], structure?: string): Alignment {
  return {
    rows: rows.map((text, at) => parseRow(`row${at}`, text)),
    width: rows[0].length,
    tags: [],
    comments: [],
    tracks: structure ? [{ key: 'SS_cons', symbols: structure }] : [],
  };
}

/**
 * A made-up RNA family: conserved stretches between hairpins whose stems covary and whose loops
 * differ in length. `member` draws one more aligned row.
 */
export function makeFamily(seed: number, { hairpins = 4, rows = 30, change = 0.08 } = {}) {
  const random = seeded(seed);
  const parts = Array.from({ length: hairpins }, () => ({
    lead: drawBases(28, random),
    stem: drawBases(7, random),
    loop: drawBases(8, random),
  }));
  const tail = drawBases(28, random);
  const vary = (bases: string, rate: number) =>
    Array.from(bases, (base) => (random() < rate ? drawBases(1, random) : base)).join('');
  const member = () =>
    parts
      .map(({ lead, stem, loop }) => {
        const strand = vary(stem, 4 * change);
        return (
          vary(lead, change) +
          strand +
          vary(loop, change)
            .slice(0, 4 + Math.floor(5 * random()))
            .padEnd(10, '-') +
          reverseComplement(strand)
        );
      })
      .join('') + vary(tail, change);
  const structure = `${'.'.repeat(28)}<<<<<<<..........>>>>>>>`.repeat(hairpins) + '.'.repeat(28);
  const texts = Array.from({ length: rows }, member);
  const alignment = alignmentOf(texts, structure);
  return { texts, alignment, reference: prepareReference(alignment), member, random };
}
