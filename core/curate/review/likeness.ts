import { countBits } from '../../model/bits.ts';
import type { Row } from '../../model/row.ts';
import type { Span } from '../../model/span.ts';
import { INDEX_OF_LETTER } from '../../reference/pair-types.ts';
import { basesIn } from '../shift.ts';

/** Bases in a word. */
const WORD = 5;
/** Bases on either side of some columns that count as part of them. */
const CONTEXT = 8;
/** The likeness from which one row's answer may serve another. About four bases in five are then the same. */
const ALIKE = 0.3;

/** The words that a row has in and around some columns, a bit for each. Gaps, and so misplacements, do not matter. */
type Words = Int32Array;

function wordsAt(row: Row, columns: Span): Words {
  const { from, to } = basesIn(row, columns);
  const bits = new Int32Array(4 ** WORD / 32);
  let [word, run] = [0, 0];
  for (const letter of row.bases.subarray(Math.max(0, from - CONTEXT), to + CONTEXT)) {
    run = INDEX_OF_LETTER[letter] < 0 ? 0 : run + 1;
    word = ((word << 2) | (INDEX_OF_LETTER[letter] & 3)) & (4 ** WORD - 1);
    if (run >= WORD) bits[word >> 5] |= 1 << (word & 31);
  }
  return bits;
}

/** The share of their words that two stretches have in common, from 0 to 1. */
function likeness(one: Words, other: Words): number {
  let [shared, total] = [0, 0];
  for (let at = 0; at < one.length; at++) {
    shared += countBits(one[at] & other[at]);
    total += countBits(one[at]) + countBits(other[at]);
  }
  return total > 0 ? (2 * shared) / total : 0;
}

/** Tells whether another row has much the same sequence in and around some columns. */
export function isAlikeAt(row: Row, columns: Span): (other: Row) => boolean {
  let own: Words | undefined;
  return (other) => likeness((own ??= wordsAt(row, columns)), wordsAt(other, columns)) >= ALIKE;
}

/** The rows whose sequence in some columns is most like this row's, best first. The same length counts too, and of rows that are the same there, only one is given. */
export function nearestAt(row: Row, columns: Span, among: readonly Row[], count: number): Row[] {
  const lengthOf = (other: Row): number => {
    const { from, to } = basesIn(other, columns);
    return to - from;
  };
  const [own, length] = [wordsAt(row, columns), lengthOf(row)];
  const scoreOf = (other: Row): number =>
    likeness(own, wordsAt(other, columns)) *
    (1 - Math.abs(lengthOf(other) - length) / (length + 2 * CONTEXT));
  const ranked = among
    .filter(({ name }) => name !== row.name)
    .map((other) => ({ other, score: scoreOf(other) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
  const distinct = new Map<string, Row>();
  for (const { other } of ranked) {
    if (distinct.size === count) break;
    const { from, to } = basesIn(other, columns);
    const around = [Math.max(0, from - CONTEXT), to + CONTEXT] as const;
    const key = `${other.bases.subarray(...around).join()} ${other.columns.subarray(...around).join()}`;
    if (!distinct.has(key)) distinct.set(key, other);
  }
  return [...distinct.values()];
}
