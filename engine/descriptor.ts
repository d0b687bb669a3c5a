import { basename } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { generateDescriptor } from '../core/descriptor/build/text.ts';
import type { Descriptor } from '../core/descriptor/language/descriptor.ts';
import { type Hit, type SearchSettings, Searcher } from '../core/descriptor/search/searcher.ts';
import { parseDescriptor } from '../core/descriptor/syntax/read.ts';
import { readSequences } from '../core/formats/read.ts';
import { tableLineFor } from '../core/formats/table.ts';
import { locating } from '../core/model/input-error.ts';
import type { Sequence } from '../core/model/row.ts';
import { counted } from '../core/model/wording.ts';
import { HIT_HEADER, hitCells } from '../core/report/descriptor-hits.ts';
import { openInput, readText } from './files/input.ts';
import { refuseOverwrite, writeOutput } from './files/output.ts';
import { type ReferenceFiles, loadReference, referencePath } from './references.ts';

type Warn = (message: string) => void;

export interface BuildJob extends ReferenceFiles {
  readonly output: string;
  readonly taxonRows: number;
}

export async function buildDescriptorFile(job: BuildJob, warn: Warn): Promise<Descriptor> {
  const file = referencePath(job.reference);
  await refuseOverwrite([file, job.taxonomy], [job.output]);
  const reference = await loadReference(job, { warn });
  const { descriptor, text, notes } = locating({ file }, () =>
    generateDescriptor(reference, basename(file), job.taxonRows),
  );
  notes.forEach((note) => warn(note));
  await writeOutput(job.output, [text]);
  return descriptor;
}

/** Sequences to search, in batches, with the share of them that has been read. */
export interface SearchInput {
  readonly batches: AsyncIterable<readonly Sequence[]> | Iterable<readonly Sequence[]>;
  fractionRead(): number;
}

export function sequencesInFile(path: string, warn: Warn): SearchInput {
  const source = openInput(path);
  return { batches: readSequences(source, { warn }), fractionRead: () => source.fractionRead };
}

export interface SearchStep {
  readonly hits: readonly Hit[];
  /** The index of the sequence that they are in. */
  readonly sequence: number;
  readonly fraction: number;
}

/** Searches sequence after sequence, in short steps, until they end or `mostHits` have been found. */
export async function* searchSequences(
  searcher: Searcher,
  input: SearchInput,
  mostHits: number,
  warn: Warn,
): AsyncGenerator<SearchStep> {
  let [sequence, found, before] = [0, 0, 0];
  for await (const batch of input.batches) {
    const share = (input.fractionRead() - before) / batch.length;
    for (const record of batch) {
      for (const { hits, fraction } of searcher.find(record)) {
        yield { hits: hits.slice(0, mostHits - found), sequence, fraction: before + share * fraction };
        found += hits.length;
        if (found > mostHits)
          return warn(`the search stopped after ${counted(mostHits, 'hit')}, in '${record.name}'`);
      }
      sequence++;
      before += share;
    }
  }
}

export interface SearchJob extends SearchSettings {
  readonly descriptor: string;
  readonly sequences: string;
  readonly output: string;
  readonly maxHits: number;
}

export interface SearchTally {
  hits: number;
  partial: number;
  sequences: number;
}

export async function searchFile(
  job: SearchJob,
  warn: Warn,
  progress: (fraction: number, tally: SearchTally) => void,
): Promise<SearchTally> {
  await refuseOverwrite([job.descriptor, job.sequences], [job.output]);
  const file = job.descriptor;
  const descriptor = parseDescriptor(await readText(file, { warn }), { file, warn });
  const searcher = locating({ file }, () => new Searcher(descriptor, job, warn));
  const line = tableLineFor(job.output);
  const tally = { hits: 0, partial: 0, sequences: 0 };
  async function* lines(): AsyncGenerator<string> {
    yield line(HIT_HEADER);
    const input = sequencesInFile(job.sequences, warn);
    for await (const { hits, sequence, fraction } of searchSequences(searcher, input, job.maxHits, warn)) {
      tally.hits += hits.length;
      tally.partial += hits.filter(({ complete }) => !complete).length;
      tally.sequences = sequence + 1;
      progress(fraction, tally);
      for (const hit of hits) yield line(hitCells(hit));
      // Lets an interrupt through during a long sequence.
      await setImmediate();
    }
  }
  await writeOutput(job.output, lines());
  return tally;
}
