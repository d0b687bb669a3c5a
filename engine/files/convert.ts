import { fasta, fastaRecord, fullDescription } from '../../core/formats/fasta.ts';
import type { WriteFormat } from '../../core/formats/format.ts';
import { Labeller } from '../../core/formats/labels.ts';
import { alignmentIfAny, alignmentOf, wholeSets } from '../../core/formats/read.ts';
import { type RecordBatch, readRecords } from '../../core/formats/records.ts';
import { stockholm } from '../../core/formats/stockholm.ts';
import { warnOfLosses, writeAlignment } from '../../core/formats/write.ts';
import { makeAlignment } from '../../core/model/alignment.ts';
import { type Alphabet, spell, textOf } from '../../core/model/bases.ts';
import { withClippedBases } from '../../core/model/clipped.ts';
import { InputError, locating } from '../../core/model/input-error.ts';
import { type Row, rowText, tagValue } from '../../core/model/row.ts';
import { clippedPath, readClippedBeside, writeClippedBeside } from './clipped-file.ts';
import { openInput } from './input.ts';
import { outputFormat, refuseOverwrite, writeOutput } from './output.ts';

export interface ConvertJob {
  readonly input: string;
  readonly output: string;
  /** An extension that overrides the output's own. */
  readonly format?: string;
  /** One of a file's alignments: its number from 1, or its `ID` or `AC`. */
  readonly alignment?: string;
  readonly ungap?: boolean;
  readonly alphabet?: Alphabet;
}

type Warn = (message: string) => void;

/** Rewrites a file in another format, and returns the number of sequences written. */
export async function convertFile(job: ConvertJob, warn: Warn): Promise<number> {
  const target = outputFormat(job.output, job.format);
  if (job.ungap && target !== fasta)
    throw new InputError(`${target.name} holds only aligned rows`, 'write FASTA, or leave out --ungap', {
      file: job.output,
    });
  await refuseOverwrite([job.input], [job.output]);
  const source = openInput(job.input);
  const loose = new LooseWriter(job, warn);
  let count = 0;

  async function* pieces(): AsyncGenerator<string> {
    const batches = prepared(readRecords(source, { warn }), await readClippedBeside(job.input), job.alphabet);
    const first = (await batches.next()).value as RecordBatch;
    const all = (async function* (): AsyncGenerator<RecordBatch> {
      yield first;
      yield* batches;
    })();
    const { name, unread, unaligned } = first.format;
    if (unread) warn(`the ${unread} of ${name} are not carried over`);
    const streams = target === fasta && !job.alignment && (unaligned || job.ungap);
    for await (const set of streams ? all : chosen(wholeSets(all, source.name), job, target, warn)) {
      count += set.records.length;
      // Without a gap anywhere, lower case is more likely a primer or a mask than A2M's insertion.
      const gapped = !streams && !job.ungap && set.records.some(({ row, width }) => row.bases.length < width);
      const alignment =
        target === fasta
          ? gapped && alignmentIfAny(set)
          : locating({ file: source.name }, () => alignmentOf(set));
      if (
        alignment &&
        target.keeps === 'nothing' &&
        (await writeClippedBeside(job.output, alignment.rows, target))
      )
        warn(`the clipped bases are listed in ${clippedPath(job.output)}`);
      yield* alignment ? writeAlignment(alignment, target.extensions[0], warn) : loose.write(set);
    }
    loose.end();
  }

  await writeOutput(job.output, pieces());
  return count;
}

/** The records with any list of their clipped bases, and in the alphabet that was asked for. */
async function* prepared(
  batches: AsyncIterable<RecordBatch>,
  withRecord: (row: Row) => Row,
  alphabet?: Alphabet,
): AsyncGenerator<RecordBatch> {
  const respell = (row: Row): Row =>
    alphabet ? { ...row, bases: row.bases.map((letter) => spell(letter, alphabet)) } : row;
  for await (const batch of batches)
    yield {
      ...batch,
      records: batch.records.map((record) => ({ ...record, row: respell(withRecord(record.row)) })),
    };
}

/** The alignment asked for; otherwise all of them for Stockholm, and the first for a format that holds one. */
async function* chosen(
  sets: AsyncIterable<RecordBatch>,
  { input, alignment }: ConvertJob,
  target: WriteFormat,
  warn: Warn,
): AsyncGenerator<RecordBatch> {
  const known: string[] = [];
  for await (const set of sets) {
    const [id, accession] = ['ID', 'AC'].map((key) => tagValue(set.frame?.tags ?? [], key));
    const number = String(known.length + 1);
    known.push(id ? `${number} (${id})` : number);
    if (
      alignment === undefined
        ? number === '1' || target === stockholm
        : [number, id, accession].includes(alignment)
    ) {
      yield set;
      if (alignment !== undefined) return;
    }
  }
  const list = known.slice(0, 10).join(', ') + (known.length > 10 ? ' and so on' : '');
  if (alignment !== undefined)
    throw new InputError(`there is no alignment '${alignment}'`, `choose from ${list}`, { file: input });
  if (known.length > 1 && target !== stockholm)
    warn(`only the first alignment is written; --alignment chooses from ${list}`);
}

/** Writes FASTA records that need not be of one length. */
class LooseWriter {
  private readonly labeller = new Labeller(fasta);
  private readonly losses = new Set<string>();
  private readonly job: ConvertJob;
  private readonly warn: Warn;

  constructor(job: ConvertJob, warn: Warn) {
    this.job = job;
    this.warn = warn;
  }

  *write({ records, frame = makeAlignment([], 0) }: RecordBatch): Generator<string> {
    warnOfLosses({ ...frame, rows: records.map(({ row }) => row) }, fasta, (loss) => this.losses.add(loss));
    for (const { row, width } of records)
      yield fastaRecord(
        this.labeller.label(row),
        this.job.ungap ? row.description : fullDescription(row),
        this.job.ungap ? textOf(withClippedBases(row).bases) : rowText(row, width),
      );
  }

  end(): void {
    for (const loss of this.losses) this.warn(loss);
    this.labeller.report(this.warn);
  }
}
