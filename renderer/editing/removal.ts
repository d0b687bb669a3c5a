import type { Arrangement } from '../view/arrangement.ts';

/**
 * Where the cursor goes when rows are removed: to the first row on screen, from its own downwards, that
 * stays; or else to the last one above. Gives that row's new index, or nothing if no shown row stays.
 */
export function rowAfterRemoval(
  { lines, lineOfRow }: Arrangement,
  cursorRow: number,
  removed: readonly number[],
): number | undefined {
  const gone = new Set(removed);
  const staying = lines.flatMap((line) => (line.kind === 'row' && !gone.has(line.row) ? line.row : []));
  const next = staying.find((row) => lineOfRow[row] >= lineOfRow[cursorRow]) ?? staying.at(-1);
  return next === undefined ? undefined : next - removed.filter((row) => row < next).length;
}
