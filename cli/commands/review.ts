import type { Command } from 'commander';
import { evidenceIn } from '../../core/curate/review/evidence.ts';
import { type Entry, groupEntries } from '../../core/curate/review/groups.ts';
import { reviewAll } from '../../core/curate/review/review-all.ts';
import { requireSameColumns } from '../../core/evaluate/same-columns.ts';
import { LOCKED } from '../../core/curate/marks.ts';
import { type Alignment, consensusStructure, isStructureLine } from '../../core/model/alignment.ts';
import { isReferenceRow } from '../../core/model/document-tags.ts';
import { InputError, locating } from '../../core/model/input-error.ts';
import { counted, percent } from '../../core/model/wording.ts';
import { placeRecord, placesJson, placesTable } from '../../core/report/review-places.ts';
import { STANDARD_STREAM } from '../../engine/files/input.ts';
import { refuseOverwrite, writeOutput } from '../../engine/files/output.ts';
import { editionOfWidth, readReferenceAlignment, referencePath } from '../../engine/references.ts';
import { startProgress } from '../progress.ts';
import { writeTable } from '../tables.ts';
import { say, warn } from '../terminal.ts';

interface Flags {
  readonly output: string;
  readonly reference?: string;
  readonly withReference?: boolean;
}

export function define(command: Command): void {
  command
    .argument('<alignment>', "rows in the reference's columns: a file, or - for standard input")
    .option(
      '-o, --output <file>',
      'the places, worst first: JSON with every suggestion if named .json, else a table with the first',
      STANDARD_STREAM,
    )
    .option(
      '-r, --reference <file>',
      "the reference that they were aligned to (default: the alignment's own reference rows, or else its other rows)",
    )
    .option('--with-reference', 'also review the rows that are marked as references')
    .action(review);
}

async function review(input: string, { output, reference, withReference }: Flags): Promise<void> {
  await refuseOverwrite([referencePath(input), reference && referencePath(reference)], [output]);
  const alignment = await readReferenceAlignment({ reference: input }, { warn });
  const evidence = await evidenceFor(alignment, input, reference);
  const { rows } = alignment;
  const hasQueries = rows.some((row) => !isReferenceRow(row));
  const indexes = Array.from(rows.keys()).filter(
    (index) => rows[index].bases.length > 0 && (withReference || !hasQueries || !isReferenceRow(rows[index])),
  );
  if (!consensusStructure(evidence)) warn('there is no consensus structure, so base pairs are not weighed');

  const bar = await startProgress();
  let entries: Entry[];
  try {
    entries = reviewAll(alignment, indexes, evidence, (done) =>
      bar.update(done / indexes.length, counted(done, 'row')),
    );
  } finally {
    bar.stop();
  }
  const groups = new Map(groupEntries(entries).flatMap((group, at) => group.map((entry) => [entry, at + 1])));
  const records = entries.map((entry) => placeRecord(entry, groups.get(entry) ?? 0));
  if (/\.json(\.gz)?$/i.test(output)) await writeOutput(output, placesJson(records));
  else await writeTable(output, placesTable(records));
  summarise(
    entries,
    indexes.map((index) => rows[index].bases.length),
  );
}

async function evidenceFor(
  alignment: Alignment,
  input: string,
  reference: string | undefined,
): Promise<Alignment> {
  const evidence = await (reference === undefined
    ? ownEvidence(alignment)
    : givenEvidence(alignment, input, reference));
  const names = new Set(evidence.rows.flatMap(({ name, bases }) => (bases.length > 0 ? [name] : [])));
  if (names.size === 0 || (names.size === 1 && alignment.rows.every(({ name }) => names.has(name))))
    throw new InputError('there is no other row to measure against', 'name the reference with -r', {
      file: input,
    });
  return evidence;
}

function ownEvidence(alignment: Alignment): Alignment {
  if (!alignment.rows.some(isReferenceRow))
    warn(
      'no row is marked as a reference, so each is measured against the others; if they were aligned to one, name it with -r',
    );
  return evidenceIn(alignment);
}

/** The reference's rows and structure, under the alignment's own column locks. */
async function givenEvidence(alignment: Alignment, input: string, reference: string): Promise<Alignment> {
  const given = await readReferenceAlignment(
    { reference: editionOfWidth(reference, alignment.width) },
    { warn },
  );
  locating({ file: input }, () => requireSameColumns(alignment, given));
  const own = alignment.tracks.filter(
    (track) => track.key === LOCKED.key || (isStructureLine(track) && !consensusStructure(given)),
  );
  return { ...given, tracks: [...given.tracks.filter(({ key }) => key !== LOCKED.key), ...own] };
}

function summarise(entries: readonly Entry[], lengths: readonly number[]): void {
  const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
  const reviewed = `Reviewed ${counted(lengths.length, 'row')}, and found`;
  if (entries.length === 0) return say(`${reviewed} no doubtful place.`);
  const share = sum(entries.map(({ bases }) => bases.to - bases.from)) / sum(lengths);
  say(`${reviewed} ${counted(entries.length, 'doubtful place')}, with ${percent(share, 1)} of the bases.`);
  const recommended = entries.filter(({ suggestions }) => suggestions.at(0)?.recommended).length;
  const junk = entries.filter(({ clip }) => clip).length;
  if (recommended > 0) say(`  ${counted(recommended, 'has', 'have')} a recommended suggestion.`);
  if (junk > 0) say(`  ${counted(junk, 'holds', 'hold')} bases that may be better clipped.`);
}
