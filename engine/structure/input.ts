import type { AlignOptions } from '../../core/align/options.ts';
import type { SetAside, Warning } from '../../core/align/outcome.ts';
import { lastingWarningsOf } from '../../core/align/warnings.ts';
import { withBorrowed } from '../../core/curate/borrow.ts';
import type { FileRecord } from '../../core/formats/format.ts';
import { readAlignment } from '../../core/formats/read.ts';
import { type RecordBatch, readRecords } from '../../core/formats/records.ts';
import type { Leniency } from '../../core/formats/structure/format.ts';
import { readStructures, structureFormatOf } from '../../core/formats/structure/formats.ts';
import type { Source } from '../../core/formats/text.ts';
import { type Alignment, ROW_STRUCTURE, makeAlignment } from '../../core/model/alignment.ts';
import { clippedText, withClippedBases } from '../../core/model/clipped.ts';
import { InputError, locating } from '../../core/model/input-error.ts';
import { type Row, makeRow, trackOf } from '../../core/model/row.ts';
import { type Reference, type ReferenceExtras, prepareReference } from '../../core/reference/reference.ts';
import { Statistics } from '../../core/reference/statistics.ts';
import { withChosenConsensus } from '../../core/structure/adopt.ts';
import { consensusHelices, helixAt } from '../../core/structure/names.ts';
import { type RowModel, RowModeller } from '../../core/structure/row-model.ts';
import { ownPairs } from '../../core/structure/row-pairs.ts';
import { alignStream } from '../align/align-stream.ts';
import { readClippedBeside } from '../files/clipped-file.ts';
import { openInput } from '../files/input.ts';
import { peek } from '../files/peek.ts';
import { byFamily } from '../library/by-family.ts';
import type { EntryMatch } from '../library/library.ts';
import {
  type ReferenceFiles,
  isAutomatic,
  readReference,
  referencePath,
  withFittingEdition,
} from '../references.ts';
import { loanOfReference } from './borrow.ts';
import { type NameTable, namedStructure, withNameTable } from './names.ts';
import { Wanted } from './wanted.ts';

export interface StructureRequest extends ReferenceFiles, Leniency, NameTable {
  readonly inputs: readonly string[];
  /** A structure file of one of the rows, to take the consensus from. */
  readonly structure?: string;
  /** A reference or structure file of the same RNA, to take the consensus, names and layout from. */
  readonly borrow?: string;
  /** Proposes the consensus from covariation. */
  readonly covariation?: boolean;
  /** Names of the rows that are wanted; all, if there are none. */
  readonly rows?: readonly string[];
  /** Says that only the first of those rows will be read, so that no other's family is looked for. */
  readonly onlyFirst?: boolean;
  readonly options: AlignOptions;
  readonly threads: number;
}

export interface Listener {
  warn(message: string): void;
  setAside(outcome: SetAside): void;
  /** Hears of each query that was turned to the reference's strand. */
  turned(): void;
  /** Hears of the family that was found for each query. */
  identified?(name: string, match: EntryMatch): void;
  /** Hears of each query that was aligned, but is distant from the reference. */
  distant?(query: Row): void;
  /** Hears of each row with a warning, from now or from when it was aligned. */
  warned(name: string, warnings: readonly Warning[]): void;
}

export interface ModelledRow {
  readonly row: Row;
  readonly model: RowModel;
}

export interface StructureInput {
  /** What the rows' pairs come from: the input, or else the reference. It has no rows for a structure file. */
  readonly evidence: Alignment;
  readonly statistics: Statistics;
  /** Whether the rows are the evidence's own. */
  readonly isAlignment: boolean;
  /** Bases that had no column of their own repeat the one before them. */
  readonly rows: AsyncIterable<ModelledRow>;
}

/** An alignment with its consensus, ready to give rows their pairs. */
interface Evidence extends Pick<StructureInput, 'evidence' | 'statistics'> {
  readonly modeller: RowModeller;
  /** Indexes it, which only unaligned rows need. */
  reference(): Reference;
}

/**
 * Opens the inputs one after another: each a structure file, an alignment, or sequences that a reference is
 * to give their structure. An automatic reference gives an input for each family. An input's rows must be read before the next one is asked for.
 */
export async function* openStructures(
  request: StructureRequest,
  listener: Listener,
): AsyncGenerator<StructureInput, undefined> {
  const wanted = new Wanted(request.rows);
  const editions = new Map<string | undefined, Evidence>();
  const referenceFor = async (reference: string | undefined, width?: number): Promise<Evidence> => {
    const files = withFittingEdition({ ...request, reference }, request.options, width);
    let evidence = editions.get(files.reference);
    if (!evidence) {
      const { alignment, extras } = await readReference(files, listener);
      evidence = await evidenceOf(alignment, extras, referencePath(files.reference), request, listener);
      editions.set(files.reference, evidence);
    }
    return evidence;
  };

  for (const path of request.inputs) {
    const { head, source } = await peek(openInput(path));
    if (structureFormatOf(head)) {
      yield await openStructureFile(source, wanted, request, listener);
      continue;
    }
    const withRecord = await readClippedBeside(path);
    const whole = (row: Row): Row => locating({ file: source.name }, () => withClippedBases(withRecord(row)));
    if (request.reference === undefined) {
      const remedyIfUnaligned = 'name a reference to align them to, such as -r 16s, or let -r auto find it';
      const alignment = await readAlignment(source, { ...listener, remedyIfUnaligned });
      const own = await evidenceOf(alignment, {}, source.name, request, listener);
      yield {
        ...own,
        isAlignment: true,
        rows: modelled([alignment.rows.filter(wanted.keeps).map(whole)], own, listener),
      };
      continue;
    }
    const parts = isAutomatic(request.reference)
      ? byFamily(
          readRecords(source, listener),
          { keeps: wanted.mayGive, whole, onlyFirst: request.onlyFirst },
          listener,
        )
      : [{ reference: request.reference, ...(await withFirstRecord(readRecords(source, listener))) }];
    for await (const { reference, first, batches } of parts) {
      const hasGaps = first.row.bases.length < first.width || clippedText(withRecord(first.row)) !== '';
      const evidence = await referenceFor(reference, hasGaps ? first.width : undefined);
      // Rows that are in the reference's columns already stay as they are. The first record decides.
      const isAligned = hasGaps && first.width === evidence.evidence.width;
      async function* given(): AsyncGenerator<Row[]> {
        for await (const records of batches) {
          if (isAligned) requireWidth(records, first.width, source.name);
          yield records
            .map(({ row }) => row)
            .filter(isAligned ? wanted.keeps : wanted.mayGive)
            .map(whole);
        }
      }
      const rows = isAligned ? given() : aligned(given(), evidence, wanted, request, listener);
      yield { ...evidence, isAlignment: false, rows: modelled(rows, evidence, listener) };
    }
  }
  wanted.check(request.inputs.join(', '));
}

