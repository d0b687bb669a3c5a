import { rm } from 'node:fs/promises';
import { type AlignOptions, checkOptions } from '../../core/align/options.ts';
import { reportCells, reportHeader } from '../../core/align/report.ts';
import { type Tally, addToTally, emptyTally } from '../../core/align/tally.ts';
import { fastaRecord } from '../../core/formats/fasta.ts';
import { readSequences } from '../../core/formats/read.ts';
import { tsvLine } from '../../core/formats/table.ts';
import { writerFor } from '../../core/formats/write.ts';
import { textOf } from '../../core/model/bases.ts';
import { STANDARD_STREAM, openInput } from '../files/input.ts';
import { Output, refuseOverwrite } from '../files/output.ts';
import { type ReferenceFiles, loadReference, readReferenceAlignment, referencePath } from '../references.ts';
import { alignStream } from './pool.ts';
import { openRowOutput } from './row-output.ts';

export interface AlignFilesJob extends ReferenceFiles {
  readonly queries: string;
  readonly output: string;
  /** An extension that overrides the output's own. */
  readonly format?: string;
  readonly report?: string;
  readonly withReference?: boolean;
  readonly threads: number;
  readonly options: AlignOptions;
}

export interface JobListener {
  /** `fraction` is NaN when the size of the input is unknown. */
  progress(tally: Tally, fraction: number): void;
  warn(message: string): void;
}

/** Where the queries that were set aside go. */
export function setAsidePath(output: string): string {
  return `${output === STANDARD_STREAM ? 'stemwise' : output}.unaligned.fa`;
}

/** Aligns a file into files. The alignment appears last, and only if everything else was written. */
export async function alignFiles(job: AlignFilesJob, { progress, warn }: JobListener): Promise<Tally> {
  const { method, common } = checkOptions(job.options);
  const createWriter = writerFor(job.format ?? (job.output === STANDARD_STREAM ? 'fa' : job.output));
  const asidePath = setAsidePath(job.output);
  await refuseOverwrite(
    [job.queries, referencePath(job.reference), job.taxonomy, job.tree],
    [job.output, asidePath, job.report],
  );
  const reference = await loadReference(job, { warn });
  const leading = job.withReference ? (await readReferenceAlignment(job)).rows : [];

  const opened: Output[] = [];
  const openOutput = async (path: string): Promise<Output> =>
    opened[opened.push(await Output.open(path)) - 1];
  try {
    const output = await openOutput(job.output);
    const rows = await openRowOutput(output, createWriter, {
      frame: reference.frame,
      leading,
      widen: common.insertions === 'widen',
      warn,
    });
    const report = job.report === undefined ? undefined : await openOutput(job.report);
    await report?.write(tsvLine(reportHeader(method)));
    let aside: Output | undefined;

    const tally = emptyTally();
    const source = openInput(job.queries);
    let queriesRead = 0;
    const counted = async function* (): ReturnType<typeof readSequences> {
      for await (const batch of readSequences(source, { warn })) {
        queriesRead += batch.length;
        yield batch;
      }
    };
    const workers = job.threads > 1 ? job.threads : 0;
    for await (const outcomes of alignStream({ reference, options: job.options }, counted(), {
      workers,
      note: warn,
    })) {
      for (const outcome of outcomes) {
        addToTally(tally, outcome);
        await report?.write(tsvLine(reportCells(outcome, reference, method)));
        if (outcome.status === 'aligned') await rows.add(outcome.row);
        else {
          const { name, description, bases } = outcome.query;
          aside ??= await openOutput(asidePath);
          await aside.write(fastaRecord(name, `${description} [${outcome.reason}]`.trim(), textOf(bases)));
        }
      }
      progress(tally, (source.fractionRead * (tally.aligned + tally.setAside)) / queriesRead);
    }
    await rows.end();
    // One left by an earlier run would seem to belong to this one.
    if (!aside && job.output !== STANDARD_STREAM) await rm(asidePath, { force: true });
    for (const file of opened.toReversed()) await file.commit();
    return tally;
  } finally {
    await Promise.all(opened.map((file) => file.discard()));
  }
}
