import type { AlignOptions } from '../../core/align/options.ts';
import type { SetAside } from '../../core/align/outcome.ts';
import { withBorrowed } from '../../core/curate/borrow.ts';
import type { FileRecord } from '../../core/formats/format.ts';
import { readAlignment } from '../../core/formats/read.ts';
import { readRecords } from '../../core/formats/records.ts';
import type { Leniency, Structure } from '../../core/formats/structure/format.ts';
import { readStructures, structureFormatOf } from '../../core/formats/structure/formats.ts';
import { type Source, readLines } from '../../core/formats/text.ts';
import { type Alignment, ROW_STRUCTURE, makeAlignment } from '../../core/model/alignment.ts';
import { InputError, locating } from '../../core/model/input-error.ts';
import { type Row, makeRow, trackOf } from '../../core/model/row.ts';
import { prepareReference } from '../../core/reference/reference.ts';
import { Statistics } from '../../core/reference/statistics.ts';
import { withChosenConsensus } from '../../core/structure/adopt.ts';
import { type RowModel, RowModeller } from '../../core/structure/row-model.ts';
import { ownPairs } from '../../core/structure/row-pairs.ts';
import { alignStream } from '../align/align-stream.ts';
import { openInput } from '../files/input.ts';
import { type ReferenceFiles, readReference, referencePath } from '../references.ts';
import { loanOfReference } from './borrow.ts';

/** Bytes by which a structure file is told from a file of sequences: room for the longest sequence line. */
const HEAD_BYTES = 1 << 18;

export interface StructureRequest extends ReferenceFiles, Leniency {
  readonly input: string;
  /** A structure file of one of the rows, to take the consensus from. */
  readonly structure?: string;
  /** A reference or structure file of the same RNA, to take the consensus, names and layout from. */
  readonly borrow?: string;
  /** Proposes the consensus from covariation. */
  readonly covariation?: boolean;
  /** Names of the rows that are wanted; all, if there are none. */
  readonly rows?: readonly string[];
  readonly options: AlignOptions;
  readonly threads: number;
}

export interface Listener {
  warn(message: string): void;
  setAside(outcome: SetAside): void;
  /** Hears of each query that was turned to the reference's strand. */
  turned(): void;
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
  readonly rows: AsyncIterable<ModelledRow>;
}

/** Opens a structure file, an alignment, or sequences that a reference is to give their structure. */
export async function openStructures(request: StructureRequest, listener: Listener): Promise<StructureInput> {
  const { head, source } = await peek(openInput(request.input));
  const wanted = new Wanted(request.rows ?? [], source.name);
  if (structureFormatOf(head)) {
    if (request.reference ?? request.structure ?? request.borrow ?? request.covariation) {
      listener.warn(
        `${source.name} gives its own pairs, so -r, --structure, --borrow and --covariation have no effect`,
      );
    }
    const structures = (await readStructures(source, { ...request, ...listener })).filter(wanted.keeps);
    wanted.check();
    return {
      evidence: makeAlignment([], 0),
      statistics: new Statistics(),
      isAlignment: false,
      rows: ownRows(structures),
    };
  }

  const reference = request.reference === undefined ? undefined : await readReference(request, listener);
  const file = reference ? referencePath(request.reference) : source.name;
  const unaligned = 'name a reference to align them to, such as -r 16s';
  const given =
    reference?.alignment ?? (await readAlignment(source, { ...listener, remedyIfUnaligned: unaligned }));
  const known =
    request.structure === undefined
      ? undefined
      : await readStructures(openInput(request.structure), { ...request, ...listener });
  const lent =
    request.borrow === undefined
      ? given
      : withBorrowed(given, await loanOfReference(request.borrow, given, listener));
  const evidence = locating({ file: request.structure ?? file }, () =>
    withChosenConsensus(lent, { known, covariation: request.covariation }),
  );
  const statistics = new Statistics(evidence);
  const modeller = new RowModeller(evidence, statistics);

  async function* rows(): AsyncGenerator<ModelledRow> {
    const prepare = (): ReturnType<typeof prepareReference> =>
      locating({ file }, () => prepareReference(evidence, reference?.extras));
    const batches = reference
      ? inColumnsOf(evidence, prepare, source, wanted, request, listener)
      : [evidence.rows.filter(wanted.keeps)];
    for await (const batch of batches) {
      for (const row of batch) {
        if (trackOf(row, ROW_STRUCTURE) && !ownPairs(row))
          listener.warn(`the SS line of '${row.name}' does not balance, so the consensus is used`);
        yield { row, model: modeller.fit(row) };
      }
    }
    wanted.check();
  }
  return { evidence, statistics, isAlignment: !reference, rows: rows() };
}