async function openStructureFile(
  source: Source,
  wanted: Wanted,
  request: StructureRequest,
  listener: Listener,
): Promise<StructureInput> {
  if (request.reference ?? request.structure ?? request.borrow ?? request.covariation)
    listener.warn(
      `${source.name} gives its own pairs, so -r, --structure, --borrow and --covariation have no effect`,
    );
  const structures = (await readStructures(source, { ...request, ...listener })).filter(wanted.keeps);
  const isNamed = request.names !== undefined && structures.length > 0;
  const evidence = isNamed ? await namedStructure(structures, request, listener) : makeAlignment([], 0);
  const helixName = (base: number): string | undefined => helixAt(consensusHelices(evidence), base)?.name;
  async function* rows(): AsyncGenerator<ModelledRow> {
    for (const structure of structures) {
      const row = makeRow(structure, Int32Array.from(structure.bases.keys()));
      yield { row, model: isNamed ? { ...structure, helixName } : structure };
    }
  }
  return { evidence, statistics: new Statistics(evidence), isAlignment: false, rows: rows() };
}

async function evidenceOf(
  given: Alignment,
  extras: ReferenceExtras,
  file: string,
  request: StructureRequest,
  listener: Listener,
): Promise<Evidence> {
  const { structure, borrow, covariation } = request;
  const lent =
    borrow === undefined ? given : withBorrowed(given, await loanOfReference(borrow, given, listener));
  const known =
    structure === undefined
      ? undefined
      : await readStructures(openInput(structure), { ...request, ...listener });
  const paired = locating({ file: structure ?? file }, () =>
    withChosenConsensus(lent, { known, covariation }),
  );
  const evidence = await withNameTable(paired, request, listener);
  const statistics = new Statistics(evidence);
  let prepared: Reference | undefined;
  const reference = (): Reference =>
    (prepared ??= locating({ file }, () => prepareReference(evidence, extras)));
  return { evidence, statistics, modeller: new RowModeller(evidence, statistics), reference };
}

async function* modelled(
  batches: AsyncIterable<Row[]> | Row[][],
  { modeller }: Evidence,
  listener: Listener,
): AsyncGenerator<ModelledRow> {
  for await (const batch of batches) {
    for (const row of batch) {
      if (trackOf(row, ROW_STRUCTURE) && !ownPairs(row))
        listener.warn(`the SS line of '${row.name}' does not balance, so the consensus is used`);
      listener.warned(row.name, lastingWarningsOf(row));
      yield { row, model: modeller.fit(row) };
    }
  }
}

/** A file's first record, and all its records from that one on. */
async function withFirstRecord(
  source: AsyncGenerator<RecordBatch>,
): Promise<{ first: FileRecord; batches: AsyncIterable<FileRecord[]> }> {
  let opening: FileRecord[] = [];
  // The reader refuses a file without records, so this ends.
  while (opening.length === 0) opening = ((await source.next()).value as RecordBatch).records;
  async function* batches(): AsyncGenerator<FileRecord[]> {
    yield opening;
    for await (const { records } of source) yield records;
  }
  return { first: opening[0], batches: batches() };
}

function requireWidth(records: readonly FileRecord[], width: number, file: string): void {
  const odd = records.find((record) => record.width !== width);
  if (!odd) return;
  throw new InputError(
    `'${odd.row.name}' has ${odd.width} columns, but the rows before it have the reference's ${width}`,
    'give rows that are all aligned, or all unaligned',
    { file, line: odd.line },
  );
}

async function* aligned(
  queries: AsyncIterable<Row[]>,
  { reference }: Evidence,
  wanted: Wanted,
  { options, threads }: StructureRequest,
  listener: Listener,
): AsyncGenerator<Row[]> {
  const pool = { workers: threads - 1, helps: true, note: listener.warn };
  for await (const outcomes of alignStream({ reference: reference(), options }, queries, pool)) {
    const rows: Row[] = [];
    for (const outcome of outcomes) {
      if (outcome.status !== 'aligned') listener.setAside(outcome);
      else if (wanted.keeps(outcome.row)) {
        const { orientation, warnings } = outcome.measures;
        if (orientation !== 'forward') listener.turned();
        // A structure has all the bases, whatever the options clipped.
        listener.warned(
          outcome.row.name,
          warnings.filter((warning) => warning !== 'clipped'),
        );
        const row = withClippedBases(outcome.row);
        if (warnings.includes('distant')) listener.distant?.(row);
        rows.push(row);
      }
    }
    yield rows;
  }
}
