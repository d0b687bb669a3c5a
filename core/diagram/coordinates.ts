import { textOf } from '../model/bases.ts';
import { pairList } from '../model/structure.ts';
import { rounded } from '../model/wording.ts';
import type { Drawing } from './drawing.ts';

/** Decimals of a coordinate, whose unit is the step between two bases. */
const DIGITS = 3;

/** A drawing as JSON: each base with its place, and the pairs. Positions count from 1, as in every file. */
export function coordinatesOf({ row, points, pairs }: Drawing): string {
  const bases = Array.from(textOf(row.bases), (base, at) => ({
    base,
    x: rounded(points.x[at], DIGITS),
    y: rounded(points.y[at], DIGITS),
  }));
  const listed = pairList(pairs).map(([five, three]) => [five + 1, three + 1]);
  return `${JSON.stringify({ bases, pairs: listed })}\n`;
}
