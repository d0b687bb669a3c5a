import { prepareTagged } from '../../../core/curate/document/reference-rows.ts';
import { generateDescriptor } from '../../../core/descriptor/build/text.ts';
import { type Hit, type SearchSettings, Searcher } from '../../../core/descriptor/search/searcher.ts';
import { parseDescriptor } from '../../../core/descriptor/syntax/read.ts';
import { DESCRIPTOR_PARAMETERS } from '../../../core/methods/descriptor/method.ts';
import type { Alignment } from '../../../core/model/alignment.ts';
import type { Sequence } from '../../../core/model/row.ts';
import { counted } from '../../../core/model/wording.ts';
import { type SearchInput, searchSequences, sequencesInFile } from '../../descriptor.ts';
import type { ChosenFile, Job } from '../protocol.ts';

const MOST_HITS = 10_000;

export type SearchTarget = { readonly sequences: readonly Sequence[] } | { readonly file: ChosenFile };

export interface IndexedHit extends Hit {
  /** Which of the sequences it is in. */
  readonly index: number;
}

export function generate(job: Job, reference: Alignment, name: string): string {
  const { text, notes } = generateDescriptor(
    prepareTagged(reference),
    name,
    DESCRIPTOR_PARAMETERS.taxonRows.default,
  );
  notes.forEach((note) => job.warn(note));
  return text;
}

export async function search(
  job: Job,
  text: string,
  target: SearchTarget,
  settings: SearchSettings,
): Promise<IndexedHit[]> {
  const warn = (message: string): void => job.warn(message);
  const searcher = new Searcher(parseDescriptor(text), settings, warn);
  const input: SearchInput =
    'file' in target
      ? sequencesInFile(await job.pathOf(target.file), warn)
      : { batches: [target.sequences], fractionRead: () => 1 };
  const found: IndexedHit[] = [];
  for await (const { hits, sequence, fraction } of searchSequences(searcher, input, MOST_HITS, warn)) {
    for (const hit of hits) found.push({ ...hit, index: sequence });
    job.progress(fraction, counted(found.length, 'hit'));
    await job.breathe();
  }
  return found;
}
