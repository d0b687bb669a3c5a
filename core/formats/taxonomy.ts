import { InputError, describePlace, locating } from '../model/input-error.ts';
import type { Lineage } from '../model/lineage.ts';
import { type ReadOptions, readSequences } from './read.ts';
import { type LineageSource, headerOf, ownLineage } from './taxonomy-lineage.ts';
import { type NamedLineage, parseTaxonomyTable } from './taxonomy-table.ts';
import { type Source, detached, readLines } from './text.ts';

/** Lines that tell a sequence file from a table. */
const HEAD_LINES = 50;
const SEQUENCE_FILE = /^(?:>|# STOCKHOLM|LOCUS {2}|ID {3}\S)/;
const NCBI_DUMP = /^\d+\t\|\t/;

/** Reads lineages from a table, or from the headers and tags of a sequence file. */
export async function readTaxonomy(source: Source, options: ReadOptions = {}): Promise<LineageSource> {
  const batches = readLines(source, options);
  let head: string[] = [];
  while (head.length < HEAD_LINES) {
    const batch = await batches.next();
    if (batch.done) break;
    head = head.concat(batch.value);
  }
  const place = { file: source.name, line: 1 };
  if (NCBI_DUMP.test(head[0] ?? '')) {
    await batches.return(undefined);
    throw new InputError(
      "this is a part of NCBI's dump",
      'give the folder with nodes.dmp and names.dmp',
      place,
    );
  }
  const isSequences = head.slice(0, HEAD_LINES).some((text) => SEQUENCE_FILE.test(text));
  const entries = await (isSequences ? fromSequences : fromTable)(source.name, head, batches);
  if (entries.every(({ lineage }) => lineage.length === 0)) {
    const remedy = 'give a table of names and lineages, or sequences whose headers or tags have them';
    throw new InputError('the file holds no lineages', remedy, place);
  }
  return lookupByName(entries, (message, line) =>
    options.warn?.(describePlace({ ...place, line }) + message),
  );
}

type Rest = AsyncIterable<string[]>;

async function fromTable(file: string, head: string[], rest: Rest): Promise<NamedLineage[]> {
  const batches = [head];
  for await (const batch of rest) batches.push(batch);
  return locating({ file }, () => parseTaxonomyTable(batches.flat()));
}

async function fromSequences(name: string, head: string[], rest: Rest): Promise<NamedLineage[]> {
  const encode = (lines: string[]): Uint8Array =>
    new TextEncoder().encode(lines.map((text) => `${text}\n`).join(''));
  async function* chunks(): AsyncGenerator<Uint8Array> {
    yield encode(head);
    for await (const batch of rest) yield encode(batch);
  }
  const entries: NamedLineage[] = [];
  for await (const rows of readSequences({ name, chunks: chunks() }))
    for (const row of rows) entries.push({ name: row.name, lineage: ownLineage(row).map(detached), line: 0 });
  return entries;
}

/** Programs swap these characters for underscores and add `;size=` or `;tax=`, so names match without them. */
function looseName(name: string): string {
  return name.replace(/;(?:size|tax)=.*/s, '').replace(/[\s:]/g, '_');
}

export function lookupByName(
  entries: readonly NamedLineage[],
  warn: (message: string, line: number) => void,
): LineageSource {
  const lineages = new Map<string, Lineage>();
  const clashes: NamedLineage[] = [];
  for (const entry of entries) {
    const earlier = lineages.get(entry.name);
    if (!earlier) lineages.set(entry.name, entry.lineage);
    else if (earlier.join(';') !== entry.lineage.join(';')) clashes.push(entry);
  }
  if (clashes.length > 0) {
    const more = clashes.length > 1 ? `, as do ${clashes.length - 1} more lines` : '';
    warn(`'${clashes[0].name}' gets a second lineage${more}; the first is kept`, clashes[0].line);
  }
  for (const { name, lineage } of entries)
    if (!lineages.has(looseName(name))) lineages.set(looseName(name), lineage);
  return {
    lineageOf: (sequence) =>
      lineages.get(sequence.name) ??
      lineages.get(looseName(headerOf(sequence))) ??
      lineages.get(looseName(sequence.name)) ??
      // Rfam names a row by its accession and range.
      lineages.get(sequence.name.replace(/\/\d+-\d+$/, '')) ??
      [],
  };
}
