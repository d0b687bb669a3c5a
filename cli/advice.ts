import type { Sequence } from '../core/model/row.ts';
import { counted, grouped } from '../core/model/wording.ts';
import { describeEntry } from '../engine/library/advice.ts';
import type { LibraryEntry } from '../engine/library/library.ts';
import { say } from './terminal.ts';

const ENTRIES_NAMED = 3;

export const HOW_TO_FETCH =
  "'stemwise library fetch rrna' adds Rfam's ribosomal RNAs to the library, and 'fetch all' every family";

/** After a run that set queries aside or found them distant: names the references that fit them better. */
export async function adviseOnReference(
  sequences: readonly Sequence[],
  reference: string | undefined,
): Promise<void> {
  if (sequences.length === 0) return;
  const { betterFits } = await import('../engine/library/better-fit.ts');
  const fits = await betterFits(sequences, reference);
  if (!fits) return;
  const { entries, examined, unknown } = fits;
  for (const [entry, count] of entries.slice(0, ENTRIES_NAMED)) {
    const which = examined === 1 ? 'it' : `${grouped(count)} of the ${grouped(examined)} that were looked at`;
    say(`  ${describeEntry(entry)} fits ${which}: use -r ${entry.id}, or -r auto`);
  }
  if (examined > 0 && unknown === examined) say(`  nothing in the library fits well; ${HOW_TO_FETCH}`);
}

/** Says that a family was the best there is, but no good fit. */
export function distantFromFamily(entry: LibraryEntry, count: number): string {
  return `${counted(count, 'query is', 'queries are')} related to ${describeEntry(entry)} but unlike its rows, and may be of another family`;
}
