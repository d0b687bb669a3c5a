import { type Row, trackOf } from './row.ts';

/** The key of the base track that holds confidence, in the digits of HMMER and Infernal. */
export const CONFIDENCE = 'PP';

const STAR = 42;
const ZERO = 48;

/** `*` from 0.95 up, else the nearest tenth as a digit. */
export function confidenceSymbol(probability: number): number {
  return probability >= 0.95 ? STAR : ZERO + Math.max(0, Math.floor(probability * 10 + 0.5));
}

/** The middle of the range that a symbol stands for; NaN for any other symbol. */
export function confidenceOf(symbol: number): number {
  if (symbol === STAR) return 0.975;
  return symbol >= ZERO && symbol <= ZERO + 9 ? (symbol - ZERO) / 10 : NaN;
}

/** A row without confidence counts as sure. */
export function meanConfidence(row: Row): number {
  let [sum, count] = [0, 0];
  for (const symbol of trackOf(row, CONFIDENCE)?.symbols ?? []) {
    const confidence = confidenceOf(symbol);
    if (Number.isNaN(confidence)) continue;
    sum += confidence;
    count++;
  }
  return count > 0 ? sum / count : 1;
}
