import { stat } from 'node:fs/promises';
import { checkOptions } from '../../core/align/options.ts';
import { requireLineages } from '../../core/classify/classifier.ts';
import { Labeller } from '../../core/formats/labels.ts';
import type { Row } from '../../core/model/row.ts';
import { type Tally, sumTallies } from '../../core/report/tally.ts';
import { clippedPath } from '../files/clipped-file.ts';
import { outputFormat, refuseOverwrite } from '../files/output.ts';
import { referencePath } from '../references.ts';
import { loadTaxonomy } from '../taxonomy.ts';
import { runBatches } from './align-stream.ts';
import { type AlignFilesJob, firstVersionRun, prepareRun } from './prepare-run.ts';
import type { MainContext } from './products/product.ts';
import { QueryFeed } from './query-feed.ts';
import { checkpointPath } from './run-files.ts';
import { RunWriter } from './run-writer.ts';
import { type OutputPlan, setAsideFileOf } from './setup.ts';
import { shardIndexPath } from './shard.ts';
import { WorkerPool } from './worker-pool.ts';

/** Bytes of queries from which workers are started at once, to get ready while the reference loads. */
const LARGE_INPUT = 50_000;

export interface JobListener {
  /** `fraction` is NaN when the size of the input is unknown. */
  progress(tally: Tally, fraction: number): void;
  warn(message: string): void;
}

/** Aligns a file into files, none of which appears unless all are whole. */
export async function alignFiles(job: AlignFilesJob, listener: JobListener): Promise<Tally> {
  checkOptions(job.options);
  const { references, plan } = job;
  outputFormat(plan.output, plan.format);
  await refuseOverwrite(
    [
      ...job.queries,
      job.queryTaxonomy,
      referencePath(references.reference),
      references.taxonomy,
      references.tree,
      ...(job.settingFiles ?? []),
    ],
    [
      plan.output,
      plan.report,
      plan.mothurReport,
      plan.jplace,
      setAsideFileOf(plan),
      ...[clippedPath, checkpointPath, shardIndexPath].map((beside) => beside(plan.output)),
    ],
  );
  const workers = new WorkerPool(job.threads - 1);
  try {
    if (((await stat(job.queries[0]).catch(() => undefined))?.size ?? 0) >= LARGE_INPUT)
      workers.start(workers.size);
    return await run(job, workers, listener);
  } finally {
    await workers.close();
  }
}

async function run(job: AlignFilesJob, workers: WorkerPool, { progress, warn }: JobListener): Promise<Tally> {
  const { shard, resume } = job;
  const prepared = (resume && (await firstVersionRun(job))) || (await prepareRun(job, warn));
  const { setup, products, fingerprint, rows } = prepared;
  const { reference, classify, plan } = setup;
  if (classify) requireLineages(reference);
  const lineages =
    job.queryTaxonomy === undefined ? undefined : await loadTaxonomy(job.queryTaxonomy, { warn });
  const context = mainContext(plan, rows, warn);

  const writer = await RunWriter.open(products, { fingerprint, shard, resume }, context);
  try {
    const { start } = writer.files;
    let { tally } = start;
    if (start.batches > 0) warn(`resuming after query ${tally.aligned + tally.setAside}`);
    const { labeller } = context;
    const feed = new QueryFeed(job.queries, {
      width: reference.frame.width,
      labeller,
      lineages,
      shard,
      start,
      warn,
    });
    for await (const answer of runBatches(setup, feed.batches(), workers, { helps: true, note: warn })) {
      await writer.add(answer.pieces);
      tally = sumTallies([tally, answer.tally]);
      const { fraction, ...position } = feed.nextPosition();
      writer.files.reached({ ...position, tally });
      progress(tally, fraction);
    }
    void workers.close();
    await writer.finish(feed.checksum, tally);
    labeller.report(warn);
    return tally;
  } finally {
    await writer.files.close();
  }
}

function mainContext(
  plan: OutputPlan,
  referenceRows: readonly Row[],
  warn: JobListener['warn'],
): MainContext {
  const labeller = new Labeller(outputFormat(plan.output, plan.format));
  const referenceLabels = plan.withReference ? referenceRows.map((row) => labeller.label(row)) : [];
  return { referenceRows, referenceLabels, labeller, warn };
}