async function* ownRows(structures: readonly Structure[]): AsyncGenerator<ModelledRow> {
  for (const structure of structures)
    yield { row: makeRow(structure, Int32Array.from(structure.bases.keys())), model: structure };
}

/** Keeps the rows that were asked for by name, and knows which names it never met. */
class Wanted {
  private readonly names: ReadonlySet<string>;
  private readonly missing: Set<string>;
  private readonly file: string;

  constructor(names: readonly string[], file: string) {
    [this.names, this.missing, this.file] = [new Set(names), new Set(names), file];
  }

  readonly keeps = ({ name }: { readonly name: string }): boolean => {
    this.missing.delete(name);
    return this.names.size === 0 || this.names.has(name);
  };

  check(): void {
    for (const name of this.missing) {
      throw new InputError(
        `there is no row named '${name}'`,
        'give a name as it is written, up to its first space',
        { file: this.file },
      );
    }
  }
}

/** A source's first lines, and the source again from its start. */
async function peek({ name, chunks }: Source): Promise<{ head: string[]; source: Source }> {
  const rest = (async function* (): AsyncGenerator<Uint8Array> {
    yield* chunks;
  })();
  const first: Uint8Array[] = [];
  for (let bytes = 0; bytes < HEAD_BYTES;) {
    const next = await rest.next();
    if (next.done) break;
    bytes += next.value.length;
    first.push(next.value);
  }
  let head: string[] = [];
  for await (const lines of readLines({ name, chunks: first })) head = head.concat(lines);
  async function* whole(): AsyncGenerator<Uint8Array> {
    yield* first;
    yield* rest;
  }
  return { head, source: { name, chunks: whole() } };
}

/** Rows that are in the reference's columns already stay as they are. The first record decides. */
async function* inColumnsOf(
  { width }: Alignment,
  prepare: () => ReturnType<typeof prepareReference>,
  source: Source,
  wanted: Wanted,
  { options, threads }: StructureRequest,
  listener: Listener,
): AsyncGenerator<Row[]> {
  const batches = readRecords(source, listener);
  let opening: FileRecord[] = [];
  while (opening.length === 0) {
    const next = await batches.next();
    if (next.done) return;
    opening = next.value.records;
  }
  const isAligned = opening[0].width === width && opening[0].row.bases.length < width;
  const rowsOf = (records: readonly FileRecord[]): Row[] => {
    const odd = records.find((record) => isAligned && record.width !== width);
    if (!odd) return records.map(({ row }) => row).filter(wanted.keeps);
    throw new InputError(
      `'${odd.row.name}' has ${odd.width} columns, but the rows before it have the reference's ${width}`,
      'give rows that are all aligned, or all unaligned',
      { file: source.name, line: odd.line },
    );
  };
  async function* given(): AsyncGenerator<Row[]> {
    yield rowsOf(opening);
    for await (const { records } of batches) yield rowsOf(records);
  }
  if (isAligned) return yield* given();
  const pool = { workers: threads - 1, helps: true, note: listener.warn };
  for await (const outcomes of alignStream({ reference: prepare(), options }, given(), pool)) {
    for (const outcome of outcomes) {
      if (outcome.status !== 'aligned') listener.setAside(outcome);
      else if (outcome.measures.orientation !== 'forward') listener.turned();
    }
    yield outcomes.flatMap((outcome) => (outcome.status === 'aligned' ? [outcome.row] : []));
  }
}
